package notation

import (
	"slices"
	"strings"
)

// stateKey is equal for the spellings of one state: {q1, q0} and {q0,q1}, or
// {q0}, (q0) and q0.
func stateKey(name span) string {
	name = name.bare()
	if members, ok := setMembers(name); ok {
		keys := make([]string, len(members))
		for i, member := range members {
			keys[i] = nameKey(strings.ReplaceAll(member.bare().text, " ", ""))
		}
		slices.Sort(keys)
		switch len(keys) {
		case 0:
			return "∅"
		case 1:
			return keys[0]
		}
		return "{" + strings.Join(keys, ",") + "}"
	}
	for _, pair := range []string{"()", "<>"} {
		if inside, ok := name.within(pair[:1], pair[1:]); ok && plainState.MatchString(inside.text) {
			name = inside
		}
	}
	if whole, ok := strings.CutSuffix(name.text, ".0"); ok && isNumber(whole) {
		return whole // as a spreadsheet may write a number
	}
	if slices.Contains(emptySetSpellings, name.text) {
		return "∅"
	}
	return nameKey(strings.ReplaceAll(name.text, " ", ""))
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func setMembers(name span) ([]span, bool) {
	inside, ok := name.bracketed("{}")
	if !ok {
		if inside, ok = name.bracketed("[]"); !ok {
			return nil, false
		}
	}
	return inside.items(), true
}
