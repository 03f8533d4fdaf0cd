// Engine times the automata algorithms against foma, OpenFst and dk.brics, and fails
// if any answers differ. Run it with make bench-engine; an argument keeps only the
// workloads whose names start with it.
package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, strings.Join(os.Args[1:], " "))
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench-engine:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, prefix string) error {
	if err := prepare(ctx); err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "bench-engine")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	fmt.Print("Median CPU time for one input. In brackets is grader's time over the peer's.\n\n")
	fmt.Println(header())
	for w := range workloads {
		if !strings.HasPrefix(w.name, prefix) {
			continue
		}
		results, err := measureLibraries(ctx, folder, w)
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		fmt.Println(row(w.name, results))
	}
	if name := "c. Regex to minimal DFA, as a process"; strings.HasPrefix(name, prefix) {
		results, err := measureConversions(ctx, folder)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		fmt.Println(row(name, results))
	}
	cpu, wall, err := timeCheck(ctx, folder)
	if err == nil {
		fmt.Printf("\nAll answers agree. grader check on one small answer takes %s (%s of CPU).\n",
			formatTime(wall), formatTime(cpu))
	}
	return err
}

func prepare(ctx context.Context) error {
	if _, err := exec.LookPath("foma"); err != nil {
		return fmt.Errorf("install Debian's foma: %w", err)
	}
	if err := os.MkdirAll(binaries, 0o750); err != nil {
		return err
	}
	for _, p := range peers {
		if err := p.compile(ctx); err != nil {
			return err
		}
	}
	return buildGrader(ctx)
}

func measureLibraries(ctx context.Context, folder string, w workload) (map[string]result, error) {
	path := filepath.Join(folder, "inputs")
	if err := os.WriteFile(path, encode(w), 0o600); err != nil {
		return nil, err
	}
	jobs, err := jobsOf(ctx, w)
	if err != nil {
		return nil, err
	}
	implementations := []implementation{{ours, func() (round, error) { return runJobs(ctx, jobs) }}}
	for _, p := range peers {
		if w.task == compareRegexes && !p.readsRegexes {
			continue
		}
		d, err := startDriver(ctx, p)
		if err != nil {
			return nil, err
		}
		defer d.close()
		runPeer := func() (round, error) { return d.run(w.task, path, w.timeLimit()) }
		implementations = append(implementations, implementation{p.name, runPeer})
	}
	return measure(implementations, w.warmUps, w.rounds, w.known)
}
