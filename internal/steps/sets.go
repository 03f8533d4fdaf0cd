package steps

import (
	"fmt"
	"iter"
	"math/bits"
	"regexp"
	"slices"
	"strings"

	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
)

// A set holds states or variables, a bit for each.
type set uint64

const maxMembers = 64

func only[N ~int | ~int32](member N) set { return 1 << member }

func (s set) has(member int) bool { return s&only(member) != 0 }

func (s set) size() int { return bits.OnesCount64(uint64(s)) }

func (s set) first() int { return bits.TrailingZeros64(uint64(s)) }

func (s set) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(rest.first()); rest &= rest - 1 {
		}
	}
}

func setOf(flags []bool) (s set) {
	for i, flag := range flags {
		if flag {
			s |= only(i)
		}
	}
	return s
}

// A universe names the members of sets.
type universe struct {
	what        finding.Thing
	names, keys []string
	// stem is the q of q0, q1 and q2, if all the names have one.
	stem string
}

var numbered = regexp.MustCompile(`^(\pL+)\d+$`)

func newUniverse(field checker.Field, what finding.Thing, names []string) (universe, error) {
	u := universe{what: what, names: names}
	if len(names) > maxMembers {
		return u, checker.FieldError{Field: field, Err: fmt.Errorf("has more than %d %s", maxMembers, what)}
	}
	for i, name := range names {
		if !notation.IsPlainName(name) {
			return u, checker.FieldError{Field: field, Err: fmt.Errorf("%.40q could not be written in a set: use letters and digits", name)}
		}
		u.keys = append(u.keys, notation.NameKey(name))
		if m := numbered.FindStringSubmatch(u.keys[i]); m != nil && (i == 0 || m[1] == u.stem) {
			u.stem = m[1]
		} else {
			u.stem = ""
		}
	}
	return u, nil
}

func (u universe) all() set { return 1<<len(u.names) - 1 }

func (u universe) list(s set) (names []string) {
	for member := range s.members() {
		names = append(names, u.names[member])
	}
	return names
}

func (u universe) spell(s set) string {
	if s == 0 {
		return "∅"
	}
	return "{" + strings.Join(u.list(s), ", ") + "}"
}

// find returns the member that a key names, or -1. It takes Q1 and 1 for q1.
func (u universe) find(key string) int {
	if i := slices.Index(u.keys, key); i >= 0 {
		return i
	}
	found := -1
	for i, k := range u.keys {
		if strings.EqualFold(k, key) && len(k) > 1 || u.stem != "" && k == u.stem+key {
			if found >= 0 {
				return -1
			}
			found = i
		}
	}
	return found
}

func (u universe) freshName(name string) string {
	for u.find(name) >= 0 {
		name += "'"
	}
	return name
}

func (u universe) readOne(t notation.Text) (int, error) {
	if member := u.find(t.Key()); member >= 0 {
		return member, nil
	}
	return 0, finding.UnknownMember(t.String(), u.what, u.names).At(t.At())
}

var indexedSet = regexp.MustCompile(`^\pL+_?(\{.*\})$`)

// read takes {q0, q2}, q0 q2, q0q2, q₀₂ and q_{0,2}. A blank is the empty set.
func (u universe) read(t notation.Text) (s set, err error) {
	if m := t.Match(indexedSet); m != nil {
		t = m[1]
	}
	t, _ = t.Trim().Inside("{}[]()<>")
	for _, item := range t.Fields(" \t\n,;∪≡") {
		item, _ = item.Inside("{}")
		if member := u.find(item.Key()); member >= 0 {
			s |= only(member)
			continue
		}
		if item.MeansNothing() {
			continue
		}
		members, err := u.readJoined(item)
		if err != nil {
			return 0, err
		}
		s |= members
	}
	return s, nil
}

// readJoined reads names that are run together, if they can be parted in one way only.
func (u universe) readJoined(t notation.Text) (set, error) {
	key := t.Key()
	readings := u.partings(key, "")
	if digits := strings.TrimPrefix(key, u.stem); len(readings) == 0 && u.stem != "" {
		readings = u.partings(digits, u.stem)
	}
	switch len(readings) {
	case 0:
		return 0, finding.UnknownMember(t.String(), u.what, u.names).At(t.At())
	case 1:
		return readings[0], nil
	}
	return 0, finding.UnclearSet(t.String(), u.spell(readings[0]), u.spell(readings[1])).At(t.At())
}

// partings returns up to two sets whose members, less the stem, spell the text with
// no repeat.
func (u universe) partings(text, stem string) []set {
	const longest, kept = 256, 4
	if text == "" || len(text) > longest {
		return nil
	}
	upTo := make([][]set, len(text)+1)
	upTo[0] = []set{0}
	for i := range len(text) {
		for member, key := range u.keys {
			key = strings.TrimPrefix(key, stem)
			if !strings.HasPrefix(text[i:], key) {
				continue
			}
			for _, s := range upTo[i] {
				if next := &upTo[i+len(key)]; !s.has(member) && len(*next) < kept && !slices.Contains(*next, s|only(member)) {
					*next = append(*next, s|only(member))
				}
			}
		}
	}
	return upTo[len(text)][:min(2, len(upTo[len(text)]))]
}
