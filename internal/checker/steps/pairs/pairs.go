// Package pairs has the pair automaton of two given DFAs, as a construction whose states
// students write as (p, q).
package pairs

import (
	"fmt"
	"strings"

	"grader/internal/checker/steps/given"
	"grader/internal/checker/steps/transitions"
	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/theory/automata"
)

// Factors are two DFAs over one alphabet. Either may lack some moves.
type Factors struct{ First, Second *given.Automaton }

// pack never returns 0, which is the state of a blank cell.
func pack(p, q int) transitions.State { return transitions.State(p+1)<<8 | transitions.State(q) }

// Unpack returns the two states of a pair. Either may be given.Nowhere.
func Unpack(pair transitions.State) (p, q int) { return int(pair>>8) - 1, int(pair & 0xff) }

// Construction returns the pair automaton that accepts by op. It leaves WhyAccept to the caller.
func (f Factors) Construction(op automata.Operation) transitions.Construction {
	return transitions.Construction{
		Alphabet: f.First.Alphabet,
		Starts:   []transitions.State{pack(f.First.Starts.First(), f.Second.Starts.First())},
		Next: func(from transitions.State, a automata.Symbol) []transitions.State {
			if from == 0 {
				return []transitions.State{0}
			}
			p, q := Unpack(from)
			return []transitions.State{pack(f.First.Next(p, a), f.Second.Next(q, a))}
		},
		Accepts: func(pair transitions.State) []bool {
			p, q := Unpack(pair)
			return []bool{pair != 0 && op(f.First.Accepting.Has(p), f.Second.Accepting.Has(q))}
		},
		MayBeUnreached: func(transitions.State) bool { return true },
		Read:           f.Read,
		Spell:          f.Spell,
		IsGivenState:   func(scan.Text) bool { return false },
		WhyStart:       finding.NotTheStartPair,
		WhyNext:        f.whyNext,
	}
}

func (f Factors) whyNext(from transitions.State, a automata.Symbol, got transitions.State) finding.Why {
	if from == 0 || got == 0 {
		return finding.NotAPair
	}
	p, q := Unpack(from)
	gotP, gotQ := Unpack(got)
	symbol := f.First.Alphabet.Name(a)
	if gotP != f.First.Next(p, a) {
		return finding.FactorMovesElsewhere(true, stateName(f.First, p), symbol, stateName(f.First, gotP))
	}
	return finding.FactorMovesElsewhere(false, stateName(f.Second, q), symbol, stateName(f.Second, gotQ))
}

func stateName(dfa *given.Automaton, q int) string {
	if q == given.Nowhere {
		return "∅"
	}
	return dfa.States.Name(q)
}

// Spell writes a pair as (p, q).
func (f Factors) Spell(pair transitions.State) string {
	if pair == 0 {
		return "∅"
	}
	p, q := Unpack(pair)
	return fmt.Sprintf("(%s, %s)", stateName(f.First, p), stateName(f.Second, q))
}

// Read takes (p0, q1), p0q1 and, if both automata have the same stem, q01. The order of the two
// states matters only if the automata share a name. Where the two are written apart, an unknown
// name is the dead state of a DFA that lacks some moves. The error is a finding.Finding.
func (f Factors) Read(t scan.Text) (transitions.State, error) {
	splits, writtenApart := splitInTwo(t)
	orderMatters := f.First.States.Overlaps(f.Second.States)
	find := func(dfa, other *given.Automaton, key string) int {
		q := dfa.States.Find(key)
		if q < 0 && writtenApart && !dfa.IsCompleteDFA() && (orderMatters || other.States.Find(key) < 0) {
			return given.Nowhere
		}
		return q
	}
	// firstAt is the side on which the first automaton's state is written.
	for firstAt := range 2 {
		var found transitions.State
		for _, keys := range splits {
			p := find(f.First, f.Second, keys[firstAt])
			q := find(f.Second, f.First, keys[1-firstAt])
			if p < 0 || q < 0 {
				continue
			}
			if found != 0 && found != pack(p, q) {
				return 0, finding.UnclearSet(t.String(), f.Spell(found), f.Spell(pack(p, q))).At(t.At())
			}
			found = pack(p, q)
		}
		if found != 0 {
			return found, nil
		}
		if orderMatters {
			break
		}
	}
	if t.MeansNothing() {
		return 0, nil
	}
	return 0, finding.UnknownPair(t.String(), f.Spell(pack(0, 0))).At(t.At())
}

// splitInTwo returns each way to read a text as the keys of two names.
func splitInTwo(t scan.Text) (splits [][2]string, writtenApart bool) {
	const maxJoinedLength = 256
	inside, _ := t.Trim().Inside("(){}[]<>")
	fields := inside.Fields(" \t,;×/")
	if len(fields) == 2 {
		return [][2]string{{fields[0].Key(), fields[1].Key()}}, true
	}
	if key := inside.Key(); len(fields) == 1 && len(key) <= maxJoinedLength {
		for i := 1; i < len(key); i++ {
			splits = append(splits, [2]string{strings.TrimRight(key[:i], "_-"), key[i:]})
		}
	}
	return splits, false
}
