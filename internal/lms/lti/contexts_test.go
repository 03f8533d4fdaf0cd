package lti_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

func TestSeveralLMSCoursesShareOneAndRolesComeFromLaunches(t *testing.T) {
	t.Parallel()
	l := webtest.StartLMS(t, ltitest.Canvas)
	lecture := l.AddLink("lecture", "assignment:hw")
	lab := l.AddLink("lab", "exercise:ab")
	l.Open(webtest.Learner, lab)
	student := l.Open(webtest.Learner, lecture)
	student.Submit("c", "ab", webtest.RightAnswer)
	l.ExpectHistory(lecture, "10")
	l.ExpectHistory(lab, "10")

	assistant := l.Open(ltitest.Person{Name: "TA", Roles: []string{ltitest.Instructor, ltitest.Assistant}}, lab)
	assistant.Call("GET /courses/c", "").Has(`"role":"assistant"`)
	student.Call("GET /courses/c", "").Has(`"role":"student"`)

	otherLecturer := ltitest.Person{Name: "Stranger", Roles: webtest.Lecturer.Roles}
	stranger, page := l.Launch(ltitest.Launch{Person: otherLecturer, Link: l.Copy(lab, "elsewhere")})
	stranger.Visit("POST "+page+"/connect", "course=c&how=copy").Is(http.StatusNotFound)
	student.Visit("GET "+page, "").Is(http.StatusNotFound)

	byHand := l.NewLink("lab")
	teacher, page := l.Launch(ltitest.Launch{Person: webtest.Lecturer, Link: byHand})
	teacher.Visit("POST "+page+"/pick", "item=exercise:ab").Is(http.StatusSeeOther)
	l.ExpectHistory(byHand, "100")
}

func TestACopiedCourseDoesNotPostToLastTermsColumn(t *testing.T) {
	t.Parallel()
	webtest.ForEachProduct(t, func(t *testing.T, l webtest.LMS) {
		old := l.AddLink("autumn", "exercise:ab")
		student := l.Open(webtest.Learner, old)
		student.Submit("c", "ab", webtest.WrongAnswer)
		l.ExpectHistory(old, "0")

		connect := func(link *ltitest.Link, form string) {
			l.TryLaunch(ltitest.Launch{Person: webtest.Learner, Link: link}).Is(http.StatusConflict)
			teacher, page := l.Launch(ltitest.Launch{Person: webtest.Lecturer, Link: link})
			teacher.Visit("GET "+page, "").Has("looks like a copy")
			teacher.Visit("POST "+page+"/connect", form).Is(http.StatusSeeOther)
		}
		shared := l.Copy(old, "spring")
		connect(shared, "course=c&how=share")
		const endpoint = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
		stale := map[string]any{endpoint: map[string]string{"lineitem": l.LineItem(old)}}
		l.Launch(ltitest.Launch{Person: webtest.Learner, Link: l.Copy(old, "spring"), Claims: stale})
		l.Open(webtest.Learner, shared)
		l.ExpectHistory(shared, "0")
		student.Submit("c", "ab", webtest.RightAnswer)
		l.ExpectHistory(shared, "0", "10")
		l.Open(webtest.Learner, old) // only to look
		l.ExpectHistory(old, "0")

		copied := l.Copy(old, "summer")
		connect(copied, "course=c&how=copy")
		_, page := l.Launch(ltitest.Launch{Person: webtest.Learner, Link: copied})
		student.Submit(strings.Split(page, "/")[2], "ab", webtest.WrongAnswer)
		l.ExpectHistory(copied, "0")
		l.ExpectHistory(shared, "0", "10")
	})
}

func TestACopyTakesNoGradesFromAnOriginalThatStillRuns(t *testing.T) {
	t.Parallel()
	webtest.ForEachProduct(t, func(t *testing.T, l webtest.LMS) {
		l.Enrol("original", webtest.Learner)
		l.Enrol("copy", webtest.Learner)
		original := l.AddLink("original", "exercise:ab")
		student := l.Open(webtest.Learner, original)
		copied := l.Copy(original, "copy")
		teacher, page := l.Launch(ltitest.Launch{Person: webtest.Lecturer, Link: copied})
		teacher.Visit("POST "+page+"/connect", "course=c&how=share").Is(http.StatusSeeOther)
		awaitRosters(l)

		student.Submit("c", "ab", webtest.WrongAnswer)
		l.ExpectHistory(original, "0")

		// A look at the copy changes nothing.
		l.Open(webtest.Learner, copied)
		override := "/courses/c/members/" + student.ID + "/overrides/ab"
		l.Admin.Call("PUT "+override, `{"score": 0.5, "comment": "c"}`).Is(http.StatusNoContent)
		l.ExpectHistory(original, "0", "5")

		// An answer there moves the student, and one in the original brings them back.
		student.Submit("c", "ab", webtest.RightAnswer)
		l.Admin.Call("PUT "+override, `{"score": 0.7, "comment": "c"}`).Is(http.StatusNoContent)
		l.ExpectHistory(original, "0", "5")
		l.Open(webtest.Learner, original)
		student.Submit("c", "ab", webtest.RightAnswer)
		l.ExpectHistory(original, "0", "5", "7")
	})
}

func TestWorkDoneInTheOriginalIsGradedThereAfterItsStudentMovesToACopy(t *testing.T) {
	t.Parallel()
	l := webtest.StartLMS(t, ltitest.Moodle)
	l.SetTerms("c", `"feedback": "none", `+webtest.DueIn(time.Hour))
	first := l.AddLink("original", "exercise:ab")
	second := l.AddLink("original", "exercise:min")
	l.Open(webtest.Learner, second)
	student := l.Open(webtest.Learner, first)
	student.Submit("c", "ab", webtest.RightAnswer)

	copied := l.Copy(second, "copy")
	teacher, page := l.Launch(ltitest.Launch{Person: webtest.Lecturer, Link: copied})
	teacher.Visit("POST "+page+"/connect", "course=c&how=share").Is(http.StatusSeeOther)
	l.Open(webtest.Learner, copied)
	student.Submit("c", "min", webtest.MinimalDFA)

	l.SetTerms("c", `"feedback": "full"`)
	l.ExpectHistory(first, "10")
	l.ExpectHistory(copied, "4")
	l.ExpectHistory(second)
}
