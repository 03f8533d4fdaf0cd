package web_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"grader/internal/lms/lti"
	"grader/internal/lms/ltitest"
)

// lmsAdministrator is enrolled in no course.
var lmsAdministrator = ltitest.Person{Name: "Administrator", Roles: []string{ltitest.Administrator}}

func (s *server) onlyPlatform() lti.Platform {
	return decode[[]lti.Platform](s.admin.call("GET /lti/platforms", ""))[0]
}

// saveAndTest presses that button of the only platform.
func (s *server) saveAndTest() response {
	p := s.onlyPlatform()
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
	return s.admin.visit("POST /lti/platforms", form.Encode())
}

func TestCanvasRegistersFromItsIssuersHostWhateverTheLinkNames(t *testing.T) {
	for _, named := range []bool{false, true} {
		s, canvas := start(t), ltitest.New(t, ltitest.Canvas)
		school, host := strings.TrimPrefix(canvas.URL, "http://"), ""
		if named {
			host = school
		}
		s.selfRegister(canvas, host).is(http.StatusOK)
		if p := s.onlyPlatform(); p.Name != school || p.Audience != "" {
			t.Errorf("it is registered as %q, with the audience %q", p.Name, p.Audience)
		}
		s.saveAndTest().is(http.StatusSeeOther)
	}
}

func TestAnAuthorizationServerIsTheAudienceOfTokenRequests(t *testing.T) {
	const audience = "https://tokens.example/auth"
	s, platform := start(t), ltitest.New(t, ltitest.Moodle)
	platform.RequireAudience(audience)
	s.selfRegister(platform, "").is(http.StatusOK)
	if got := s.onlyPlatform().Audience; got != audience {
		t.Errorf("the audience is %q", got)
	}
	s.saveAndTest().is(http.StatusSeeOther)
}

func TestAnAdministratorWhoIsNotEnrolledStillNamesTheDeployment(t *testing.T) {
	l := lms{start(t), ltitest.New(t, ltitest.Canvas)}
	l.selfRegister(l.Platform, "").is(http.StatusOK)
	launch := ltitest.Launch{Person: lmsAdministrator, Context: "a"}
	l.finish(l.begin(launch)).is(http.StatusForbidden).has("deployment 12 is not known")
	l.admin.call("GET /lti/platforms", "").has(`"refused_deployments":["12"]`)

	l.sql(`UPDATE lti_platforms SET deployments = refused_deployments`)
	l.finish(l.begin(launch)).is(http.StatusForbidden).has("must first enrol")
}

func TestAMoodleThatCannotFetchOurKeysIsExplained(t *testing.T) {
	const advice = "cannot fetch the grader"
	l := lms{start(t), ltitest.New(t, ltitest.Moodle)}
	l.course("c", `"counts": "last"`)
	l.BlockKeys(true)
	l.selfRegister(l.Platform, "").is(http.StatusOK).has("is registered", advice)
	l.saveAndTest().is(http.StatusConflict).has(advice)

	teacher, page := l.open(ltitest.Launch{Person: lecturer, Context: "a"})
	code := decode[struct{ Code string }](l.admin.call("POST /courses/c/lti/codes", "")).Code
	teacher.visit("POST "+page+"/connect", "code="+code).is(http.StatusSeeOther)
	teacher.visit("GET "+page, "").is(http.StatusOK).has(advice)

	l.BlockKeys(false)
	teacher.visit("GET "+page, "").is(http.StatusOK).lacks(advice)
	l.saveAndTest().is(http.StatusSeeOther)
}

func TestAColumnGetsAMaximumThatTheLMSTakes(t *testing.T) {
	forEachProduct(t, func(t *testing.T, l lms) {
		for i, c := range []struct{ points, moodle, canvas float64 }{
			{points: 0, moodle: 1, canvas: 1},
			{points: 0.5, moodle: 100, canvas: 0.5},
			{points: 7, moodle: 7, canvas: 7},
			{points: 7.5, moodle: 100, canvas: 7.5},
			{points: 100, moodle: 100, canvas: 100},
			{points: 150, moodle: 100, canvas: 150},
		} {
			l.addExercise(fmt.Sprint("e", i), c.points)
			want := map[ltitest.Product]float64{ltitest.Moodle: c.moodle, ltitest.Canvas: c.canvas}[l.Product]
			if got := l.link("a", fmt.Sprint("exercise:e", i)).Maximum(); got != want {
				t.Errorf("%g points get a column of %g, want %g", c.points, got, want)
			}
		}
	})
}

// addExercise gives the course c one more exercise with the key of ab.
func (l lms) addExercise(id string, points float64) {
	const file = `[{id: %s, title: More, kind: regex, alphabet: [a, b], reference: "(b|a)*ab", points: %g}]`
	l.admin.call("POST /courses/c/exercises/import", fmt.Sprintf(file, id, points)).is(http.StatusOK)
}
