package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"
)

const grader = binaries + "/grader"

func buildGrader(ctx context.Context) error {
	build := exec.CommandContext(ctx, "go", "build", "-o", grader, "./cmd/grader")
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building grader: %w\n%s", err, output)
	}
	return nil
}

// A timedProcess has run to its end.
type timedProcess struct {
	cpu, wall time.Duration
	output    []byte
}

// runProcess sends the output to a file, so that no reader competes for a core.
func runProcess(ctx context.Context, folder, name string, args ...string) (timedProcess, error) {
	out, err := os.Create(filepath.Join(folder, "output"))
	if err != nil {
		return timedProcess{}, err
	}
	defer out.Close()
	process := exec.CommandContext(ctx, name, args...)
	process.Stdout, process.Stderr = out, os.Stderr
	start := time.Now()
	if err := process.Run(); err != nil {
		return timedProcess{}, fmt.Errorf("%s: %w", name, err)
	}
	p := timedProcess{cpu: process.ProcessState.UserTime() + process.ProcessState.SystemTime(), wall: time.Since(start)}
	p.output, err = os.ReadFile(out.Name())
	return p, err
}

// A move's line is "q0 a q1" from us, and "0 1 a a" with tabs from foma.
var moveLine = regexp.MustCompile(`^(?:q\d+ [ab] q\d+|\d+\t\d+\t[ab]\t[ab])\n`)

// measureConversions times whole programs from a regex to its minimal DFA as text. The
// answer is the number of moves.
func measureConversions(ctx context.Context, folder string) (map[string]result, error) {
	regex := filepath.Join(folder, "regex")
	if err := os.WriteFile(regex, []byte("(a|b)*a(a|b)^16"), 0o600); err != nil {
		return nil, err
	}
	program := func(name string, args ...string) func() (round, error) {
		return func() (round, error) {
			p, err := runProcess(ctx, folder, name, args...)
			moves := 0
			for line := range bytes.Lines(p.output) {
				if moveLine.Match(line) {
					moves++
				}
			}
			return round{time: p.cpu, answers: []int{moves}}, err
		}
	}
	return measure([]implementation{
		{ours, program(grader, "convert", regex, "--to", "min-dfa", "--budget", "unlimited")},
		{"foma", program("foma", "-q", "-e", "regex [a|b]* a [a|b]^16;", "-e", "write att", "-s")},
	}, 1, 7, []int{2 << 17})
}

// timeCheck returns the medians for a process that grades one right answer.
func timeCheck(ctx context.Context, folder string) (cpu, wall time.Duration, err error) {
	exercise := filepath.Join(folder, "exercise.yaml")
	answer := filepath.Join(folder, "answer")
	for path, text := range map[string]string{
		exercise: "id: ends-in-ab\nkind: dfa\nalphabet: [a, b]\nreference: (a|b)*ab\nrequire: [minimal]\n",
		answer:   "start: p\naccept: r\np a q\np b p\nq a q\nq b r\nr a q\nr b p\n",
	} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			return 0, 0, err
		}
	}
	var cpus, walls []time.Duration
	for range 31 {
		p, err := runProcess(ctx, folder, grader, "check", exercise, answer)
		if err != nil {
			return 0, 0, err
		}
		cpus = append(cpus, p.cpu)
		walls = append(walls, p.wall)
	}
	return median(cpus), median(walls), nil
}
