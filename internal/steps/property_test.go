package steps_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"grader/internal/checker"
	"grader/internal/finding"
	lt "grader/internal/languagetest"
	"grader/internal/steps"
)

func TestTheSolutionScoresOneAndACorruptedOneIsFaultedThere(t *testing.T) {
	forInstances(t, 12, func(s subject, r *rand.Rand) {
		solution := s.solution()
		if report := s.check(solution); report.Verdict != checker.Correct || report.Score != 1 {
			s.t.Fatalf("%s\n%s\n%+v", s, solution, report)
		}
		for range 3 {
			corrupted, at := corrupt(s, solution, r)
			report := s.check(corrupted)
			found := faults(report)
			if report.Verdict != checker.Incorrect || report.Score > 0.9 || found[0].Position != at || found[0].Hint {
				s.t.Fatalf("%s\n%s\ncorrupted at %v: %+v", s, corrupted, at, report)
			}
			if slices.ContainsFunc(found[1:], func(f finding.Finding) bool { return !f.Hint }) {
				s.t.Errorf("a later fault is shown without full feedback: %+v", found)
			}
		}
	})
}

// corrupt changes one cell or step so that it is surely wrong, and returns its place.
func corrupt(s subject, solution string, r *rand.Rand) (string, finding.Position) {
	replace := func(pattern string, with func(old string) string) (string, finding.Position) {
		matches := regexp.MustCompile(pattern).FindAllStringSubmatchIndex(solution, -1)
		m := matches[r.IntN(len(matches))]
		before := solution[:m[2]]
		column := utf8.RuneCountInString(before[strings.LastIndex(before, "\n")+1:])
		return before + with(solution[m[2]:m[3]]) + solution[m[3]:], finding.Position{Line: int32(strings.Count(before, "\n") + 1), Column: int32(column + 1)}
	}
	toggle := func(member string) func(string) string {
		return func(old string) string {
			members := strings.FieldsFunc(old, func(c rune) bool { return strings.ContainsRune("{}∅, ", c) })
			if i := slices.Index(members, member); i >= 0 {
				return "{" + strings.Join(slices.Delete(members, i, i+1), ",") + "}"
			}
			return "{" + strings.Join(append(members, member), ",") + "}"
		}
	}
	const setCell = `\| (\{[^}]*\}|∅)`
	switch steps.Kind(s.Kind) {
	case steps.Run:
		return replace(`⊢ \((\{[^}]*\}|\w+)`, toggle("q1"))
	case steps.Words:
		other := regexp.MustCompile(`out: ([^,]*)`).FindStringSubmatch(solution)[1]
		return replace(`(?m)^in: (?:[^,\n]*, ){`+string(rune('0'+r.IntN(3)))+`}([^,\n]*)`, func(string) string { return other })
	case steps.EpsilonClosure:
		return replace(setCell, toggle("q1"))
	case steps.SubsetConstruction:
		return replace(`[^\n]`+setCell, toggle("q1"))
	case steps.CYK:
		return replace(setCell, toggle("A"))
	case steps.Product:
		return replace(`[^\n]\| (\(p\d)`, func(old string) string { return map[bool]string{true: "(p1", false: "(p0"}[old == "(p0"] })
	case steps.TableFilling:
		if r.IntN(2) == 0 {
			return replace(`\| (x)`, func(string) string { return "-" })
		}
		return replace(`[^\n]\| (\{[^}]*\})`, func(old string) string { return map[bool]string{true: "-", false: "q0"}[strings.Contains(old, "q0")] })
	case steps.StateElimination:
		return replace(`(?m): (.+)$`, func(old string) string { return "(" + old + ")a" })
	case steps.NormalFormSteps:
		return replace(`:\n(S ->)`, func(old string) string { return old + " " + outsider(s) + " |" })
	case steps.Derivation:
		return replace(`⇒ (.*)`, func(old string) string { return "aaaa" + strings.Trim(old, "ε") + "bbbb" })
	default:
		return replace(`(?s)answer: (.*)`, func(old string) string { return map[byte]string{'y': "no", 'n': "yes"}[old[0]] })
	}
}

// outsider returns a word that the given grammar does not derive, and that is not ε.
func outsider(s subject) string {
	given := s.object(s.Given)
	for _, w := range lt.Words(2, 8)[1:] {
		if !lt.Accepts(s.t, given, w) {
			return given.Alphabet.Format(w)
		}
	}
	return "ε"
}

func TestAnAnswerWithoutWorkEarnsNothing(t *testing.T) {
	forInstances(t, 4, func(s subject, _ *rand.Rand) {
		problem := s.task.Grader.(steps.Grader).Problem
		for _, answer := range append(problem.Idle(), "", problem.Form().Blank(), s.Given, s.Word) {
			if report := s.check(answer); report.Score > 0.1 && s.Kind != "decide" || report.Verdict == checker.Incorrect && report.Score > 0.1 {
				s.t.Errorf("%s\n%s\n%+v", s, answer, report)
			}
		}
	})
}

func TestEveryRecipeGivesVariedInstancesThatDependOnTheSeedAlone(t *testing.T) {
	for _, recipe := range recipes {
		for _, alphabet := range []string{"[a, b]", "[0, 1, 2]"} {
			e := load(t, recipe.fields+"\nalphabet: "+alphabet+"\ngenerate: {difficulty: easy}")
			for size := recipe.least; size <= recipe.most; size++ {
				for _, level := range levels {
					e.Generate = &checker.Recipe{Size: size, Difficulty: level}
					seen := map[checker.Givens]bool{}
					for _, seed := range []uint64{1, 2, 3, 4, 1} {
						instance, err := e.Instance(seed)
						if seen[instance.Givens] = true; err != nil {
							t.Errorf("%q over %s, %+v: %v", recipe.fields, alphabet, e.Generate, err)
							break
						}
					}
					if len(seen) < 3 || len(seen) > 4 {
						t.Errorf("%q over %s, %+v: four seeds gave %d instances", recipe.fields, alphabet, e.Generate, len(seen))
					}
				}
			}
		}
	}
}

func FuzzAnswers(f *testing.F) {
	var subjects []subject
	for _, recipe := range recipes {
		subjects = append(subjects, pose(f, recipe.fields+"\ngenerate: {difficulty: medium}"))
	}
	for _, ask := range []string{"accepts", "empty", "infinite", "equal"} {
		subjects = append(subjects, subjectOf(f, randomQuestion(ask, rand.New(rand.NewPCG(3, 0)))))
	}
	for i, s := range subjects {
		f.Add(uint8(i), s.solution())
		f.Add(uint8(i), strings.NewReplacer("| ", "", "|", "", ", ", ",").Replace(s.solution()))
		f.Add(uint8(i), "start: A\nA = {q0}\nδ(A, a) = q₀₁\nA b A\nE(q0) = ∅\n(q0, q1)")
	}
	f.Fuzz(func(t *testing.T, which uint8, answer string) {
		report, err := subjects[int(which)%len(subjects)].task.Screen(t.Context(), []byte(answer))
		if err != nil || (report.Score == 1) != (report.Verdict == checker.Correct) || !(report.Score >= 0 && report.Score <= 1) {
			t.Errorf("%+v, %v", report, err)
		}
		if report.Verdict != checker.Correct && len(report.Findings) == 0 {
			t.Errorf("no finding explains %+v", report)
		}
	})
}

func TestGeneratedQuestionsAreAnsweredYesAboutHalfTheTime(t *testing.T) {
	const seeds = 60
	for _, ask := range []string{"accepts", "empty", "infinite", "equal"} {
		e, yes := load(t, "kind: decide\ngenerate: {size: 7, difficulty: hard}\nask: "+ask), 0
		for seed := range uint64(seeds) {
			if section(subjectOf(t, lt.Must(e.Instance(seed))).solution(), "answer") == "yes" {
				yes++
			}
		}
		if yes < seeds/3 || yes > 2*seeds/3 {
			t.Errorf("%s: %d of %d are yes", ask, yes, seeds)
		}
	}
}
