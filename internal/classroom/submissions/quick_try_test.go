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
	lt "grader/internal/languagetest"
	"grader/internal/platform/jobs"
)

func (f fixture) jobOf(id uuid.UUID) *river.Job[gradeJob] {
	row := &rivertype.JobRow{Attempt: 1, MaxAttempts: 5}
	const query = `SELECT j.id, j.queue FROM river_job j JOIN submissions s ON s.job_id = j.id WHERE s.id = $1`
	lt.Must(0, f.pool.QueryRow(f.t.Context(), query, id).Scan(&row.ID, &row.Queue))
	return &river.Job[gradeJob]{JobRow: row, Args: gradeJob{id}}
}

func TestASlowCheckMovesToItsOwnQueueOnceAndItsTryLeavesNoReport(t *testing.T) {
	f := setUp(t)
	for id, queue := range map[uuid.UUID]string{f.submit(): jobs.Slow, f.submit(): jobs.SlowFloods} {
		f.check = func(_ *checker.Task, ctx context.Context, _ []byte) (checker.Report, error) {
			<-ctx.Done()
			return checker.Report{Verdict: checker.Incorrect}, nil
		}
		try := f.jobOf(id)
		for range 2 {
			lt.Must(0, f.workGrade(t.Context(), try))
		}
		next := f.jobOf(id)
		jobCount := f.count(`SELECT count(*) FROM river_job WHERE args ->> 'submission' = '` + id.String() + `'`)
		if next.Queue != queue || jobCount != 2 || f.get(id, 0).Status != Pending {
			t.Fatalf("%d jobs, the last in %s, and %+v", jobCount, next.Queue, f.get(id, 0))
		}
		f.check = (*checker.Task).Check
		lt.Must(0, f.workGrade(t.Context(), next))
		if f.get(id, 0).Report.Verdict != checker.Correct {
			t.Errorf("got %+v", f.get(id, 0).Report)
		}
	}
}

func TestALongAnswerIsNotTried(t *testing.T) {
	f := setUp(t)
	long := []byte("a*" + strings.Repeat(" ", quickBytes))
	id := lt.Must(f.Accept(t.Context(), f.staff, Request{Exercise: "e", Answer: long}))
	lt.Must(0, f.workGrade(t.Context(), f.jobOf(id)))
	if f.jobOf(id).Queue != jobs.Slow {
		t.Errorf("it is in %s", f.jobOf(id).Queue)
	}
}

func TestARevisionIsCompiledOnceAndNeverStandsForAnother(t *testing.T) {
	f := setUp(t)
	var tasks []*checker.Task
	f.check = func(task *checker.Task, ctx context.Context, answer []byte) (checker.Report, error) {
		tasks = append(tasks, task)
		return task.Check(ctx, answer)
	}
	grade := func(want checker.Verdict) {
		t.Helper()
		id := f.submit()
		lt.Must(0, f.work(t.Context(), id, 1))
		if f.get(id, 0).Report.Verdict != want {
			t.Errorf("got %+v, want %s", f.get(id, 0).Report, want)
		}
	}
	save := func(reference string) {
		var batch exercises.Batch
		batch.ReadFile("", []byte("{id: e, kind: regex, reference: "+reference+"}"))
		lt.Must(batch.Import(t.Context(), f.pool, "c", false, nil))
	}
	grade(checker.Correct)
	grade(checker.Correct)
	if tasks[0] != tasks[1] {
		t.Error("it was compiled twice")
	}
	save("aa*")
	grade(checker.Incorrect)
	// An exercise that is made anew starts again at revision 1.
	lt.Must(f.pool.Exec(t.Context(), `DELETE FROM submissions; DELETE FROM exercises`))
	save("aaa*")
	grade(checker.Incorrect)
}
