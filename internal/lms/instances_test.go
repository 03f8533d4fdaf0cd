package lms_test

import (
	"fmt"
	"net/http"
	"net/url"
	"testing"
	"time"

	"grader/internal/checker"
	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

func TestInstancesThroughWebhooksAndLTI(t *testing.T) {
	t.Parallel()
	l := webtest.StartLMS(t, ltitest.Moodle)
	l.Import("c", webtest.GeneratedExercise)
	l.AssignGenerated(`"counts": "best"`)
	hook := l.AddReceiver("c")
	theirs := webtest.Decode[webtest.Instance](l.Admin.Call("GET "+webtest.GeneratedPath+"/instance?student=s1", ""))
	for i, named := range []string{"", `"instance": "` + theirs.ID + `", `} {
		message := `{"type": "submission.created", "data": {"exercise": "gen", "student": "s1", ` +
			named + `"answer": ` + webtest.Quote(l.SolutionOf(theirs)) + `}}`
		l.SendSigned(hook.Hook, fmt.Sprint("m", i), time.Now(), message).Is(http.StatusAccepted)
		if e := hook.Await(i + 1)[i]; e.Data.Instance != theirs.ID || e.Data.Report.Verdict != checker.Correct {
			t.Errorf("got %+v", e)
		}
	}

	link := l.AddLink("a", "assignment:own")
	student := l.Open(webtest.Learner, link)
	inFrame := "/in/" + student.Token + webtest.GeneratedPath
	own := webtest.Instance{ID: l.Nobody.Visit("GET "+inFrame, "").Is(http.StatusOK).InstanceID()}
	form := url.Values{"instance": {own.ID}, "answer": {l.SolutionOf(own)}}
	l.Nobody.Visit("POST "+inFrame, form.Encode()).Is(http.StatusSeeOther)
	webtest.Eventually(t, "the score", func() bool {
		got, _ := l.History(link, webtest.Learner.Name)
		return len(got) > 0 && got[len(got)-1] == "10"
	})
}
