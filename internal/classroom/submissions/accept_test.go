package submissions

import (
	"errors"
	"fmt"
	"sync"
	"testing"

	"github.com/google/uuid"

	"grader/internal/classroom/courses"
	"grader/internal/exercises"
	lt "grader/internal/languagetest"
)

func (f fixture) incoming(student, exercise, key string) *incoming {
	member := lt.Must(courses.StudentByExternalID(f.t.Context(), f.pool, "c", student))
	request := Request{Exercise: exercise, Answer: []byte(student), Student: student, IdempotencyKey: key}
	return &incoming{Request: request, access: f.staff, student: member.ID}
}

func TestAGroupSharesACommitAndEachHasItsOwnOutcome(t *testing.T) {
	f := setUp(t)
	earlier := lt.Must(f.Accept(t.Context(), f.staff, f.incoming("repeats", "e", "key").Request))
	ana := f.incoming("ana", "e", "")
	again := f.incoming("ana", "e", "")
	ben := f.incoming("ben", "e", "")
	lost := f.incoming("lost", "none", "")
	repeats := f.incoming("repeats", "e", "key")
	reuses := f.incoming("reuses", "e", "key")
	f.acceptTogether(t.Context(), []*incoming{ana, again, lost, repeats, reuses, ben})
	if !ana.settled || again.settled {
		t.Errorf("of one student's two answers, only the first may be settled: %+v, %+v", ana, again)
	}
	if !errors.Is(lost.err, exercises.ErrNotFound) {
		t.Errorf("an answer to no exercise got %+v", lost)
	}
	if repeats.id != earlier || !errors.Is(reuses.err, errKeyReused) {
		t.Errorf("a repeated request got %+v, and another with its key got %+v", repeats, reuses)
	}
	for _, e := range []*incoming{ana, ben} {
		if sub := f.get(e.id, 0); sub.Student != e.Student {
			t.Errorf("%s's answer is stored as %s's", e.Student, sub.Student)
		}
	}
	const withOwnJob = ` FROM submissions s JOIN river_job j ON j.id = s.job_id AND j.args ->> 'submission' = s.id::text`
	rows := f.count(`SELECT count(*)` + withOwnJob)
	commits := f.count(`SELECT count(DISTINCT s.xmin::text)` + withOwnJob)
	if rows != 3 || commits != 2 {
		t.Errorf("%d submissions in %d commits", rows, commits)
	}
}

func TestAFaultInAGroupSettlesNobody(t *testing.T) {
	f := setUp(t)
	ana := f.incoming("ana", "e", "shared")
	bad := f.incoming("ben", "e", "shared")
	f.acceptTogether(t.Context(), []*incoming{ana, bad})
	if ana.settled || bad.settled || f.count(`SELECT count(*) FROM submissions`) != 0 {
		t.Errorf("got %+v and %+v", ana, bad)
	}
}

func TestTheAttemptLimitHoldsInARushOnTwoProcesses(t *testing.T) {
	f := setUp(t)
	homework := courses.Assignment{
		ID: "hw", Title: "Homework", Terms: courses.Terms{MaxAttempts: 2}, Exercises: []string{"e"},
	}
	lt.Must(f.grades.SaveAssignment(t.Context(), "c", homework))
	services := []*Service{f.Service, newService(f.pool)}
	const students, tries = 20, 6
	var senders sync.WaitGroup
	taken := make(chan uuid.UUID, students*tries)
	for student := range students {
		r := f.incoming(fmt.Sprint(student), "e", "").Request
		for try := range tries {
			senders.Go(func() {
				if id, err := services[try%2].Accept(t.Context(), f.staff, r); err == nil {
					taken <- id
				}
			})
		}
	}
	senders.Wait()
	close(taken)
	counts := map[string]int{}
	for id := range taken {
		counts[f.get(id, 0).Student]++
	}
	for student := range students {
		if n := counts[fmt.Sprint(student)]; n != 2 {
			t.Errorf("student %d has %d answers", student, n)
		}
	}
	if n := f.count(`SELECT count(*) FROM submissions`); n != 2*students {
		t.Errorf("%d are stored", n)
	}
}
