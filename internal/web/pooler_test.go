//go:build pooler

package web_test

import (
	"log/slog"
	"net/http"
	"strconv"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"

	"grader/internal/checker"
	"grader/internal/classroom/courses"
	"grader/internal/classroom/submissions"
	lt "grader/internal/languagetest"
	"grader/internal/platform/postgres/pgtest"
	"grader/internal/web/webtest"
)

func TestPoolerCarriesAClassFromAnEmptyDatabase(t *testing.T) {
	// The sizes are those that docs/operations.md gives, for two processes.
	for mode, size := range map[pgtest.PoolMode]string{pgtest.TransactionMode: "4", pgtest.SessionMode: "32"} {
		t.Run(string(mode), func(t *testing.T) {
			pooled := pgtest.Pooled(t, pgtest.EmptyURL(t), mode, "default_pool_size = "+size)
			api := webtest.StartOn(t, pooled, 0, webtest.LoopbackOnly)
			api.AddCourse("c", `"counts": "best"`)
			hook := api.AddReceiver("c")
			const students = 30
			var accepted [students]submissions.Submission
			for i := range accepted {
				reply := api.AddMember("c", "s"+strconv.Itoa(i), courses.Student).Send("c", "ab", webtest.RightAnswer)
				accepted[i] = webtest.Decode[submissions.Submission](reply.Is(http.StatusAccepted))
			}

			// The clients may wait for longer than this test does, so only being woken ends it.
			graded := make(chan submissions.Submission, students)
			var clients sync.WaitGroup
			for _, submission := range accepted {
				clients.Go(func() {
					reply := api.Admin.Call("GET /submissions/"+submission.ID.String()+"?wait=60s", "")
					graded <- webtest.Decode[submissions.Submission](reply)
				})
			}
			webtest.StartOn(t, pooled, 2, webtest.LoopbackOnly)
			webtest.Eventually(t, "the waiting clients to be woken", func() bool { return len(graded) == students })
			clients.Wait()
			for range students {
				if got := <-graded; got.Report == nil || got.Report.Verdict != checker.Correct {
					t.Errorf("got %+v", got)
				}
			}
			hook.Await(students)
		})
	}
}

func TestPoolerWithNoServerToGiveMeans503(t *testing.T) {
	pooled := pgtest.Pooled(t, pgtest.EmptyURL(t), pgtest.TransactionMode,
		"default_pool_size = 2", "query_wait_timeout = 3")
	s := webtest.StartOn(t, pooled, 0, webtest.LoopbackOnly)
	s.Log = slog.New(slog.DiscardHandler) // the failures are expected
	s.AddCourse("c", `"counts": "best"`)
	var holders []*pgx.Conn
	for range 2 {
		holder := lt.Must(pgx.Connect(t.Context(), pooled))
		lt.Must(holder.Begin(t.Context()))
		holders = append(holders, holder)
	}
	isUnavailable(s, "does not answer")
	for _, holder := range holders {
		s.NoError(holder.Close(t.Context()))
	}
	recovers(s)
}
