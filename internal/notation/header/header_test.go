package header_test

import (
	"testing"

	"grader/internal/notation/header"
	"grader/internal/notation/scan"
)

func TestHeadersAreRead(t *testing.T) {
	for _, c := range []struct {
		line  string
		key   header.Key
		value string
	}{
		{"start: q0", header.Start, "q0"},
		{"Stări finale: p, q", header.Accept, "p, q"},
		{"F = {q2}", header.Accept, "{q2}"},
		{"p and q are final.", header.Accept, "p and q"},
		{"stack-start: Z", header.StackStart, "Z"},
		{"M = (Q, Σ, δ, q0, F)", header.Tuple, "(Q, Σ, δ, q0, F)"},
	} {
		h, ok := header.Parse(scan.NewText(c.line))
		if !ok || h.Key != c.key || h.Value.String() != c.value {
			t.Errorf("%q: got key %d and value %q, %t", c.line, h.Key, h.Value, ok)
		}
	}
}

func TestMovesRulesAndTitlesAreNoHeaders(t *testing.T) {
	for _, line := range []string{"F: a → p", "q0: a p, b q", "S ::= aS", "start", "This is the final answer"} {
		if header.Is(scan.NewText(line)) {
			t.Errorf("%q was taken for a header", line)
		}
	}
}
