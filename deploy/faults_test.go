//go:build faults

// Package deploy_test runs docker-compose.yml, and breaks it. See "make faults".
package deploy_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"grader/internal/checker"
	"grader/internal/classroom/gradebook"
	"grader/internal/classroom/submissions"
	lt "grader/internal/languagetest"
)

var inFlight = flag.Int("submissions", 5000, "how many are waiting when the faults begin")

func TestEveryAcknowledgedAnswerIsGradedAndCountedOnce(t *testing.T) {
	c := newClass(startCluster(t, 3))
	c.call("PUT /courses/c/assignments/hw", `{"title": "Homework", "exercises": ["regex", "dfa", "grammar"]}`)
	c.listen()
	workers := c.containers("worker")
	api := c.containers("api")[0]
	c.docker("stop", workers...)
	var senders sync.WaitGroup
	for range 10 {
		senders.Go(func() {
			for range *inFlight / 10 {
				c.submit(inTurn)
			}
		})
	}
	senders.Wait()

	var enough atomic.Bool
	stopSending := func() {
		enough.Store(true)
		senders.Wait()
	}
	t.Cleanup(stopSending)
	for range 4 {
		senders.Go(func() {
			for ; !enough.Load(); time.Sleep(100 * time.Millisecond) {
				c.submit(inTurn)
			}
		})
	}
	c.docker("start", workers...)
	announce := func(fault string) { t.Logf("%s, with %s pending", fault, c.pending()) }

	announce("killing a worker")
	orphans := c.pauseWhileGrading(workers[0])
	killedAt := c.sql(`SELECT now()`)
	c.docker("kill", workers[0])

	announce("killing the API")
	c.docker("kill", api)
	c.docker("start", api)

	announce("restarting Postgres")
	c.restartPostgresUnderAWaitingClient(workers[1:])

	announce("cutting a worker off")
	c.pauseWhileGrading(workers[1])
	c.docker("network", "disconnect", c.network(), workers[1])
	c.docker("unpause", workers[1])
	time.Sleep(30 * time.Second) // long enough for its jobs to be given to others
	c.docker("network", "connect", c.network(), workers[1])
	c.docker("stop", workers[2]) // so that only the worker that was cut off is left to grade
	c.awaitGrade(c.submit(inTurn))

	announce("restarting each in turn")
	for _, id := range append(workers, api) {
		c.docker("stop", id)
		if status := c.docker("inspect", "--format", "{{.State.ExitCode}}", id); status != "0" && id != workers[0] {
			t.Errorf("a graceful stop ended with the status %s:\n%s", status, c.docker("logs", "--tail", "5", id))
		}
		c.docker("start", id)
		c.awaitHealth(id)
	}

	stopSending()
	c.await("every grade", func() bool { return c.pending() == "0" })
	c.await("every webhook", func() bool {
		return c.sql(`SELECT count(*) FROM deliveries WHERE state = 'pending'`) == "0"
	})
	seconds := c.sql(`SELECT extract(epoch FROM max(graded_at) - '` + killedAt + `')
		FROM submissions WHERE job_id IN (` + orphans + `)`)
	rescue := lt.Must(strconv.ParseFloat(seconds, 64))
	t.Logf("the killed worker's answers were graded %.0f s later", rescue)
	if rescue > 60 {
		t.Error("that is over a minute")
	}
	c.checkEveryAnswer()
}

// pauseWhileGrading pauses a worker while it is grading, and returns the ids of those jobs.
func (c *class) pauseWhileGrading(worker string) (jobs string) {
	c.await(worker+" to be grading", func() bool {
		// Most answers are graded too fast to be caught.
		c.submit(func(int) sample { return sample{"regex", "(a|b)*ab|(a?b?){300}ab", checker.Correct} })
		c.docker("pause", worker)
		jobs = c.sql(`SELECT string_agg(j.id::text, ',') FROM river_job j JOIN submissions s ON s.job_id = j.id
			WHERE s.status = 'pending' AND j.state = 'running'
				AND j.attempted_by[cardinality(j.attempted_by)] LIKE '` + worker + `%'`)
		if jobs == "" {
			c.docker("unpause", worker)
		}
		return jobs != ""
	})
	return jobs
}

func (c *class) awaitGrade(id string) {
	c.await(id+" to be graded", func() bool {
		_, reply := c.try("GET /submissions/"+id+"?wait=60s", "", "")
		return strings.Contains(string(reply), `"status":"graded"`)
	})
}

// restartPostgresUnderAWaitingClient checks that the client is still woken by its grade. The answer
// is moved to the head of its queue, so that one wait is enough.
func (c *class) restartPostgresUnderAWaitingClient(workers []string) {
	c.submit(inTurn) // returns once the API is back
	c.docker("pause", workers...)
	id := c.submit(inTurn)
	c.sql(`UPDATE river_job SET scheduled_at = now() - interval '1 hour'
		WHERE id = (SELECT job_id FROM submissions WHERE id = '` + id + `')`)
	replied := make(chan string, 1)
	go func() {
		began := time.Now()
		status, reply := c.try("GET /submissions/"+id+"?wait=60s", "", "")
		replied <- fmt.Sprintf("%d, woken: %v, %s", status, time.Since(began) < submissions.MaxWait, reply)
	}()
	time.Sleep(2 * time.Second)
	db := c.containers("db")[0]
	c.docker("kill", db)
	c.docker("unpause", workers...)
	c.docker("start", db)
	reply := <-replied
	if !strings.HasPrefix(reply, "200, woken: true") || !strings.Contains(reply, `"status":"graded"`) {
		c.t.Errorf("the waiting client got %s", reply)
	}
}

// checkEveryAnswer checks that each answer was stored, graded, announced and counted exactly once.
func (c *class) checkEveryAnswer() {
	stored := c.stored()
	c.mu.Lock()
	defer c.mu.Unlock()
	if sent := int(c.sent.Load()); len(stored) != sent || len(c.acknowledged) != sent {
		c.t.Errorf("%d sent, %d acknowledged, %d stored", sent, len(c.acknowledged), len(stored))
	}
	attempts := 0
	for _, s := range stored {
		want := c.acknowledged[s.ID.String()].verdict
		events := c.heard[s.ID.String()]
		if s.Report == nil || s.Report.Verdict != want || len(events) != 1 {
			c.t.Fatalf("%+v should be %s, with one event; there were %v", s, want, events)
		}
		for _, verdict := range events {
			if verdict != want {
				c.t.Errorf("the LMS heard that %s is %s", s.ID, verdict)
			}
		}
		if want != checker.Invalid {
			attempts++
		}
	}
	var book gradebook.Gradebook
	lt.Must(0, json.Unmarshal(c.call("GET /courses/c/gradebook", ""), &book))
	for _, row := range book.Rows {
		for _, grade := range row.Grades {
			attempts -= grade.Attempts
		}
	}
	if attempts != 0 {
		c.t.Errorf("the gradebook lacks %d attempts", attempts)
	}
	c.t.Logf("%d submissions were checked; %d requests had to be repeated", len(stored), c.retries.Load())
}
