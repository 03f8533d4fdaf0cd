package passback_test

import (
	"net/http"
	"testing"
	"time"

	lt "grader/internal/languagetest"
	"grader/internal/lms/lti/passback"
	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

// The dump has the released schema, and shows the learner's 0.5 of 5 as delivered.
func TestAnUpgradePutsRightWhatTheReleaseLeftInCanvas(t *testing.T) {
	t.Parallel()
	for name, teachers := range map[string]*float64{"stuck": nil, "changed by a teacher": new(0.9)} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			canvas := ltitest.New(t, ltitest.Canvas)
			link := canvas.NewLink("a")
			canvas.SetColumn(link, ltitest.Column{Due: time.Now().Add(-time.Minute), LatePenalty: 0.05})
			for i, given := range []float64{4, 0.5} {
				released := ltitest.Score{
					UserID: webtest.Learner.Name, Timestamp: time.Now().Format(time.RFC3339Nano),
					ScoreGiven: &given, ScoreMaximum: new(5.0),
					ActivityProgress: "Completed", GradingProgress: "FullyGraded",
				}
				released.Canvas.New = new(i == 0)
				released.Canvas.KeepExisting = true
				canvas.Take(link, released)
			}
			if stuck := canvas.Grade(link, webtest.Learner.Name); !webtest.SameShare(stuck, new(0.75)) {
				t.Fatalf("the release's posts leave %s, want the first score less the penalty", webtest.ShareText(stuck))
			}
			want := new(0.1)
			if teachers != nil {
				canvas.Edit(link, webtest.Learner.Name, teachers)
				want = teachers
			}

			database, conn := webtest.LoadDump(t, webtest.ReleasedDump)
			lt.Must(conn.Exec(t.Context(), `
				UPDATE lti_contexts SET product = 'canvas', members_url = '';
				UPDATE lti_platforms SET token_url = '`+canvas.URL+`/token';
				UPDATE lti_links SET line_item = '`+canvas.LineItem(link)+`';
				UPDATE lti_scores SET stamped_at = now();
				UPDATE submissions SET created_at = now() - interval '1 day';
				UPDATE webhooks SET disabled_reason = 'Its receiver is long gone.';
				DELETE FROM river_leader`))
			s := webtest.StartFastOn(t, database)
			s.Register(canvas, canvas.URL).Is(http.StatusOK) // which tells the platform where our keys are
			s.StartWorkers()
			s.AwaitSQL("the first comparison", `SELECT bool_and(wanted IS NOT NULL) FROM lti_scores`)
			s.FinishJobs()
			if got := canvas.Grade(link, webtest.Learner.Name); !webtest.SameShare(got, want) {
				t.Errorf("Canvas shows %v, want %v", webtest.ShareText(got), *want)
			}
			reconciliation := s.Admin.Call("GET /courses/c/lti/reconciliation", "")
			changed := webtest.Decode[passback.Reconciliation](reconciliation).Changed
			if (len(changed) == 1) != (teachers != nil) {
				t.Errorf("listed as changed: %+v", changed)
			}
		})
	}
}
