package submissions

import (
	"context"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"grader/internal/checker"
	"grader/internal/exercises"
)

// A revision names one version of an exercise, which never changes. The time tells it from
// one of the same number that belonged to an exercise since deleted.
type revision struct {
	course, exercise string
	number           int
	createdAt        time.Time
}

// A compiled revision is shared by all the answers to it.
type compiled struct {
	kind checker.KindName
	// generated is set in place of a task, since each answer has its own.
	generated bool
	task      *checker.Task
	err       error // the revision cannot be graded, however often it is tried
}

// taskCacheSize covers the exercises that many courses have open at one time.
const taskCacheSize = 512

func newTaskCache() *lru.Cache[revision, compiled] {
	cache, _ := lru.New[revision, compiled](taskCacheSize) // fails only for a size below 1
	return cache
}

// compile fails only if the database does.
func (s *Service) compile(ctx context.Context, r revision) (compiled, error) {
	r.createdAt = r.createdAt.UTC()
	if c, found := s.tasks.Get(r); found {
		return c, nil
	}
	exercise, err := exercises.GetRevision(ctx, s.pool, r.course, r.exercise, r.number)
	if err != nil {
		return compiled{}, err
	}
	c := compileExercise(exercise)
	s.tasks.Add(r, c)
	return c, nil
}

func compileExercise(e exercises.Exercise) compiled {
	c := compiled{kind: e.Kind, generated: e.Generate != nil}
	if !c.generated {
		c.err = contained(func() (err error) {
			c.task, err = e.Task()
			return err
		})
	}
	return c
}

// posedSQL is the SQL for the exercises.Posed of a submission s, or null if it answers no instance.
const posedSQL = `(SELECT body FROM instances WHERE id = s.instance_id)`

// compileFor returns what an answer is graded against. That is usually the revision itself.
// For a generated exercise it is what the student was shown: their instance or, if the answer
// was sent before the exercise became a generated one, the last revision that was not.
func (s *Service) compileFor(ctx context.Context, r revision, posed *exercises.Posed) (compiled, error) {
	if posed != nil {
		e, err := exercises.GetRevision(ctx, s.pool, r.course, r.exercise, r.number)
		return compileExercise(e.With(*posed)), err
	}
	if c, err := s.compile(ctx, r); err != nil || !c.generated {
		return c, err
	}
	e, err := exercises.LastFixedRevision(ctx, s.pool, r.course, r.exercise, r.number)
	return compileExercise(e), err
}
