package web_test

import (
	"fmt"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"

	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/lms/lti"
	"grader/internal/lms/ltitest"
	"grader/internal/submissions/gradebook"
)

var (
	lecturer = ltitest.Person{Name: "Lecturer", Roles: []string{ltitest.Instructor}}
	learner  = ltitest.Person{Name: "Learner", Roles: []string{ltitest.Learner, ltitest.Faculty}}
	products = []ltitest.Product{ltitest.Moodle, ltitest.Canvas}
)

// An lms is a platform that is registered with a server.
type lms struct {
	*server
	*ltitest.Platform
}

func (s *server) selfRegister(p *ltitest.Platform, host string) response {
	link := decode[struct{ Link string }](s.admin.call("POST /lti/invitations?host="+host, "")).Link
	return s.nobody.visit("GET "+p.RegistrationURL(strings.TrimPrefix(link, s.url)), "")
}

func newLMS(t *testing.T, product ltitest.Product) lms {
	l := lms{start(t), ltitest.New(t, product)}
	l.course("c", `"counts": "last"`)
	l.selfRegister(l.Platform, "").is(http.StatusOK)
	l.sql(`UPDATE lti_platforms SET deployments = ARRAY[$1]`, ltitest.Deployment)
	return l
}

// begin returns the form that the platform has the browser post, and the browser's cookies.
func (l lms) begin(launch ltitest.Launch) (form, cookies string) {
	login := l.nobody.visit("POST "+lti.LoginPath, l.Login(launch).Encode(), "Sec-Fetch-Site", "cross-site").is(http.StatusSeeOther)
	cookie := lt.Must(http.ParseSetCookie(login.header.Get("Set-Cookie")))
	return l.Authorise(login.header.Get("Location")).Encode(), cookie.Name + "=" + cookie.Value
}

func (l lms) finish(form, cookies string) response {
	return l.nobody.visit("POST "+lti.LaunchPath, form, "Cookie", cookies, "Sec-Fetch-Site", "cross-site")
}

var framed = regexp.MustCompile(`^/in/(\w+)(.*)`)

// open launches, and returns the person's session and the page that they are sent to.
func (l lms) open(launch ltitest.Launch) (client, string) {
	l.t.Helper()
	m := framed.FindStringSubmatch(l.finish(l.begin(launch)).is(http.StatusSeeOther).header.Get("Location"))
	c := client{s: l.server, token: m[1]}
	c.id = decode[struct{ ID string }](c.call("GET /me", "")).ID
	return c, m[2]
}

var returnForm = regexp.MustCompile(`action="([^"]+)"><input type="hidden" name="JWT" value="([^"]+)"`)

// link connects a context to the course c, and adds an item to it by deep linking.
func (l lms) link(context, item string) *ltitest.Link {
	l.t.Helper()
	teacher, page := l.open(ltitest.Launch{Person: lecturer, Context: context})
	if strings.Contains(teacher.visit("GET "+page, "").body, "Connection code") {
		teacher.visit("POST "+page+"/connect", "code="+decode[struct{ Code string }](l.admin.call("POST /courses/c/lti/codes", "")).Code).is(http.StatusSeeOther)
	}
	m := returnForm.FindStringSubmatch(teacher.visit("POST "+page+"/pick", "item="+item).is(http.StatusOK).body)
	lt.Must(http.PostForm(html.UnescapeString(m[1]), url.Values{"JWT": {m[2]}})).Body.Close() //nolint:bodyclose // it is
	return l.Links()[len(l.Links())-1]
}

// expectHistory waits until no score is pending.
func (l lms) expectHistory(link *ltitest.Link, want ...string) {
	t := l.t
	t.Helper()
	eventually(t, "the scores to be sent", func() (done bool) {
		l.must(l.DB.QueryRow(t.Context(), `SELECT NOT EXISTS (SELECT FROM lti_scores WHERE state = 'pending')
			AND NOT EXISTS (SELECT FROM river_job WHERE kind = 'grade-sync' AND finalized_at IS NULL)`).Scan(&done))
		return done
	})
	if got, _ := l.History(link, learner.Name); !slices.Equal(got, want) {
		t.Errorf("%s has had the grades %v, want %v", link.Context, got, want)
	}
}

func forEachProduct(t *testing.T, test func(*testing.T, lms)) {
	for _, product := range products {
		t.Run(string(product), func(t *testing.T) {
			t.Parallel() // they mostly wait out the spacing between scores
			test(t, newLMS(t, product))
		})
	}
}

func TestBadLaunchesAreRefused(t *testing.T) {
	l := newLMS(t, ltitest.Moodle)
	link := l.link("a", "assignment:hw")
	type claims = map[string]any
	for cause, changes := range map[string][]claims{
		"another issuer":   {{"iss": "https://other.example"}},
		"another audience": {{"aud": "other"}, {"aud": []string{ltitest.ClientID, "other"}}, {"azp": "other"}, {"aud": nil}},
		"has expired":      {{"exp": time.Now().Add(-2 * time.Minute).Unix()}, {"iat": time.Now().Add(time.Hour).Unix()}, {"exp": nil}},
		"nonce":            {{"nonce": "old"}},
		"not LTI 1.3":      {{ltitest.Claim + "version": "1.1"}},
		"message type":     {{ltitest.Claim + "message_type": "LtiSubmissionReviewRequest"}},
		"deployment 99":    {{ltitest.Claim + "deployment_id": 99}},
		"its target":       {{ltitest.Claim + "target_link_uri": l.url + ".example/"}},
		"lacks":            {{ltitest.Claim + "roles": nil}, {ltitest.Claim + "resource_link": nil}},
		"anonymous":        {{"sub": nil}},
		"can enter":        {{ltitest.Claim + "roles": []string{ltitest.Faculty}}, {ltitest.Claim + "roles": []string{}}},
	} {
		for _, change := range changes {
			l.finish(l.begin(ltitest.Launch{Person: learner, Link: link, Claims: change})).is(http.StatusForbidden).has(cause)
		}
	}
	for _, forger := range []jose.SigningKey{{Algorithm: jose.RS256, Key: ltitest.NewKey("").Key}, {Algorithm: jose.HS256, Key: make([]byte, 32)}} {
		l.finish(l.begin(ltitest.Launch{Person: learner, Link: link, Signer: &forger})).is(http.StatusForbidden).has("sign")
	}
	l.finish(l.begin(ltitest.Launch{Person: learner, Context: "a"})).is(http.StatusForbidden).has("only an instructor")
	l.finish(l.begin(ltitest.Launch{Person: learner, Link: l.NewLink("unconnected")})).is(http.StatusConflict)

	good := ltitest.Launch{Person: learner, Link: link}
	form, cookie := l.begin(good)
	l.finish(form+"&stored="+strings.SplitN(cookie, "=", 2)[1], "").is(http.StatusForbidden).has("this browser")
	l.admin.call("GET /courses/c/members", "").lacks(learner.Name)
	l.admin.call("GET /lti/platforms", "").has(`"refused_deployments":["99"]`)

	form, cookie = l.begin(good)
	page := l.finish(form, cookie).is(http.StatusSeeOther).header.Get("Location")
	l.finish(form, cookie).is(http.StatusUnprocessableEntity).has("has been used")
	fresh, cookie := l.begin(good)
	l.finish("id_token="+lt.Must(url.ParseQuery(form)).Get("id_token")+"&"+fresh, cookie).is(http.StatusForbidden).has("nonce")

	l.nobody.visit("GET "+page, "", "Sec-Fetch-Dest", "document").is(http.StatusForbidden)
	inFrame := l.nobody.visit("GET "+page, "", "Sec-Fetch-Dest", "iframe").is(http.StatusOK)
	withCookie := l.admin.visit("GET /courses/c", "").header.Get("Content-Security-Policy")
	if strings.Contains(inFrame.header.Get("Content-Security-Policy"), "frame-ancestors") || !strings.Contains(withCookie, "frame-ancestors 'none'") {
		t.Error("only a page that takes no cookie may be framed")
	}
	l.admin.visit("GET /in/"+strings.Repeat("A", 26)+"/courses/c", "").is(http.StatusUnauthorized)
}

func TestRegistrationNeedsAnInvitationAndTheIssuersHost(t *testing.T) {
	s, canvas := start(t), ltitest.New(t, ltitest.Canvas)
	s.nobody.visit("GET "+canvas.RegistrationURL(lti.RegisterPath+"GUESS"), "").is(http.StatusUnprocessableEntity)
	elsewhere := func(host string) response {
		link := decode[struct{ Link string }](s.admin.call("POST /lti/invitations?host="+host, "")).Link
		query := url.Values{
			"openid_configuration": {canvas.URL + "/configuration"},
			"registration_token":   {ltitest.RegistrationToken},
		}
		return s.nobody.visit("GET "+strings.TrimPrefix(link, s.url)+"?"+query.Encode(), "")
	}
	elsewhere("").is(http.StatusForbidden).has("names the issuer")
	elsewhere("other.example").is(http.StatusForbidden).has("names the issuer")
	s.admin.call("GET /lti/platforms", "").has("[]")
	elsewhere(canvas.URL).is(http.StatusOK)
	s.selfRegister(ltitest.New(t, ltitest.Moodle), "").is(http.StatusOK)
	s.admin.call("GET /lti/platforms", "").has(`"deployments":["` + ltitest.Deployment + `"]`)
	s.admin.call("POST /lti/platforms", `{"name": "", "issuer": "i", "client_id": "c", "auth_url": "javascript:x", "token_url": "", "jwks_url": ""}`).is(http.StatusUnprocessableEntity)
	s.admin.call("POST /lti/platforms", `{"name": "", "issuer": "i", "client_id": "c", "auth_url": "https://a.test/?x=1", "token_url": "https://a.test", "jwks_url": "https://a.test"}`).is(http.StatusCreated)
	if to := s.nobody.visit("GET "+lti.LoginPath+"?iss=i&login_hint=h", "").header.Get("Location"); !strings.Contains(to, "client_id=c&") || !strings.HasSuffix(to, "x=1") {
		t.Errorf("login goes to %s", to)
	}
}

func TestAnOlderScoreNeverReplacesANewer(t *testing.T) {
	forEachProduct(t, func(t *testing.T, l lms) {
		link := l.link("a", "assignment:hw")
		student, _ := l.open(ltitest.Launch{Person: learner, Link: link})
		l.expectHistory(link)
		student.submit("c", "ab", unrelated)
		l.expectHistory(link, "0")

		l.Fail(ltitest.Fault{Path: "/scores", Status: http.StatusUnauthorized}, ltitest.Fault{Path: "/scores", Status: http.StatusBadGateway})
		l.admin.call("POST /lti/keys", "").is(http.StatusNoContent)
		student.submit("c", "ab", right)
		student.submit("c", "min", "start: p\naccept: p\np a p")
		l.expectHistory(link, "0", "14")

		// The LMS takes a score but its reply is lost, and its clock then runs ahead.
		l.Fail(ltitest.Fault{Path: "/scores", Status: http.StatusGatewayTimeout, Lost: true})
		student.submit("c", "ab", unrelated)
		eventually(t, "the lost post", func() bool { got, _ := l.History(link, learner.Name); return len(got) == 3 })
		l.Touch(link, learner.Name, time.Now().Add(3*time.Second))
		l.expectHistory(link, "0", "14", "4")
		l.admin.call("PUT /courses/c/members/"+student.id+"/overrides/ab", `{"score": 0.5, "comment": "c"}`).is(http.StatusNoContent)
		l.expectHistory(link, "0", "14", "4", "9")
		if _, attempts := l.History(link, learner.Name); l.Product == ltitest.Canvas && attempts != 1 || l.Tokens() > 3 {
			t.Errorf("%d attempts and %d tokens", attempts, l.Tokens())
		}
	})
}

func TestRefusedScoresWaitForStaffAndWithheldOnesForTheDueTime(t *testing.T) {
	l := newLMS(t, ltitest.Canvas)
	link := l.link("a", "exercise:ab")
	student, _ := l.open(ltitest.Launch{Person: learner, Link: link})
	l.terms("c", `"feedback": "none", "due_at": `+in(time.Hour))
	student.submit("c", "ab", right)
	l.expectHistory(link)
	l.Fail(ltitest.Fault{Path: "/scores", Status: http.StatusForbidden, Body: "Rate Limit Exceeded"}, ltitest.Fault{Path: "/scores", Status: http.StatusUnprocessableEntity, Body: "This assignment is still unpublished"})
	l.terms("c", `"feedback": "full"`)
	l.expectHistory(link)
	l.admin.call("GET /courses/c/lti/scores", "").has(`"state":"held"`, "unpublished")
	l.admin.call("POST /courses/c/lti/scores", "").is(http.StatusAccepted)
	l.expectHistory(link, "10")
}

func TestACopiedCourseDoesNotPostToLastTermsColumn(t *testing.T) {
	forEachProduct(t, func(t *testing.T, l lms) {
		old := l.link("autumn", "exercise:ab")
		student, _ := l.open(ltitest.Launch{Person: learner, Link: old})
		student.submit("c", "ab", unrelated)
		l.expectHistory(old, "0")

		connect := func(link *ltitest.Link, form string) {
			l.finish(l.begin(ltitest.Launch{Person: learner, Link: link})).is(http.StatusConflict)
			teacher, page := l.open(ltitest.Launch{Person: lecturer, Link: link})
			teacher.visit("GET "+page, "").has("looks like a copy")
			teacher.visit("POST "+page+"/connect", form).is(http.StatusSeeOther)
		}
		shared := l.Copy(old, "spring")
		connect(shared, "course=c&how=share")
		stale := map[string]any{"https://purl.imsglobal.org/spec/lti-ags/claim/endpoint": map[string]string{"lineitem": l.LineItem(old)}}
		l.open(ltitest.Launch{Person: learner, Link: l.Copy(old, "spring"), Claims: stale})
		l.open(ltitest.Launch{Person: learner, Link: shared})
		l.expectHistory(shared, "0")
		student.submit("c", "ab", right)
		l.expectHistory(shared, "0", "10")
		l.open(ltitest.Launch{Person: learner, Link: old}) // only to look
		l.expectHistory(old, "0")

		copied := l.Copy(old, "summer")
		connect(copied, "course=c&how=copy")
		_, page := l.open(ltitest.Launch{Person: learner, Link: copied})
		student.submit(strings.Split(page, "/")[2], "ab", unrelated)
		l.expectHistory(copied, "0")
		l.expectHistory(shared, "0", "10")
	})
}

func TestSeveralLMSCoursesShareOneAndRolesComeFromLaunches(t *testing.T) {
	l := newLMS(t, ltitest.Canvas)
	lecture, lab := l.link("lecture", "assignment:hw"), l.link("lab", "exercise:ab")
	l.open(ltitest.Launch{Person: learner, Link: lab})
	student, _ := l.open(ltitest.Launch{Person: learner, Link: lecture})
	student.submit("c", "ab", right)
	l.expectHistory(lecture, "10")
	l.expectHistory(lab, "10")

	assistant, _ := l.open(ltitest.Launch{Person: ltitest.Person{Name: "TA", Roles: []string{ltitest.Instructor, ltitest.Assistant}}, Link: lab})
	assistant.call("GET /courses/c", "").has(`"role":"assistant"`)
	student.call("GET /courses/c", "").has(`"role":"student"`)

	stranger, page := l.open(ltitest.Launch{Person: ltitest.Person{Name: "Stranger", Roles: lecturer.Roles}, Link: l.Copy(lab, "elsewhere")})
	stranger.visit("POST "+page+"/connect", "course=c&how=copy").is(http.StatusNotFound)
	student.visit("GET "+page, "").is(http.StatusNotFound)

	byHand := l.NewLink("lab")
	teacher, page := l.open(ltitest.Launch{Person: lecturer, Link: byHand})
	teacher.visit("POST "+page+"/pick", "item=exercise:ab").is(http.StatusSeeOther)
	l.expectHistory(byHand, "100")
}

func TestRostersAreReadWholeAndDemoteNobody(t *testing.T) {
	forEachProduct(t, func(t *testing.T, l lms) {
		people := []ltitest.Person{lecturer, learner}
		for i := range 120 {
			people = append(people, ltitest.Person{Name: fmt.Sprint("Student ", i), Roles: learner.Roles})
		}
		l.Enrol("a", people...)
		// Moodle names the roster only now that there is an activity.
		l.open(ltitest.Launch{Person: lecturer, Link: l.link("a", "assignment:hw")})
		students := func() int {
			return len(decode[gradebook.Gradebook](l.admin.call("GET /courses/c/gradebook", "")).Rows)
		}
		contexts := func() lti.Context { return decode[[]lti.Context](l.admin.call("GET /courses/c/lti/contexts", ""))[0] }
		eventually(t, "the roster", func() bool { return contexts().SyncedAt != nil && students() == 121 })

		sync := "POST /courses/c/lti/contexts/" + contexts().ID.String() + "/sync"
		l.Enrol("a", people[:110]...)
		l.Fail(ltitest.Fault{Path: "/members/a", Status: http.StatusServiceUnavailable})
		l.admin.call(sync, "").is(http.StatusAccepted)
		eventually(t, "the failure", func() bool { return contexts().SyncError != "" })
		if students() != 121 {
			t.Error("a failed read removed students")
		}
		l.admin.call(sync, "").is(http.StatusAccepted)
		eventually(t, "the removals", func() bool { return students() == 109 })
		members := decode[[]courses.Member](l.admin.call("GET /courses/c/members", ""))
		if i := slices.IndexFunc(members, func(m courses.Member) bool { return m.Name == lecturer.Name }); members[i].Role != courses.Instructor {
			t.Errorf("the lecturer is now %s", members[i].Role)
		}
	})
}
