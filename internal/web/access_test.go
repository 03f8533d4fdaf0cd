package web_test

import (
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/uuid"

	"grader/internal/accounts"
	"grader/internal/courses"
	lt "grader/internal/languagetest"
)

// The callers, a letter each: Nobody, a Guest, the instructor of an Other course,
// a Classmate, the Student whose work the routes name, a Teaching assistant, the
// Instructor and an Administrator.
const (
	everyone     = "NGOCSTIA"
	someone      = "GOCSTIA"
	account      = "OCSTIA"
	members      = "CSTIA"
	ownerOrStaff = "STIA"
	staff        = "TIA"
	instructor   = "IA"
)

// allowed lists every route, under who may use it in a course that is closed to
// guests. A route that is missing from it fails the test.
var allowed = map[string]string{
	everyone: `GET /healthz, GET /readyz, GET /static/*, GET /, GET /sign-in, POST /sign-in, POST /sign-out, GET /links/:secret, POST /links/:secret, GET /join, POST /join,
		GET @/openapi.json, GET @/openapi.yaml, GET @/openapi-3.0.json, GET @/openapi-3.0.yaml,
		POST @/sessions, POST @/guests, POST @/links/use, POST @/join, GET @/courses, GET @/templates/:format,
		GET /lti/jwks, GET /lti/login, POST /lti/login, GET /lti/continue, POST /lti/launch, GET /lti/register/:secret`,
	// A signature admits to this, and no user does.
	"": `POST /webhooks/:webhook`,
	// Only the instructor whose launch it is.
	"I":     `GET /lti/launches/:launch, POST /lti/launches/:launch/connect, POST /lti/launches/:launch/pick`,
	someone: `GET @/me, DELETE @/sessions/current`,
	account: `GET /account, POST /account/password, POST /account/tokens, POST /account/tokens/:token/revoke,
		PUT @/me/password, GET @/me/tokens, POST @/me/tokens, DELETE @/me/tokens/:token`,
	"OIA": `POST /courses, POST @/courses`,
	"A": `POST /account/reset-link, POST @/links, GET /users/:user/data, POST /users/:user/erase, GET @/users/:user/data, DELETE @/users/:user,
		GET /lti/platforms, POST /lti/platforms, POST /lti/platforms/invite, POST /lti/platforms/key, POST /lti/platforms/:platform/delete,
		GET @/lti/platforms, POST @/lti/platforms, DELETE @/lti/platforms/:platform, POST @/lti/invitations, POST @/lti/keys`,
	members: `GET ~, GET ~/exercises/:exercise, POST ~/exercises/:exercise,
		GET ~/exercises/:exercise/given, POST ~/exercises/:exercise/draft, POST ~/exercises/:exercise/draft/run, POST ~/exercises/:exercise/draft/jflap,
		POST ~/exercises/:exercise/draft/sheet,
		GET ~/exercises/:exercise/game, POST ~/exercises/:exercise/instance, GET @~/exercises/:exercise/instance, POST @~/exercises/:exercise/instance,
		GET @~, GET @~/exercises, GET @~/exercises/:exercise, POST @~/exercises/:exercise/submissions, GET @~/submissions, GET @~/assignments, GET @~/grades`,
	ownerOrStaff: `GET /submissions/:submission, GET /submissions/:submission/answer, GET @/submissions/:submission, GET @/submissions/:submission/answer`,
	// Students get a solution only once it is released.
	staff: `GET ~/exercises/:exercise/solution, GET @~/exercises/:exercise/solution,
		GET ~/export, GET ~/people, GET ~/people/:user, POST ~/people/:user/overrides, GET ~/gradebook, GET ~/gradebook.csv, GET ~/review,
		POST ~/submissions/:submission/review, GET ~/exercises/:exercise/mistakes, POST ~/exercises/:exercise/mistakes/:key,
		GET @~/members, GET @~/export, GET @~/extensions, GET @~/gradebook, GET @~/gradebook.csv, PUT @~/members/:user/overrides/:exercise, GET @~/members/:user/audit,
		PUT @~/submissions/:submission/review, GET @~/submissions/:submission/history, GET @~/exercises/:exercise/mistakes, PUT @~/exercises/:exercise/mistakes/:key`,
	instructor: `GET ~/settings, POST ~/settings, GET ~/import, POST ~/import, GET ~/new-exercise, POST ~/new-exercise,
		GET ~/exercises/:exercise/edit, POST ~/exercises/:exercise/edit, POST ~/exercises/:exercise/delete,
		POST ~/people, POST ~/people/roster, POST ~/people/invitations, POST ~/people/join-code, POST ~/people/:user/link, POST ~/people/:user/role, POST ~/people/:user/remove,
		GET ~/new-assignment, POST ~/new-assignment, GET ~/assignments/:assignment, POST ~/assignments/:assignment, POST ~/assignments/:assignment/extensions, POST ~/assignments/:assignment/delete,
		POST ~/exercises/:exercise/regrades, GET ~/regrades/:regrade, POST ~/regrades/:regrade,
		PUT @~, GET @~/join-code, POST @~/join-code, DELETE @~/join-code, POST @~/members, PUT @~/members/:user, DELETE @~/members/:user, POST @~/members/:user/link,
		POST @~/invitations, POST @~/roster, DELETE @~/exercises/:exercise, POST @~/exercises/import, POST @~/trials,
		PUT @~/assignments/:assignment, DELETE @~/assignments/:assignment, PUT @~/assignments/:assignment/extensions/:user,
		GET @~/exercises/:exercise/regrades, POST @~/exercises/:exercise/regrades, GET @~/regrades/:regrade, POST @~/regrades/:regrade/apply,
		GET ~/lms, POST ~/lms/code, POST ~/lms/scores, POST ~/lms/contexts/:context/sync, POST ~/lms/contexts/:context/delete,
		POST ~/lms/webhooks, POST ~/lms/webhooks/:webhook/rotate, POST ~/lms/webhooks/:webhook/test, POST ~/lms/webhooks/:webhook/redeliver, POST ~/lms/webhooks/:webhook/delete,
		GET @~/webhooks, POST @~/webhooks, DELETE @~/webhooks/:webhook, POST @~/webhooks/:webhook/rotate, POST @~/webhooks/:webhook/test, POST @~/webhooks/:webhook/redeliver, GET @~/deliveries,
		POST @~/lti/codes, GET @~/lti/contexts, DELETE @~/lti/contexts/:context, POST @~/lti/contexts/:context/sync, GET @~/lti/scores, POST @~/lti/scores,
		POST ~/lms/reconciliation, POST ~/lms/links/:link/scores/:user, POST ~/lms/webhooks/:webhook/resend,
		GET @~/lti/reconciliation, POST @~/lti/reconciliation, POST @~/lti/links/:link/scores/:user,
		POST @~/webhooks/:webhook/resend`,
}

var (
	shorthand = strings.NewReplacer("@", "/api/v1", "~", "/courses/:course")
	parameter = regexp.MustCompile(`:(\w+)`)
)

// A world has one of everything that a route can name.
type world struct {
	*server
	users      map[rune]accounts.User
	parameters map[string]string
}

func newWorld(t *testing.T) world {
	s := start(t)
	s.course("c", `"counts": "best"`)
	s.course("other", `"counts": "best"`)
	student := s.member("c", "student", courses.Student)
	w := world{server: s, users: map[rune]accounts.User{'G': lt.Must(accounts.NewGuest(t.Context(), s.DB, "")).User}}
	for letter, c := range map[rune]client{
		'O': s.member("other", "outsider", courses.Instructor), 'C': s.member("c", "classmate", courses.Student), 'S': student,
		'T': s.member("c", "assistant", courses.Assistant), 'I': s.member("c", "instructor", courses.Instructor), 'A': s.admin,
	} {
		w.users[letter] = decode[accounts.User](c.call("GET /me", ""))
	}
	s.sql(`UPDATE users SET password_hash = NULL WHERE email IS NOT NULL AND id <> $1`, student.id)
	w.parameters = map[string]string{
		"course": "c", "exercise": "ab", "assignment": "hw", "format": "csv", "user": student.id,
		"submission": student.submit("c", "ab", "bbbb").ID.String(),
		"key":        decode[[]struct{ Key string }](s.admin.call("GET /courses/c/exercises/ab/mistakes", ""))[0].Key,
		"regrade":    decode[struct{ ID string }](s.admin.call("POST /courses/c/exercises/ab/regrades", "")).ID,
	}
	s.sql(`UPDATE users SET password_hash = NULL`)
	for _, name := range []string{"webhook", "platform", "context", "launch", "link"} {
		w.parameters[name] = w.users['I'].ID.String()
	}
	w.restore()
	return w
}

// restore undoes what a deletion did. The LMS's rows all have the instructor's id.
func (w world) restore() {
	id := w.users['I'].ID
	w.sql(`UPDATE members SET role = 'student' WHERE role = 'removed'`)
	w.sql(`INSERT INTO webhooks (id, course_id, url, secret) VALUES ($1, 'c', $2, 'whsec_AAAA') ON CONFLICT DO NOTHING`, id, w.url)
	w.sql(`INSERT INTO lti_platforms VALUES ($1, 'LMS', 'i', 'c', '', '', '', '', '{}') ON CONFLICT DO NOTHING`, id)
	w.sql(`INSERT INTO lti_contexts VALUES ($1, $1, 'd', 'c', 'T', '', $1, 'c', '') ON CONFLICT (id) DO UPDATE SET course_id = 'c'`, id)
	w.sql(`INSERT INTO lti_launches VALUES ($1, $1, $1, NULL, '{}', 'infinity') ON CONFLICT DO NOTHING`, id)
	w.terms("c", `"counts": "best"`)
}

// try sends a route as one caller.
func (w world) try(route string, caller rune, course string) response {
	c := w.nobody
	w.parameters["course"], w.parameters["token"] = course, uuid.NewString()
	w.parameters["secret"] = lt.Must(accounts.NewSetupLink(w.t.Context(), w.DB))
	if user := w.users[caller]; user.Known() {
		c.token = lt.Must(accounts.NewSession(w.t.Context(), w.DB, user)).Token
		w.parameters["token"] = lt.Must(accounts.NewToken(w.t.Context(), w.DB, user, "t")).ID.String()
	}
	if strings.Contains(route, "/users/") { // someone whom the other routes can do without
		route = strings.Replace(route, ":user", lt.Must(accounts.Create(w.t.Context(), w.DB, accounts.User{Name: "Spare"})).ID.String(), 1)
	}
	if strings.Contains(route, "/remove") || strings.Contains(route, "DELETE") || strings.Contains(route, "/delete") {
		defer w.restore()
	}
	route = parameter.ReplaceAllStringFunc(strings.Replace(route, "*", "site.css", 1), func(name string) string { return w.parameters[name[1:]] })
	if strings.Contains(route, "/api/v1") {
		body := `{"comment": "c"}`
		if strings.HasSuffix(route, "/courses") {
			body = `{"id": "c", "title": "Taken"}`
		}
		return c.call(strings.Replace(route, "/api/v1", "", 1), body)
	}
	return c.visit(route, "comment=c&exercise=ab&email=student@example.edu&student="+w.parameters["user"]+"&code="+lt.Must(courses.JoinCode(w.t.Context(), w.DB, "other")))
}

func denied(r response) bool {
	return slices.Contains([]int{http.StatusUnauthorized, http.StatusForbidden, http.StatusNotFound}, r.status) &&
		!strings.Contains(r.body, "password is wrong") && !strings.Contains(r.body, "No course has this join code")
}

func TestEveryRouteAgainstEveryRole(t *testing.T) {
	w := newWorld(t)
	table := map[string]string{}
	for callers, routes := range allowed {
		for route := range strings.SplitSeq(routes, ",") {
			table[shorthand.Replace(strings.TrimSpace(route))] = callers
		}
	}
	var routes []string
	for _, r := range w.routes.Routes() {
		routes = append(routes, r.Method+" "+r.Path)
	}
	slices.Sort(routes)
	if len(routes) != len(table) {
		t.Errorf("%d routes, but %d in the table", len(routes), len(table))
	}
	for _, route := range routes {
		callers, listed := table[route]
		if !listed {
			t.Errorf("%s is not in the table", route)
			continue
		}
		for _, caller := range everyone {
			r := w.try(route, caller, "c")
			if denied(r) == strings.ContainsRune(callers, caller) || r.status >= http.StatusInternalServerError {
				t.Errorf("%s as %c: status %d", route, caller, r.status)
			}
			if !strings.ContainsRune(staff, caller) {
				r.lacks(secretOfBank)
			}
		}
		// Another course's instructor names our people and work under their own course.
		if strings.Contains(route, ":course") && regexp.MustCompile(":user|:submission|:regrade|:key|:webhook|:context").MatchString(route) {
			if r := w.try(route, 'O', "other"); r.status < http.StatusBadRequest && r.body != "[]\n" {
				t.Errorf("%s under the other course: status %d: %.200s", route, r.status, r.body)
			} else {
				r.lacks("bbbb", "student@example.edu\"")
			}
		}
	}
}

func TestFormsFromOtherSitesAndCookiesOnTheAPIAreRefused(t *testing.T) {
	s := startWith(t, 0)
	s.admin.visit("POST /courses", "title=One", "Sec-Fetch-Site", "cross-site").is(http.StatusForbidden)
	s.admin.visit("POST /courses", "title=One", "Origin", "https://elsewhere.example").is(http.StatusForbidden)
	s.admin.visit("POST /courses", "title=One", "Sec-Fetch-Site", "same-origin").is(http.StatusSeeOther)
	s.admin.visit("GET /api/v1/me", "").is(http.StatusUnauthorized)
}
