package lti_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"grader/internal/lms/lti"
	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

func onlyPlatform(s *webtest.Server) lti.Platform {
	return webtest.Decode[[]lti.Platform](s.Admin.Call("GET /lti/platforms", ""))[0]
}

// saveAndTest presses that button of the only platform.
func saveAndTest(s *webtest.Server) webtest.Response {
	p := onlyPlatform(s)
	form := url.Values{
		"issuer":      {p.Issuer},
		"client_id":   {p.ClientID},
		"auth_url":    {p.AuthURL},
		"token_url":   {p.TokenURL},
		"jwks_url":    {p.KeysURL},
		"audience":    {p.Audience},
		"deployments": p.Deployments,
		"check":       {"on"},
	}
	return s.Admin.Visit("POST /lti/platforms", form.Encode())
}

func TestCanvasRegistersFromItsIssuersHostWhateverTheLinkNames(t *testing.T) {
	t.Parallel()
	for _, named := range []bool{false, true} {
		s := webtest.Start(t)
		canvas := ltitest.New(t, ltitest.Canvas)
		school := strings.TrimPrefix(canvas.URL, "http://")
		host := ""
		if named {
			host = school
		}
		s.Register(canvas, host).Is(http.StatusOK)
		if p := onlyPlatform(s); p.Name != school || p.Audience != "" {
			t.Errorf("it is registered as %q, with the audience %q", p.Name, p.Audience)
		}
		saveAndTest(s).Is(http.StatusSeeOther)
	}
}

func TestAnAuthorizationServerIsTheAudienceOfTokenRequests(t *testing.T) {
	t.Parallel()
	const audience = "https://tokens.example/auth"
	s := webtest.Start(t)
	platform := ltitest.New(t, ltitest.Moodle)
	platform.RequireAudience(audience)
	s.Register(platform, "").Is(http.StatusOK)
	if got := onlyPlatform(s).Audience; got != audience {
		t.Errorf("the audience is %q", got)
	}
	saveAndTest(s).Is(http.StatusSeeOther)
}

func TestAnAdministratorWhoIsNotEnrolledStillNamesTheDeployment(t *testing.T) {
	t.Parallel()
	l := webtest.StartUnregistered(t, ltitest.Canvas)
	l.Register(l.Platform, "").Is(http.StatusOK)
	launch := ltitest.Launch{Person: webtest.Administrator, Context: "a"}
	l.TryLaunch(launch).Is(http.StatusForbidden).Has("deployment 12 is not known")
	l.Admin.Call("GET /lti/platforms", "").Has(`"refused_deployments":["12"]`)

	l.Exec(`UPDATE lti_platforms SET deployments = refused_deployments`)
	l.TryLaunch(launch).Is(http.StatusForbidden).Has("must first enrol")
}

func TestAMoodleThatCannotFetchOurKeysIsExplained(t *testing.T) {
	t.Parallel()
	const advice = "cannot fetch the grader"
	l := webtest.StartUnregistered(t, ltitest.Moodle)
	l.AddCourse("c", `"counts": "last"`)
	l.BlockKeys(true)
	l.Register(l.Platform, "").Is(http.StatusOK).Has("is registered", advice)
	saveAndTest(l.Server).Is(http.StatusConflict).Has(advice)

	teacher, page := l.Launch(ltitest.Launch{Person: webtest.Lecturer, Context: "a"})
	code := l.Admin.Call("POST /courses/c/lti/codes", "").Code()
	teacher.Visit("POST "+page+"/connect", "code="+code).Is(http.StatusSeeOther)
	teacher.Visit("GET "+page, "").Is(http.StatusOK).Has(advice)

	l.BlockKeys(false)
	teacher.Visit("GET "+page, "").Is(http.StatusOK).Lacks(advice)
	saveAndTest(l.Server).Is(http.StatusSeeOther)
}

func TestRegistrationNeedsAnInvitationAndTheIssuersHost(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	canvas := ltitest.New(t, ltitest.Canvas)
	s.Nobody.Visit("GET "+canvas.RegistrationURL(lti.RegisterPath+"GUESS"), "").Is(http.StatusUnprocessableEntity)
	elsewhere := func(host string) webtest.Response {
		link := s.Admin.Call("POST /lti/invitations?host="+host, "").Link()
		query := url.Values{
			"openid_configuration": {canvas.URL + "/configuration"},
			"registration_token":   {ltitest.RegistrationToken},
		}
		return s.Nobody.Visit("GET "+strings.TrimPrefix(link, s.Address)+"?"+query.Encode(), "")
	}
	elsewhere("").Is(http.StatusForbidden).Has("names the issuer")
	elsewhere("other.example").Is(http.StatusForbidden).Has("names the issuer")
	s.Admin.Call("GET /lti/platforms", "").Has("[]")
	elsewhere(canvas.URL).Is(http.StatusOK)
	s.Register(ltitest.New(t, ltitest.Moodle), "").Is(http.StatusOK)
	s.Admin.Call("GET /lti/platforms", "").Has(`"deployments":["` + ltitest.Deployment + `"]`)

	const scriptURL = `{"name": "", "issuer": "i", "client_id": "c",
		"auth_url": "javascript:x", "token_url": "", "jwks_url": ""}`
	s.Admin.Call("POST /lti/platforms", scriptURL).Is(http.StatusUnprocessableEntity)
	const withQuery = `{"name": "", "issuer": "i", "client_id": "c",
		"auth_url": "https://a.test/?x=1", "token_url": "https://a.test", "jwks_url": "https://a.test"}`
	s.Admin.Call("POST /lti/platforms", withQuery).Is(http.StatusCreated)
	to := s.Nobody.Visit("GET "+lti.LoginPath+"?iss=i&login_hint=h", "").Header.Get("Location")
	if !strings.Contains(to, "client_id=c&") || !strings.HasSuffix(to, "x=1") {
		t.Errorf("login goes to %s", to)
	}
}
