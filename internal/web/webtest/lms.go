package webtest

import (
	"html"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	lt "grader/internal/languagetest"
	"grader/internal/lms/lti"
	"grader/internal/lms/ltitest"
)

// These people have accounts in every LMS.
var (
	Lecturer = ltitest.Person{Name: "Lecturer", Roles: []string{ltitest.Instructor}}
	// Learner also has a role in the institution, which must give no rights in a course.
	Learner = ltitest.Person{Name: "Learner", Roles: []string{ltitest.Learner, ltitest.Faculty}}
	// Administrator is enrolled in no course.
	Administrator = ltitest.Person{Name: "Administrator", Roles: []string{ltitest.Administrator}}
)

// Products lists the kinds of LMS that ltitest imitates.
var Products = []ltitest.Product{ltitest.Moodle, ltitest.Canvas}

// An LMS is a simulated platform, with the server that it launches.
type LMS struct {
	*Server
	*ltitest.Platform
}

// StartUnregistered starts a server and a platform that do not yet know of each other.
func StartUnregistered(t *testing.T, product ltitest.Product) LMS {
	t.Helper()
	return LMS{Start(t), ltitest.New(t, product)}
}

// StartLMS starts a server and a registered platform. In its course c, the last attempt counts.
func StartLMS(t *testing.T, product ltitest.Product) LMS {
	t.Helper()
	l := StartUnregistered(t, product)
	l.AddCourse("c", `"counts": "last"`)
	l.Register(l.Platform, "").Is(http.StatusOK)
	l.acceptDeployment()
	return l
}

// ForEachProduct runs a test once for each kind of LMS, in parallel.
func ForEachProduct(t *testing.T, test func(*testing.T, LMS)) {
	for _, product := range Products {
		t.Run(string(product), func(t *testing.T) {
			t.Parallel()
			test(t, StartLMS(t, product))
		})
	}
}

// Register has a platform register itself, through a new invitation that may name a host.
func (s *Server) Register(p *ltitest.Platform, host string) Response {
	link := s.Admin.Call("POST /lti/invitations?host="+host, "").Link()
	return s.Nobody.Visit("GET "+p.RegistrationURL(strings.TrimPrefix(link, s.Address)), "")
}

// acceptDeployment does what an administrator must do for Canvas, which registers no deployment.
func (l LMS) acceptDeployment() {
	l.Exec(`UPDATE lti_platforms SET deployments = ARRAY[$1]`, ltitest.Deployment)
}

// BeginLaunch logs in. It returns the form that the platform has the browser post next, and the
// browser's cookies.
func (l LMS) BeginLaunch(launch ltitest.Launch) (form, cookies string) {
	login := l.Nobody.Visit("POST "+lti.LoginPath, l.Login(launch).Encode(), "Sec-Fetch-Site", "cross-site")
	cookie := login.Is(http.StatusSeeOther).Cookie()
	return l.Authorise(login.Header.Get("Location")).Encode(), cookie.Name + "=" + cookie.Value
}

// FinishLaunch posts that form.
func (l LMS) FinishLaunch(form, cookies string) Response {
	return l.Nobody.Visit("POST "+lti.LaunchPath, form, "Cookie", cookies, "Sec-Fetch-Site", "cross-site")
}

// TryLaunch does both steps, and returns the reply to the second.
func (l LMS) TryLaunch(launch ltitest.Launch) Response { return l.FinishLaunch(l.BeginLaunch(launch)) }

// framedPath matches the address of a page in an LMS's frame: a session's token, and then a path.
var framedPath = regexp.MustCompile(`^/in/(\w+)(.*)`)

// Launch must succeed. It returns the person's session and the page that they are sent to.
func (l LMS) Launch(launch ltitest.Launch) (person Client, page string) {
	l.T.Helper()
	location := l.TryLaunch(launch).Is(http.StatusSeeOther).Header.Get("Location")
	match := framedPath.FindStringSubmatch(location)
	person = l.WithToken(match[1])
	person.ID = person.Call("GET /me", "").ID()
	return person, match[2]
}

// Open has a person launch an activity, and returns their session.
func (l LMS) Open(person ltitest.Person, link *ltitest.Link) Client {
	l.T.Helper()
	c, _ := l.Launch(ltitest.Launch{Person: person, Link: link})
	return c
}

var returnForm = regexp.MustCompile(`action="([^"]+)">\s*<input type="hidden" name="JWT" value="([^"]+)"`)

// AddLink has Lecturer add an activity to one of the LMS's courses (a context) by deep linking.
// The item is like "exercise:ab" or "assignment:hw". A new context is first connected to the course c.
func (l LMS) AddLink(context, item string) *ltitest.Link {
	l.T.Helper()
	teacher, page := l.Launch(ltitest.Launch{Person: Lecturer, Context: context})
	if strings.Contains(teacher.Visit("GET "+page, "").Body, "Connection code") {
		code := l.Admin.Call("POST /courses/c/lti/codes", "").Code()
		teacher.Visit("POST "+page+"/connect", "code="+code).Is(http.StatusSeeOther)
	}
	picked := teacher.Visit("POST "+page+"/pick", "item="+item).Is(http.StatusOK)
	match := returnForm.FindStringSubmatch(picked.Body)
	action := html.UnescapeString(match[1])
	form := url.Values{"JWT": {match[2]}}
	lt.Must(withoutRedirects.PostForm(action, form)).Body.Close() //nolint:bodyclose // the linter cannot see through Must
	links := l.Links()
	return links[len(links)-1]
}

// ExpectHistory waits until no score is pending, and then checks all the grades that Learner has
// had in an activity's column.
func (l LMS) ExpectHistory(link *ltitest.Link, want ...string) {
	l.T.Helper()
	l.AwaitSQL("the scores to be sent", `SELECT NOT EXISTS (SELECT FROM lti_scores WHERE state = 'pending')
		AND NOT EXISTS (SELECT FROM river_job WHERE kind = 'grade-sync' AND finalized_at IS NULL)`)
	if got, _ := l.History(link, Learner.Name); !slices.Equal(got, want) {
		l.T.Errorf("%s has had the grades %v, want %v", link.Context, got, want)
	}
}
