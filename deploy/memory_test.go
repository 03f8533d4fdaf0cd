//go:build faults

package deploy_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"grader/internal/classroom/submissions"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
)

// filled adds pieces to a head until the text is as long as an answer may be.
func filled(head string, piece func(i int) string) string {
	text := []byte(head)
	for i := 0; len(text)+len(piece(i)) < notation.MaxBytes; i++ {
		text = append(text, piece(i)...)
	}
	return string(text)
}

// numbered makes each piece from a format that takes the piece's number and the next.
func numbered(format string) func(int) string {
	return func(i int) string { return fmt.Sprintf(format, i, i+1) }
}

// worstAnswers are those known to need the most memory.
func worstAnswers() []sample {
	const head = "start: q0\naccept: q1\n"
	var dense strings.Builder
	for i := range 60 * 60 {
		fmt.Fprintf(&dense, "δ(q%d,ε,ε)=(q%d,AB)\nδ(q%[1]d,a,A)=(q%[2]d,ε)\nδ(q%[1]d,b,B)=(q%[2]d,ε)\n", i/60, i%60)
	}
	return []sample{
		{exercise: "regex", answer: "(a|b)*ab|(a|b)*a(a|b){5000}b"},
		{exercise: "regex", answer: "(a|b)*ab|(a?b?){3000}ab"},
		{exercise: "regex", answer: "(a*b*){30000}ab"},
		{exercise: "regex", answer: filled("", func(int) string { return "." })},
		{exercise: "dfa", answer: filled(head, numbered("q%d a q%d\n"))},
		{exercise: "dfa", answer: filled(head+"q0 ", func(int) string { return "a," })[:notation.MaxBytes-9] + "a q1"},
		{exercise: "grammar", answer: "S -> ε | a | b | " + strings.Repeat("S", 150000)},
		{exercise: "grammar", answer: filled("", numbered("A_%d -> aA_%d | b\n"))},
		{exercise: "grammar", answer: filled("S -> ", func(int) string { return "|" })},
		{exercise: "pda", answer: head + dense.String()},
		{exercise: "pda", answer: filled(head, numbered("δ(q%d,a,ε)=(q%d,A)\n"))},
	}
}

func TestTheWorstAnswersFitAWorkersMemoryCap(t *testing.T) {
	c := newClass(startCluster(t, 1))
	for _, worst := range worstAnswers() {
		for range 2 { // the worker grades two answers at once
			c.submit(func(int) sample { return worst })
		}
	}
	c.await("every grade", func() bool { return c.pending() == "0" })
	for _, s := range c.stored() {
		if s.Status != submissions.Graded {
			t.Errorf("%.60q is %s", c.acknowledged[s.ID.String()].answer, s.Status)
		}
	}
	worker := c.containers("worker")[0]
	got := c.docker("inspect", "--format", "{{.HostConfig.Memory}} {{.RestartCount}} {{.State.OOMKilled}}", worker)
	if got != "2147483648 0 false" {
		t.Errorf("the cap, the restarts and whether it ran out of memory: %s", got)
	}
	status := lt.Must(os.ReadFile("/proc/" + c.docker("inspect", "--format", "{{.State.Pid}}", worker) + "/status"))
	t.Logf("the worker's peak was %s", regexp.MustCompile(`VmHWM:\s*(.*)`).FindSubmatch(status)[1])
}
