package steps_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"grader/internal/automata"
	"grader/internal/grammar"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/steps"
)

// These checks read a solution's text, and use only the plain simulators.

var shortWords = lt.Words(2, 7)

func TestSolutionsAgreeWithBruteForce(t *testing.T) {
	checks := map[steps.Kind]func(subject, string){
		steps.Run: checkRun, steps.Words: checkWords, steps.EpsilonClosure: checkClosures, steps.SubsetConstruction: checkSubsets,
		steps.TableFilling: checkFilling, steps.Product: checkProduct, steps.StateElimination: checkElimination,
		steps.NormalFormSteps: checkNormalForm, steps.CYK: checkCYK, steps.Derivation: checkDerivation, steps.Decide: checkDecision,
	}
	forInstances(t, 12, func(s subject, _ *rand.Rand) { checks[steps.Kind(s.Kind)](s, s.solution()) })
}

func (s subject) expect(holds bool, what string) {
	if s.t.Helper(); !holds {
		s.t.Fatalf("%s is wrong in\n%s\n%s", what, s, s.solution())
	}
}

func (s subject) word(text string) automata.Word {
	return lt.Must(notation.ReadWord(text, s.task.Options().Alphabet))
}

func members(cell string) []string {
	return slices.Sorted(slices.Values(regexp.MustCompile(`\w+`).FindAllString(cell, -1)))
}

func stateNamed(doc *notation.Document, name string) []automata.State {
	return []automata.State{automata.State(slices.Index(doc.StateNames(), name))}
}

// ends tries each state as the only accepting one.
func (s subject) ends(doc *notation.Document, starts []automata.State, w automata.Word) (names []string) {
	for q, state := range doc.StateNames() {
		accepting := make([]bool, len(doc.StateAt))
		accepting[q] = true
		if lt.Accepts(s.t, automata.NewNFA(2, starts, accepting, doc.NFA().Moves), w) {
			names = append(names, state)
		}
	}
	return slices.Sorted(slices.Values(names))
}

func checkRun(s subject, answer string) {
	given, word := s.object(s.Given), s.word(s.Word)
	configurations := regexp.MustCompile(`\((.*), (\S+)\)`).FindAllStringSubmatch(answer, -1)
	s.expect(len(configurations) == len(word)+1, "the length")
	for i, c := range configurations {
		s.expect(slices.Equal(members(c[1]), s.ends(given, given.NFA().Starts, word[:i])) && slices.Equal(s.word(c[2]), word[i:]), c[0])
	}
}

func checkWords(s subject, answer string) {
	for _, side := range []string{"in", "out"} {
		for text := range strings.SplitSeq(section(answer, side), ", ") {
			s.expect(lt.Accepts(s.t, s.object(s.Given), s.word(text)) == (side == "in"), text)
		}
	}
}

func checkClosures(s subject, answer string) {
	given := s.object(s.Given)
	for _, row := range grid(section(answer, "closures")) {
		for i, w := range shortWords[:3] {
			s.expect(slices.Equal(members(row[i+1]), s.ends(given, stateNamed(given, row[0]), w)), row[0])
		}
	}
}

// walk returns the name of the row that a word leads to, and whether it accepts.
func walk(rows [][]string, w automata.Word) (name string, accepts bool) {
	row := rows[0]
	for _, a := range w {
		i := slices.IndexFunc(rows, func(r []string) bool { return strings.TrimLeft(r[0], "→*") == row[a+1] })
		if i < 0 {
			return row[a+1], false
		}
		row = rows[i]
	}
	return row[0], strings.Contains(row[0], "*")
}

func checkSubsets(s subject, answer string) {
	given, rows := s.object(s.Given), grid(section(answer, "subsets"))
	for _, w := range shortWords {
		name, accepts := walk(rows, w)
		s.expect(accepts == lt.Accepts(s.t, given, w) && slices.Equal(members(name), s.ends(given, given.NFA().Starts, w)), name)
	}
}

func checkProduct(s subject, answer string) {
	first, second, rows := s.object(s.Given), s.object(s.SecondGiven), grid(section(answer, "product"))
	for _, w := range shortWords {
		name, accepts := walk(rows, w)
		x, y := lt.Accepts(s.t, first, w), lt.Accepts(s.t, second, w)
		want := map[string]bool{"union": x || y, "intersection": x && y, "difference": x && !y, "symmetric-difference": x != y}[s.Operation]
		s.expect(accepts == want && slices.Equal(members(name), append(s.ends(first, first.NFA().Starts, w), s.ends(second, second.NFA().Starts, w)...)), name)
	}
}

func checkFilling(s subject, answer string) {
	given, rows := s.object(s.Given), grid(section(answer, "quotient"))
	for _, w := range shortWords {
		_, accepts := walk(rows, w)
		s.expect(accepts == lt.Accepts(s.t, given, w), "the quotient")
	}
	minimal := lt.Must(automata.Minimize(lt.Must(given.NFA().AsDFA(lt.Plenty(s.t))), lt.Plenty(s.t)))
	s.expect(len(rows) == minimal.States(), "the quotient's size")
	from := func(q int) *automata.NFA {
		return automata.NewNFA(2, []automata.State{automata.State(q)}, given.NFA().Accepting, given.NFA().Moves)
	}
	reachable := given.NFA().Reachable()
	for i, row := range grid(section(answer, "pairs")) {
		for q, cell := range row[1:] {
			separable := len(lt.Witnesses(s.t, from(i+1), from(q), shortWords[:63])) > 0
			s.expect((cell == "x") == (separable && reachable[i+1] && reachable[q]), row[0])
		}
	}
}

func checkElimination(s subject, answer string) {
	lt.Agree(s.t, s.object(section(answer, "regex")), s.object(s.Given), shortWords)
}

func checkNormalForm(s subject, answer string) {
	var last *notation.Document
	for _, part := range s.task.Grader.(steps.Grader).Problem.Form() {
		last = s.object(section(answer, part.Name))
		lt.Agree(s.t, last, s.object(s.Given), shortWords[1:63])
	}
	s.expect(len(last.Grammar().Violations(map[string]grammar.Form{"chomsky": grammar.Chomsky, "regular": grammar.RegularNormal}[s.Ask])) == 0, "the form")
}

func checkCYK(s subject, answer string) {
	g, word := *s.object(s.Given).Grammar(), s.word(s.Word)
	for l, row := range grid(section(answer, "table")) {
		for i, cell := range row[1:] {
			for v, name := range g.Names {
				g.Start = grammar.Variable(v)
				s.expect(slices.Contains(members(cell), name) == lt.Accepts(s.t, &g, word[i:i+l+1]), cell)
			}
		}
	}
}

func checkDerivation(s subject, answer string) {
	forms := strings.Split(section(answer, "derivation"), "\n⇒ ")
	s.expect(forms[0] == "S" && forms[len(forms)-1] == s.Word, "an end")
	for n, form := range forms[:len(forms)-1] {
		i := strings.IndexAny(form, "SABC")
		if s.Ask == "rightmost" {
			i = strings.LastIndexAny(form, "SABC")
		}
		bodies := strings.Split(regexp.MustCompile(form[i:i+1] + ` -> (.*)`).FindStringSubmatch(s.Given)[1], " | ")
		s.expect(slices.ContainsFunc(bodies, func(body string) bool { return form[:i]+strings.Trim(body, "ε")+form[i+1:] == forms[n+1] }), form)
	}
}

// checkDecision rests on the automata having at most five states: a language is then
// infinite if and only if it has a word of five to nine symbols.
func checkDecision(s subject, answer string) {
	given, words := s.object(s.Given), lt.Words(2, 9)
	accepted := func(w automata.Word) bool { return lt.Accepts(s.t, given, w) }
	var want bool
	switch s.Ask {
	case "accepts":
		want = accepted(s.word(s.Word))
	case "empty":
		want = !slices.ContainsFunc(words, accepted)
	case "infinite":
		want = slices.ContainsFunc(words[31:], accepted)
	default:
		want = len(lt.Witnesses(s.t, given, s.object(s.SecondGiven), words)) == 0
	}
	s.expect((section(answer, "answer") == "yes") == want, "the answer")
}
