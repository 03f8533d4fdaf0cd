package machines

import (
	"slices"
	"strings"

	"grader/internal/notation/scan"
)

// stateKey is equal for the spellings of one state: {q1, q0} and {q0,q1}, or
// {q0}, (q0) and q0.
func stateKey(name scan.Text) string {
	name = name.Unquoted()
	if members, ok := setMembers(name); ok {
		keys := make([]string, len(members))
		for i, member := range members {
			keys[i] = scan.FoldIndices(strings.ReplaceAll(member.Unquoted().Raw(), " ", ""))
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
		if inside, ok := name.Between(pair[:1], pair[1:]); ok && scan.IsPlainName(inside.Raw()) {
			name = inside
		}
	}
	if whole, ok := strings.CutSuffix(name.Raw(), ".0"); ok && scan.IsNumber(whole) {
		return whole // as a spreadsheet may write a number
	}
	if scan.SpellsEmptySet(name.Raw()) {
		return "∅"
	}
	return scan.FoldIndices(strings.ReplaceAll(name.Raw(), " ", ""))
}

func setMembers(name scan.Text) ([]scan.Text, bool) {
	inside, ok := name.Inside("{}")
	if !ok {
		inside, ok = name.Inside("[]")
		if !ok {
			return nil, false
		}
	}
	return inside.Items(), true
}
