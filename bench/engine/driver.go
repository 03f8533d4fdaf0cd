package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"grader/internal/theory/automata"
)

// A driver is a peer's process. It stays up between rounds, so that Java's compiler
// has warmed up.
//
// A request is a line with a task and the path of a file. The file has a count, and
// then an input on each line. The driver builds the inputs, starts its clock, and
// replies with a line: the CPU time in nanoseconds, and then the answers.
type driver struct {
	peer     peer
	process  *exec.Cmd
	requests io.Writer
	replies  *bufio.Reader
}

func startDriver(ctx context.Context, p peer) (*driver, error) {
	process := exec.CommandContext(ctx, p.start[0], p.start[1:]...)
	process.Stderr = os.Stderr
	requests, err := process.StdinPipe()
	if err != nil {
		return nil, err
	}
	replies, err := process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := process.Start(); err != nil {
		return nil, p.missing(err)
	}
	return &driver{p, process, requests, bufio.NewReader(replies)}, nil
}

// Killing fails only if the process has ended, and Wait then reports the kill.
func (d *driver) kill() { _ = d.process.Process.Kill() }

func (d *driver) close() {
	d.kill()
	_ = d.process.Wait()
}

// run ends the process if it passes the limit on the wall clock.
func (d *driver) run(t task, path string, limit time.Duration) (round, error) {
	timer := time.AfterFunc(limit, d.kill)
	var reply string
	_, err := fmt.Fprintln(d.requests, t, path)
	if err == nil {
		reply, err = d.replies.ReadString('\n')
	}
	if !timer.Stop() {
		return round{time: limit, tooSlow: true}, nil
	} else if err != nil {
		return round{}, d.peer.missing(err)
	}
	var numbers []int
	for field := range strings.SplitSeq(strings.TrimSpace(reply), " ") {
		n, err := strconv.Atoi(field)
		if err != nil {
			return round{}, fmt.Errorf("%s's reply: %w", d.peer.name, err)
		}
		numbers = append(numbers, n)
	}
	return round{time: time.Duration(numbers[0]), answers: numbers[1:]}, nil
}

// encode returns a workload's file.
func encode(w workload) []byte {
	lines := slices.Clone(w.regexes)
	for _, n := range w.automata {
		lines = append(lines, encodeAutomaton(n))
	}
	return fmt.Appendf(nil, "%d\n%s\n", len(lines), strings.Join(lines, "\n"))
}

// encodeAutomaton gives the numbers of states and of moves, 1 or 0 for whether each
// state accepts, and each move's source, symbol and target. The start, of which
// there must be one, trades places with state 0, as foma needs.
func encodeAutomaton(n *automata.NFA) string {
	swapped := func(q automata.State) automata.State {
		switch q {
		case 0:
			return n.Starts[0]
		case n.Starts[0]:
			return 0
		default:
			return q
		}
	}
	line := fmt.Appendf(nil, "%d %d", n.States(), len(n.Moves))
	for q := range automata.State(n.States()) {
		if n.Accepting[swapped(q)] {
			line = append(line, " 1"...)
		} else {
			line = append(line, " 0"...)
		}
	}
	for _, m := range n.Moves {
		line = fmt.Appendf(line, " %d %d %d", swapped(m.From), m.On, swapped(m.To))
	}
	return string(line)
}
