package passback_test

import (
	"net/http"
	"testing"
	"time"

	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

func TestAnOlderScoreNeverReplacesANewer(t *testing.T) {
	t.Parallel()
	webtest.ForEachProduct(t, func(t *testing.T, l webtest.LMS) {
		link := l.AddLink("a", "assignment:hw")
		student := l.Open(webtest.Learner, link)
		l.ExpectHistory(link)
		student.Submit("c", "ab", webtest.WrongAnswer)
		l.ExpectHistory(link, "0")

		l.Fail(ltitest.Fault{Path: "/scores", Status: http.StatusUnauthorized})
		l.Fail(ltitest.Fault{Path: "/scores", Status: http.StatusBadGateway})
		l.Admin.Call("POST /lti/keys", "").Is(http.StatusNoContent)
		student.Submit("c", "ab", webtest.RightAnswer)
		student.Submit("c", "min", webtest.MinimalDFA)
		l.ExpectHistory(link, "0", "14")

		// The LMS takes a score but its reply is lost, and its clock then runs ahead.
		l.Fail(ltitest.Fault{Path: "/scores", Status: http.StatusGatewayTimeout, Lost: true})
		student.Submit("c", "ab", webtest.WrongAnswer)
		webtest.Eventually(t, "the lost post", func() bool {
			got, _ := l.History(link, webtest.Learner.Name)
			return len(got) == 3
		})
		l.Touch(link, webtest.Learner.Name, time.Now().Add(3*time.Second))
		l.ExpectHistory(link, "0", "14", "4")
		l.Override(student, `{"score": 0.5, "comment": "c"}`)
		l.ExpectHistory(link, "0", "14", "4", "9")
		_, attempts := l.History(link, webtest.Learner.Name)
		if l.Product == ltitest.Canvas && attempts != 1 || l.Tokens() > 3 {
			t.Errorf("%d attempts and %d tokens", attempts, l.Tokens())
		}
	})
}

func TestRefusedScoresWaitForStaffAndWithheldOnesForTheDueTime(t *testing.T) {
	t.Parallel()
	l := webtest.StartLMS(t, ltitest.Canvas)
	link := l.AddLink("a", "exercise:ab")
	student := l.Open(webtest.Learner, link)
	l.SetTerms("c", `"feedback": "none", `+webtest.DueIn(time.Hour))
	student.Submit("c", "ab", webtest.RightAnswer)
	l.ExpectHistory(link)
	const unpublished = "This assignment is still unpublished"
	l.Fail(ltitest.Fault{Path: "/scores", Status: http.StatusForbidden, Body: "Rate Limit Exceeded"})
	l.Fail(ltitest.Fault{Path: "/scores", Status: http.StatusUnprocessableEntity, Body: unpublished})
	l.SetTerms("c", `"feedback": "full"`)
	l.ExpectHistory(link)
	l.Admin.Call("GET /courses/c/lti/scores", "").Has(`"state":"held"`, "unpublished")
	l.Admin.Call("POST /courses/c/lti/scores", "").Is(http.StatusAccepted)
	l.ExpectHistory(link, "10")
}

func TestCanvasGetsTheTimeOfTheAnswerAndOneSubmission(t *testing.T) {
	t.Parallel()
	c := webtest.StartGradedColumn(t, ltitest.Canvas)
	policy := ltitest.Column{Due: time.Now().Add(30 * time.Minute), LatePenalty: 0.5, Unpublished: true}
	c.LMS.SetColumn(c.Link, policy)
	c.Student.Submit("c", "ab", webtest.RightAnswer)
	c.Expect(nil)
	c.ScoreLog().Has(`"state":"held"`, "Publish it")

	policy.Unpublished = false
	c.LMS.SetColumn(c.Link, policy)
	c.Reconcile()
	c.Expect(new(1.0))
	c.SetScore(0.5)
	c.Expect(new(0.5))
	if _, attempts := c.LMS.History(c.Link, webtest.Learner.Name); attempts != 1 {
		t.Errorf("Canvas has counted %d submissions", attempts)
	}
}

func TestEachOfMoodlesRefusalsIsExplainedAndHeals(t *testing.T) {
	t.Parallel()
	c := webtest.StartGradedColumn(t, ltitest.Moodle)
	c.LMS.BlockKeys(true)
	c.SetScore(0.1)
	c.Admin.AwaitText("GET /courses/c/lti/scores", "cURL blocked hosts list")

	// An outage needs no person, however many attempts it outlasts.
	for range 8 {
		c.LMS.Fail(ltitest.Fault{Path: "/scores", Status: http.StatusInternalServerError, Body: "<html>Error</html>"})
	}
	c.LMS.BlockKeys(false)
	c.Expect(new(0.1))

	for _, refusal := range []struct {
		column        ltitest.Column
		state, advice string
	}{
		{ltitest.Column{Locked: true}, "held", "Unlock it"},
		{ltitest.Column{Text: true}, "held", "type to Point"},
		{ltitest.Column{Deleted: true}, "failed", "was deleted"},
	} {
		c.LMS.ResetGrades("a")
		c.LMS.SetColumn(c.Link, refusal.column)
		c.Admin.Call("POST /courses/c/lti/scores?all=true", "").Is(http.StatusAccepted)
		c.Expect(nil)
		c.ScoreLog().Has(`"state":"`+refusal.state+`"`, refusal.advice, `"attempts":1,`)
		c.LMS.SetColumn(c.Link, ltitest.Column{})
		c.Reconcile()
		c.Expect(new(0.1))
	}

	c.LMS.SetGradable("a", webtest.Learner.Name, false)
	c.SetScore(0.2)
	c.Expect(nil)
	c.ScoreLog().Has(`"state":"failed"`, "not enrolled")
	c.LMS.SetGradable("a", webtest.Learner.Name, true)
	c.LMS.Open(webtest.Learner, c.Link)
	c.Expect(new(0.2))
}
