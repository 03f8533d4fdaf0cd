package submissions

import (
	"errors"
	"fmt"
	"sync"
	"testing"

	"github.com/google/uuid"

	"grader/internal/courses"
	"grader/internal/exercises"
	lt "grader/internal/languagetest"
)

func (b bench) incoming(student, exercise, key string) *incoming {
	member := lt.Must(courses.StudentByExternalID(b.t.Context(), b.pool, "c", student))
	return &incoming{Request: Request{Exercise: exercise, Answer: []byte(student), Student: student, IdempotencyKey: key}, access: b.staff, student: member.ID}
}

func TestAGroupSharesACommitAndEachHasItsOwnOutcome(t *testing.T) {
	b := setUp(t)
	earlier := lt.Must(b.Accept(t.Context(), b.staff, b.incoming("repeats", "e", "key").Request))
	ana, again, ben := b.incoming("ana", "e", ""), b.incoming("ana", "e", ""), b.incoming("ben", "e", "")
	lost, repeats, reuses := b.incoming("lost", "none", ""), b.incoming("repeats", "e", "key"), b.incoming("reuses", "e", "key")
	b.acceptTogether(t.Context(), []*incoming{ana, again, lost, repeats, reuses, ben})
	if !ana.settled || again.settled || !errors.Is(lost.err, exercises.ErrNotFound) || repeats.id != earlier || !errors.Is(reuses.err, errKeyReused) {
		t.Errorf("got %+v\n%+v\n%+v\n%+v\n%+v", ana, again, lost, repeats, reuses)
	}
	for _, e := range []*incoming{ana, ben} {
		if sub := b.get(e.id, 0); sub.Student != e.Student {
			t.Errorf("%s's answer is stored as %s's", e.Student, sub.Student)
		}
	}
	const withOwnJob = ` FROM submissions s JOIN river_job j ON j.id = s.job_id AND j.args ->> 'submission' = s.id::text`
	if rows, commits := b.count(`SELECT count(*)`+withOwnJob), b.count(`SELECT count(DISTINCT s.xmin::text)`+withOwnJob); rows != 3 || commits != 2 {
		t.Errorf("%d submissions in %d commits", rows, commits)
	}
}

func TestAFaultInAGroupSettlesNobody(t *testing.T) {
	b := setUp(t)
	ana, bad := b.incoming("ana", "e", "shared"), b.incoming("ben", "e", "shared")
	b.acceptTogether(t.Context(), []*incoming{ana, bad})
	if ana.settled || bad.settled || b.count(`SELECT count(*) FROM submissions`) != 0 {
		t.Errorf("got %+v and %+v", ana, bad)
	}
}

func TestTheAttemptLimitHoldsInARushOnTwoProcesses(t *testing.T) {
	b := setUp(t)
	lt.Must(b.grades.SaveAssignment(t.Context(), "c", courses.Assignment{ID: "hw", Title: "Homework", Terms: courses.Terms{MaxAttempts: 2}, Exercises: []string{"e"}}))
	services := []*Service{b.Service, newService(b.pool)}
	const students, tries = 20, 6
	var senders sync.WaitGroup
	taken := make(chan uuid.UUID, students*tries)
	for student := range students {
		r := b.incoming(fmt.Sprint(student), "e", "").Request
		for try := range tries {
			senders.Go(func() {
				if id, err := services[try%2].Accept(t.Context(), b.staff, r); err == nil {
					taken <- id
				}
			})
		}
	}
	senders.Wait()
	close(taken)
	counts := map[string]int{}
	for id := range taken {
		counts[b.get(id, 0).Student]++
	}
	for student := range students {
		if n := counts[fmt.Sprint(student)]; n != 2 {
			t.Errorf("student %d has %d answers", student, n)
		}
	}
	if n := b.count(`SELECT count(*) FROM submissions`); n != 2*students {
		t.Errorf("%d are stored", n)
	}
}
