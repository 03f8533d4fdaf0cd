package main

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// ours is this project's name among the implementations.
const ours = "grader"

// header starts a Markdown table, for docs/performance.md.
func header() string {
	cells := []string{"Workload", ours}
	for _, p := range peers {
		cells = append(cells, p.name)
	}
	return "| " + strings.Join(cells, " | ") + " |\n|---|" + strings.Repeat("--:|", len(cells)-1)
}

// row follows each peer's time with ours as a share of it.
func row(name string, results map[string]result) string {
	cells := []string{name, formatTime(results[ours].time)}
	for _, p := range peers {
		r, ran := results[p.name]
		ratio := significant(float64(results[ours].time)/float64(r.time), 2)
		switch {
		case !ran:
			cells = append(cells, "")
		case r.tooSlow:
			cells = append(cells, fmt.Sprintf("> %s (< %s)", formatTime(r.time), ratio))
		default:
			cells = append(cells, fmt.Sprintf("%s (%s)", formatTime(r.time), ratio))
		}
	}
	return "| " + strings.Join(cells, " | ") + " |"
}

func formatTime(d time.Duration) string {
	switch {
	case d >= time.Second:
		return significant(d.Seconds(), 3) + " s"
	case d >= time.Millisecond:
		return significant(d.Seconds()*1e3, 3) + " ms"
	}
	return significant(d.Seconds()*1e6, 3) + " µs"
}

// significant rounds to so many digits, and uses no exponent.
func significant(x float64, digits int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
