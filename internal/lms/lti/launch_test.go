package lti_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"

	lt "grader/internal/languagetest"
	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

func TestBadLaunchesAreRefused(t *testing.T) {
	t.Parallel()
	l := webtest.StartLMS(t, ltitest.Moodle)
	link := l.AddLink("a", "assignment:hw")
	type claims = map[string]any
	for cause, changes := range map[string][]claims{
		"another issuer": {{"iss": "https://other.example"}},
		"another audience": {
			{"aud": "other"}, {"aud": []string{ltitest.ClientID, "other"}}, {"azp": "other"}, {"aud": nil},
		},
		"has expired": {
			{"exp": time.Now().Add(-2 * time.Minute).Unix()}, {"iat": time.Now().Add(time.Hour).Unix()}, {"exp": nil},
		},
		"nonce":         {{"nonce": "old"}},
		"not LTI 1.3":   {{ltitest.Claim + "version": "1.1"}},
		"message type":  {{ltitest.Claim + "message_type": "LtiSubmissionReviewRequest"}},
		"deployment 99": {{ltitest.Claim + "deployment_id": 99}},
		"its target":    {{ltitest.Claim + "target_link_uri": l.Address + ".example/"}},
		"lacks":         {{ltitest.Claim + "roles": nil}, {ltitest.Claim + "resource_link": nil}},
		"anonymous":     {{"sub": nil}},
		"can enter":     {{ltitest.Claim + "roles": []string{ltitest.Faculty}}, {ltitest.Claim + "roles": []string{}}},
	} {
		for _, change := range changes {
			launch := ltitest.Launch{Person: webtest.Learner, Link: link, Claims: change}
			l.TryLaunch(launch).Is(http.StatusForbidden).Has(cause)
		}
	}
	for _, forger := range []jose.SigningKey{
		{Algorithm: jose.RS256, Key: ltitest.NewKey("").Key},
		{Algorithm: jose.HS256, Key: make([]byte, 32)},
	} {
		forged := ltitest.Launch{Person: webtest.Learner, Link: link, Signer: &forger}
		l.TryLaunch(forged).Is(http.StatusForbidden).Has("sign")
	}
	l.TryLaunch(ltitest.Launch{Person: webtest.Learner, Context: "a"}).Is(http.StatusForbidden).Has("only an instructor")
	l.TryLaunch(ltitest.Launch{Person: webtest.Learner, Link: l.NewLink("unconnected")}).Is(http.StatusConflict)

	good := ltitest.Launch{Person: webtest.Learner, Link: link}
	form, cookie := l.BeginLaunch(good)
	l.FinishLaunch(form+"&stored="+strings.SplitN(cookie, "=", 2)[1], "").Is(http.StatusForbidden).Has("this browser")
	l.Admin.Call("GET /courses/c/members", "").Lacks(webtest.Learner.Name)
	l.Admin.Call("GET /lti/platforms", "").Has(`"refused_deployments":["99"]`)

	form, cookie = l.BeginLaunch(good)
	page := l.FinishLaunch(form, cookie).Is(http.StatusSeeOther).Header.Get("Location")
	l.FinishLaunch(form, cookie).Is(http.StatusUnprocessableEntity).Has("has been used")
	fresh, cookie := l.BeginLaunch(good)
	usedToken := lt.Must(url.ParseQuery(form)).Get("id_token")
	l.FinishLaunch("id_token="+usedToken+"&"+fresh, cookie).Is(http.StatusForbidden).Has("nonce")

	l.Nobody.Visit("GET "+page, "", "Sec-Fetch-Dest", "document").Is(http.StatusForbidden)
	inFrame := l.Nobody.Visit("GET "+page, "", "Sec-Fetch-Dest", "iframe").Is(http.StatusOK)
	withCookie := l.Admin.Visit("GET /courses/c", "").Header.Get("Content-Security-Policy")
	withoutCookie := inFrame.Header.Get("Content-Security-Policy")
	if strings.Contains(withoutCookie, "frame-ancestors") || !strings.Contains(withCookie, "frame-ancestors 'none'") {
		t.Error("only a page that takes no cookie may be framed")
	}
	l.Admin.Visit("GET /in/"+strings.Repeat("A", 26)+"/courses/c", "").Is(http.StatusUnauthorized)
}
