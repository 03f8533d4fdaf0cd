package submissions

import (
	"context"
	"strings"
	"testing"

	"github.com/google/uuid"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"grader/internal/checker"
	"grader/internal/exercises"
	"grader/internal/jobs"
	lt "grader/internal/languagetest"
	"grader/internal/postgres"
)

func (b bench) jobOf(id uuid.UUID) *river.Job[gradeJob] {
	job := lt.Must(postgres.One[struct {
		ID    int64
		Queue string
	}](b.t.Context(), b.pool, "no job", `SELECT j.id, j.queue FROM river_job j JOIN submissions s ON s.job_id = j.id WHERE s.id = $1`, id))
	return &river.Job[gradeJob]{JobRow: &rivertype.JobRow{ID: job.ID, Queue: job.Queue, Attempt: 1, MaxAttempts: 5}, Args: gradeJob{id}}
}

func TestASlowCheckMovesToItsOwnQueueOnceAndItsTryLeavesNoReport(t *testing.T) {
	b := setUp(t)
	for id, queue := range map[uuid.UUID]string{b.submit(): jobs.Slow, b.submit(): jobs.SlowFloods} {
		b.check = func(_ *checker.Task, ctx context.Context, _ []byte) (checker.Report, error) {
			<-ctx.Done()
			return checker.Report{Verdict: checker.Incorrect}, nil
		}
		try := b.jobOf(id)
		for range 2 {
			lt.Must(0, b.workGrade(t.Context(), try))
		}
		next, jobCount := b.jobOf(id), b.count(`SELECT count(*) FROM river_job WHERE args ->> 'submission' = '`+id.String()+`'`)
		if next.Queue != queue || jobCount != 2 || b.get(id, 0).Status != Pending {
			t.Fatalf("%d jobs, the last in %s, and %+v", jobCount, next.Queue, b.get(id, 0))
		}
		b.check = (*checker.Task).Check
		if lt.Must(0, b.workGrade(t.Context(), next)); b.get(id, 0).Report.Verdict != checker.Correct {
			t.Errorf("got %+v", b.get(id, 0).Report)
		}
	}
}

func TestALongAnswerIsNotTried(t *testing.T) {
	b := setUp(t)
	id := lt.Must(b.Accept(t.Context(), b.staff, Request{Exercise: "e", Answer: []byte("a*" + strings.Repeat(" ", quickBytes))}))
	if lt.Must(0, b.workGrade(t.Context(), b.jobOf(id))); b.jobOf(id).Queue != jobs.Slow {
		t.Errorf("it is in %s", b.jobOf(id).Queue)
	}
}

func TestARevisionIsCompiledOnceAndNeverStandsForAnother(t *testing.T) {
	b := setUp(t)
	var tasks []*checker.Task
	b.check = func(task *checker.Task, ctx context.Context, answer []byte) (checker.Report, error) {
		tasks = append(tasks, task)
		return task.Check(ctx, answer)
	}
	grade := func(want checker.Verdict) {
		t.Helper()
		id := b.submit()
		if lt.Must(0, b.work(t.Context(), id, 1)); b.get(id, 0).Report.Verdict != want {
			t.Errorf("got %+v, want %s", b.get(id, 0).Report, want)
		}
	}
	save := func(reference string) {
		var batch exercises.Batch
		batch.ReadFile("", []byte("{id: e, kind: regex, reference: "+reference+"}"))
		lt.Must(batch.Import(t.Context(), b.pool, "c", false, nil))
	}
	grade(checker.Correct)
	if grade(checker.Correct); tasks[0] != tasks[1] {
		t.Error("it was compiled twice")
	}
	save("aa*")
	grade(checker.Incorrect)
	// An exercise that is made anew starts again at revision 1.
	lt.Must(b.pool.Exec(t.Context(), `DELETE FROM submissions; DELETE FROM exercises`))
	save("aaa*")
	grade(checker.Incorrect)
}
