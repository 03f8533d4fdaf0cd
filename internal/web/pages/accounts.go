package pages

import (
	"net/http"
	"regexp"

	"grader/internal/classroom/accounts"
	"grader/internal/classroom/courses"
	"grader/internal/web/site"
)

func (p *Pages) accountRoutes() {
	p.get("/sign-in", site.Anyone, p.signInPage)
	p.post("/sign-in", site.Anyone, p.signIn, p.signInPage)
	p.post("/sign-out", site.Anyone, p.signOut, nil)
	p.get("/links/:secret", site.Anyone, p.linkPage)
	p.post("/links/:secret", site.Anyone, p.useLink, p.linkPage)
	p.get("/join", site.Anyone, p.joinPage)
	p.post("/join", site.Anyone, p.join, p.joinPage)

	account := func(r *request) error { return p.accountPage(r, accountView{}) }
	p.get("/account", site.Account, account)
	p.post("/account/password", site.Account, p.changePassword, account)
	p.post("/account/tokens", site.Account, p.createToken, account)
	p.post("/account/tokens/:token/revoke", site.Account, p.revokeToken, account)
	p.post("/account/reset-link", site.Administrator, p.createResetLink, account)
}

// localPath leaves out //host and /\host, which a browser takes for another site.
var localPath = regexp.MustCompile(`^/[\w-][^\\\x00-\x20]*$`)

// localOrHome keeps a redirect on this site.
func localOrHome(path string) string {
	if localPath.MatchString(path) {
		return path
	}
	return "/"
}

type signInView struct {
	Next string
	// Unsent is an answer whose session ended while it was being typed.
	Unsent string
}

func (p *Pages) signInPage(r *request) error {
	view := signInView{Next: r.Request().FormValue("next"), Unsent: r.Request().PostForm.Get("answer")}
	// When this form stands in for a page that needs a session, signing in leads back to that page.
	canReturn := r.Request().Method == http.MethodGet || view.Unsent != ""
	if r.Path() != "/sign-in" && canReturn {
		view.Next = r.Request().URL.RequestURI()
	}
	view.Next = localOrHome(view.Next)
	return render(p, r, "sign-in", "Sign in", view)
}

// replaceSession ends the browser's session, gives it the new one, and redirects to next.
func (p *Pages) replaceSession(r *request, session accounts.Session, next string) error {
	if err := accounts.EndSession(r.ctx, p.DB, p.sessionToken(r.Context)); err != nil {
		return err
	}
	p.setSession(r.Context, session.Token)
	return r.Redirect(http.StatusSeeOther, next)
}

func (p *Pages) signIn(r *request) error {
	session, err := accounts.SignIn(r.ctx, p.DB, r.field("email"), r.field("password"), r.RealIP())
	if err != nil {
		return err
	}
	return p.replaceSession(r, session, localOrHome(r.field("next")))
}

func (p *Pages) signOut(r *request) error { return p.replaceSession(r, accounts.Session{}, "/") }

func (r *request) registration() accounts.Registration {
	return accounts.Registration{Name: r.field("name"), Email: r.field("email"), Password: r.field("password")}
}

// linkPage does not use the link up, since mail scanners open every link.
func (p *Pages) linkPage(r *request) error {
	link, err := courses.FindLink(r.ctx, p.DB, r.Param("secret"))
	if err != nil {
		return err
	}
	heading := "Create the administrator"
	if !link.SetsPassword {
		heading = "Accept your invitation"
	} else if link.User.Known() {
		heading = "Choose your password"
	}
	return render(p, r, "link", heading, link)
}

func (p *Pages) useLink(r *request) error {
	session, err := courses.UseLink(r.ctx, p.DB, r.Param("secret"), r.registration(), r.RealIP())
	if err != nil {
		return err
	}
	return p.replaceSession(r, session, "/")
}

func (p *Pages) joinPage(r *request) error {
	return render(p, r, "join", "Join a course", r.QueryParam("code"))
}

func (p *Pages) join(r *request) error {
	course, err := courses.ByJoinCode(r.ctx, p.DB, r.field("code"), r.RealIP())
	if err != nil {
		return err
	}
	next := "/courses/" + course.ID + "?done=joined"
	if !r.User.Known() || r.User.Guest {
		session, err := course.JoinAsNew(r.ctx, p.DB, r.registration(), r.RealIP())
		if err != nil {
			return err
		}
		return p.replaceSession(r, session, next)
	}
	if err := course.Join(r.ctx, p.DB, r.User); err != nil {
		return err
	}
	return r.Redirect(http.StatusSeeOther, next)
}

type accountView struct {
	Tokens              []accounts.Token
	NewToken, ResetLink string
}

func (p *Pages) accountPage(r *request, view accountView) (err error) {
	if view.Tokens, err = accounts.Tokens(r.ctx, p.DB, r.User); err != nil {
		return err
	}
	return render(p, r, "account", "Your account", view)
}

func (p *Pages) changePassword(r *request) error {
	session, err := accounts.ChangePassword(r.ctx, p.DB, r.User, r.field("current"), r.field("password"), r.RealIP())
	if err != nil {
		return err
	}
	return p.replaceSession(r, session, "/account?done=password")
}

func (p *Pages) createToken(r *request) error {
	token, err := accounts.NewToken(r.ctx, p.DB, r.User, r.field("label"))
	if err != nil {
		return err
	}
	return p.accountPage(r, accountView{NewToken: token.Secret})
}

func (p *Pages) revokeToken(r *request) error {
	if err := accounts.RevokeToken(r.ctx, p.DB, r.User, r.pathID("token")); err != nil {
		return err
	}
	return r.Redirect(http.StatusSeeOther, "/account?done=removed")
}

func (p *Pages) createResetLink(r *request) error {
	link, err := p.ResetLink(r.Context, r.User, r.field("email"))
	if err != nil {
		return err
	}
	return p.accountPage(r, accountView{ResetLink: link})
}
