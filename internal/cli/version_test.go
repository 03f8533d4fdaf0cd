package cli_test

import (
	"regexp"
	"strings"
	"testing"

	"grader/internal/checker"
	"grader/internal/cli"
)

func TestBothProgramsPrintTheirVersion(t *testing.T) {
	rest := ` \S+, commit \w+, checker version ` + checker.Version + "\n$"
	got := grader(t, "", "--version")
	if got.status != 0 || got.err != "" || !regexp.MustCompile("^grader"+rest).MatchString(got.out) {
		t.Errorf("grader: %+v", got)
	}
	var out strings.Builder
	status := cli.Worker(t.Context(), []string{"--version"}, cli.Streams{Out: &out, Err: &out})
	if status != 0 || !regexp.MustCompile("^worker"+rest).MatchString(out.String()) {
		t.Errorf("worker: status %d, %q", status, out.String())
	}
}
