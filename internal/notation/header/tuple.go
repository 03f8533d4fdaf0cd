package header

import (
	"strings"

	"grader/internal/notation/scan"
)

var tupleEnding = scan.Lazy(`(?:[\s,]*\b(?:where|with|unde)\b[^(){}]*|\.)$`)

// TupleParts returns the parts of "(Q, Σ, δ, q0, F), where", or nil.
func TupleParts(value scan.Text) []scan.Text {
	if !strings.HasPrefix(value.Raw(), "(") && !strings.HasPrefix(value.Raw(), "<") {
		return nil
	}
	value = value.ReplaceText(tupleEnding, "")
	inside, ok := value.Inside("()")
	if !ok {
		inside, ok = value.Between("<", ">")
		if !ok {
			return nil
		}
	}
	return inside.Split(",")
}
