package submissions_test

import (
	"testing"

	"grader/internal/web/webtest"
)

func TestALostWorkersJobIsGradedWithNoLeader(t *testing.T) {
	t.Parallel()
	s := webtest.StartWithWorkers(t, 0)
	s.AddCourse("c", `"counts": "best"`)
	accepted := s.Admin.Send("c", "ab", webtest.RightAnswer)
	s.Exec(`UPDATE river_job SET (state, attempt, attempted_at) = ('running', 1, now() - interval '30 seconds')`)
	s.Exec(`INSERT INTO river_leader (elected_at, expires_at, leader_id)
		VALUES (now(), now() + interval '1 hour', 'lost')`)
	worker := webtest.StartOn(t, s.DB.Config().ConnString(), 1, webtest.LoopbackOnly)
	if got := worker.Admin.Await(accepted); got.Report == nil {
		t.Errorf("got %+v", got)
	}
}
