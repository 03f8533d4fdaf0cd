package submissions

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"grader/internal/accounts"
	"grader/internal/checker"
	"grader/internal/courses"
	"grader/internal/exercises"
	"grader/internal/jobs"
	lt "grader/internal/languagetest"
	"grader/internal/postgres"
	"grader/internal/postgres/pgtest"
	"grader/internal/submissions/gradebook"
)

// A bench has a service whose jobs run only when the test says so.
type bench struct {
	*Service
	t     *testing.T
	staff courses.Access
}

var quiet = slog.New(slog.DiscardHandler)

func newService(pool *pgxpool.Pool) *Service {
	runner := lt.Must(jobs.New(pool, quiet, 0))
	return New(pool, quiet, runner, gradebook.New(pool, quiet, runner))
}

func setUp(t *testing.T) bench {
	t.Helper()
	pool := lt.Must(postgres.Open(t.Context(), pgtest.URL(t)))
	t.Cleanup(pool.Close)
	admin := lt.Must(accounts.Create(t.Context(), pool, accounts.User{Name: "Admin", Admin: true}))
	lt.Must(courses.Create(t.Context(), pool, admin, courses.Course{ID: "c", Settings: courses.Settings{Title: "C"}}))
	var batch exercises.Batch
	batch.ReadFile("", []byte("{id: e, kind: regex, reference: a*}"))
	lt.Must(batch.Import(t.Context(), pool, "c", false, nil))
	staff := lt.Must(courses.Enter(t.Context(), pool, admin, "c", courses.Instructor))
	return bench{newService(pool), t, staff}
}

func (b bench) submit() uuid.UUID {
	return lt.Must(b.Accept(b.t.Context(), b.staff, Request{Exercise: "e", Answer: []byte("a*"), Student: "s"}))
}

func (b bench) work(ctx context.Context, id uuid.UUID, attempt int) error {
	return b.workGrade(ctx, &river.Job[gradeJob]{JobRow: &rivertype.JobRow{Attempt: attempt, MaxAttempts: 5}, Args: gradeJob{id}})
}

func (b bench) get(id uuid.UUID, wait time.Duration) Submission {
	b.t.Helper()
	sub, _, err := b.Get(b.t.Context(), b.staff.User, id, wait)
	if err != nil {
		b.t.Error(err)
	}
	return sub
}

func (b bench) count(sql string) (n int) {
	b.t.Helper()
	if err := b.pool.QueryRow(b.t.Context(), sql).Scan(&n); err != nil {
		b.t.Fatal(err)
	}
	return n
}

func TestASubmissionAndItsJobAreWrittenTogetherOrNotAtAll(t *testing.T) {
	b := setUp(t)
	lt.Must(b.pool.Exec(t.Context(), `ALTER TABLE submissions ADD CHECK (false)`))
	if _, err := b.Accept(t.Context(), b.staff, Request{Exercise: "e", Student: "s"}); err == nil || b.count(`SELECT count(*) FROM river_job`) != 0 {
		t.Errorf("error %v, but a job is queued", err)
	}
}

func TestAJobThatRunsTwiceLeavesTheFirstResult(t *testing.T) {
	b := setUp(t)
	id := b.submit()
	// The second run starts and finishes while the first is still checking.
	b.check = func(*checker.Task, context.Context, []byte) (checker.Report, error) {
		b.check = (*checker.Task).Check
		return checker.Report{Verdict: checker.Undecided}, b.work(t.Context(), id, 2)
	}
	if err := errors.Join(b.work(t.Context(), id, 1), b.work(t.Context(), id, 3)); err != nil {
		t.Fatal(err)
	}
	if sub := b.get(id, 0); sub.Report.Verdict != checker.Correct {
		t.Errorf("got %+v", sub.Report)
	}
}

func TestAFaultOfOursNeverBecomesAScore(t *testing.T) {
	b := setUp(t)
	panicked, interrupted, abandoned, queued := b.submit(), b.submit(), b.submit(), b.submit()
	b.check = func(*checker.Task, context.Context, []byte) (checker.Report, error) { panic("a bug") }
	if err := b.work(t.Context(), panicked, 1); err != nil {
		t.Fatal(err)
	}
	for _, attempt := range []int{1, 5} {
		ctx, cancel := context.WithCancel(t.Context())
		b.check = func(*checker.Task, context.Context, []byte) (checker.Report, error) {
			cancel()
			return checker.Report{}, ctx.Err()
		}
		if err := b.work(ctx, interrupted, attempt); (err != nil) != (attempt == 1) || (b.get(interrupted, 0).Status == Pending) != (attempt == 1) {
			t.Errorf("attempt %d: %v", attempt, err)
		}
	}
	lt.Must(b.pool.Exec(t.Context(), `UPDATE river_job SET state = 'discarded', finalized_at = now() WHERE args ->> 'submission' = $1`, abandoned.String()))
	if err := b.workSweep(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	for id, want := range map[uuid.UUID]Status{panicked: Failed, interrupted: Failed, abandoned: Failed, queued: Pending} {
		if sub := b.get(id, 0); sub.Status != want || sub.Report != nil {
			t.Errorf("got %+v, want %s", sub, want)
		}
	}
	grade := lt.Must(b.grades.OfCourse(t.Context(), "c", "")).Rows[0].Grades[0]
	if forStaff := lt.Must(b.List(t.Context(), b.staff, Filter{ForStaff: true})); len(forStaff) != 3 || grade.Score != nil || grade.Attempts != 1 {
		t.Errorf("%d for staff, and the grade is %+v", len(forStaff), grade)
	}
}

func TestWaitersAreWokenEvenAfterTheListenerIsCutOff(t *testing.T) {
	b := setUp(t)
	go b.Listen(t.Context())
	const listeners = ` FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'`
	for _, cutOff := range []bool{false, true} {
		for b.count(`SELECT count(*)`+listeners) == 0 {
			time.Sleep(5 * time.Millisecond)
		}
		id := b.submit()
		woken, remove := b.waiters.add(id.String())
		if cutOff {
			b.count(`SELECT count(pg_terminate_backend(pid, 5000))` + listeners)
		}
		if err := b.work(t.Context(), id, 1); err != nil {
			t.Fatal(err)
		}
		select {
		case <-woken:
		case <-time.After(time.Minute):
			t.Fatalf("cut off %t: not woken", cutOff)
		}
		remove()
	}
}

func TestAGradeThatCannotBeStoredHoldsUpNoOther(t *testing.T) {
	b := setUp(t)
	ids := make([]uuid.UUID, 30)
	for i := range ids {
		ids[i] = b.submit()
	}
	lt.Must(b.pool.Exec(t.Context(), `ALTER TABLE submissions ADD CHECK (status = 'pending' OR id <> '`+ids[15].String()+`')`))
	var workers sync.WaitGroup
	for i, id := range ids {
		workers.Go(func() {
			if err := b.work(t.Context(), id, 1); (err != nil) != (i == 15) || (b.get(id, 0).Status == Pending) != (i == 15) {
				t.Errorf("answer %d: %v", i, err)
			}
		})
	}
	workers.Wait()
}
