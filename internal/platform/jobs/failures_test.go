package jobs_test

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/riverqueue/river"

	lt "grader/internal/languagetest"
	"grader/internal/platform/jobs"
	"grader/internal/platform/metrics"
	"grader/internal/platform/postgres"
	"grader/internal/platform/postgres/pgtest"
)

func TestMain(m *testing.M) { pgtest.Main(m) }

type testJob struct{ Does, Private string }

func (testJob) Kind() string { return "test" }

func work(_ context.Context, job *river.Job[testJob]) error {
	switch job.Args.Does {
	case "panic":
		panic("out of range")
	case "snooze":
		return river.JobSnooze(time.Hour)
	}
	return errors.New("the disk is full")
}

func TestFailedJobsAreLoggedAndCounted(t *testing.T) {
	pool := lt.Must(postgres.Open(t.Context(), pgtest.URL(t)))
	t.Cleanup(pool.Close)
	logFile := lt.Must(os.Create(filepath.Join(t.TempDir(), "log")))
	defer logFile.Close()
	metrics.JobFailures.Reset()
	log := slog.New(slog.NewTextHandler(logFile, &slog.HandlerOptions{Level: slog.LevelWarn}))
	runner := lt.Must(jobs.New(pool, log, 1))
	jobs.Handle(runner, work)
	events, unsubscribe := runner.Subscribe(river.EventKindJobFailed, river.EventKindJobSnoozed)
	defer unsubscribe()

	cases := []struct {
		does, queue string
		attempts    int
	}{{"fail", jobs.Grading, 25}, {"fail", jobs.Slow, 1}, {"panic", jobs.Floods, 1}, {"snooze", jobs.LTI, 1}}
	for _, c := range cases {
		options := &river.InsertOpts{Queue: c.queue, MaxAttempts: c.attempts}
		lt.Must(runner.Insert(t.Context(), testJob{Does: c.does, Private: "a-secret"}, options))
	}
	lt.Must(0, runner.Start(t.Context()))
	for reported := map[int64]bool{}; len(reported) < len(cases); {
		reported[(<-events).Job.ID] = true
	}
	lt.Must(0, runner.Stop(t.Context()))

	logged := string(lt.Must(os.ReadFile(logFile.Name())))
	for _, line := range []string{
		`WARN msg="a job failed, and will be tried again" job=1 kind=test queue=grade attempt=1 error="the disk is`,
		`ERROR msg="a job failed for the last time" job=2 kind=test queue=slow attempt=1 error="the disk is full"`,
		`ERROR msg="a job panicked" job=3 .* error="out of range" stack=.*jobs_test.work`,
	} {
		if !regexp.MustCompile(line).MatchString(logged) {
			t.Errorf("the log lacks %s:\n%s", line, logged)
		}
	}
	if strings.Contains(logged, "a-secret") || strings.Contains(logged, "queue=lti") {
		t.Errorf("the log has a job's arguments, or a job that only snoozed:\n%s", logged)
	}

	page := httptest.NewRecorder()
	request := httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/metrics", nil)
	metrics.Handler(pool, jobs.Queues).ServeHTTP(page, request)
	for _, line := range []string{
		`grader_job_failures_total{cause="error",queue="slow"} 1`,
		`grader_job_failures_total{cause="panic",queue="flood"} 1`,
		`grader_job_failures_total{cause="error",queue="lti"} 0`,
		`grader_queue_retrying{queue="grade"} 1`,
		`grader_queue_retrying{queue="slow"} 0`,
		`grader_queue_retrying{queue="lti"} 0`,
	} {
		if !strings.Contains(page.Body.String(), line+"\n") {
			t.Errorf("the metrics lack %s", line)
		}
	}
}
