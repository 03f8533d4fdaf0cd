package web_test

import (
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"grader/fixtures"
	"grader/internal/courses"
	"grader/internal/exercises"
	lt "grader/internal/languagetest"
)

func worksheets(t *testing.T) (*server, browser) {
	s := start(t)
	s.must(courses.OfferDemo(t.Context(), s.DB, fixtures.FS, true))
	return s, s.browser(t)
}

func (b browser) openSheet(exercise string) {
	b.t.Helper()
	b.open("/courses/demo/exercises/" + exercise)
	b.awaitSheet()
}

// awaitSheet also waits for the diagrams, which move what is below them.
func (b browser) awaitSheet() {
	b.t.Helper()
	b.until(`document.querySelectorAll(".problem [aria-label$=iven]").length === document.querySelectorAll(".given").length`, "true")
	b.until(`document.querySelector(".sheet:not([hidden]) .part") !== null`, "true")
}

func cell(label string) string { return fmt.Sprintf("[aria-label='%s']", label) }

const faulted = `[...document.querySelectorAll("[aria-invalid]")].map((e) => e.getAttribute("aria-label")).join("; ")`

func TestAGridIsFilledInByKeyboardAndItsWrongCellIsMarked(t *testing.T) {
	_, b := worksheets(t)
	b.openSheet("subsets-second-from-the-end")
	b.until(`document.querySelectorAll(".given svg .state").length`, "3")
	b.until(`document.querySelectorAll(".part tbody tr").length`, "1")
	b.click(cell("Row 1 is the start"))
	b.keys(kb.Tab + kb.Tab + strings.Join(strings.Fields("q0 q01 q0 q01 q012 q02 q02 q01 q0 q012 q012 q0"), kb.Enter))
	b.click(cell("Row 3 accepts"))
	b.keys(kb.ArrowDown + " ")
	b.do("reloading", chromedp.Reload())
	b.awaitSheet()
	b.reads("#kept", "Your unsent draft is back.")
	b.press("#submit")
	b.shows("#result", "Not correct", "The move of q012 on b is not right: it lacks q2")
	b.until(faulted, "Row 4, b")
	b.look("subsets")

	b.click("#result .place")
	b.until(`document.activeElement.getAttribute("aria-label")`, "Row 4, b")
	b.keys(kb.End + "2")
	b.until(faulted, "")
	b.press("#submit")
	b.shows("#result", "Correct", "Every step was checked")
}

// Each shape must show a worked solution, and write it out again unharmed.
func TestEveryFormShowsAndRewritesASolution(t *testing.T) {
	s, b := worksheets(t)
	for _, id := range []string{
		"run-an-nfa", "words-of-a-regex", "closure-table", "fill-the-table", "product-intersection",
		"eliminate-remainders", "chomsky-steps", "cyk-equal-counts", "derive-rightmost", "decide-infinite",
	} {
		solution := lt.Must(lt.Must(lt.Must(exercises.Get(t.Context(), s.DB, "demo", id)).Task()).Solve(t.Context()))
		b.openSheet(id)
		b.click("#as-text")
		b.fill("answer", solution.Answer)
		b.click("#as-form")
		b.awaitSheet()
		b.evaluate(`answer.value = "", document.querySelector(".sheet").dispatchEvent(new Event("input")), ""`)
		b.press("#submit")
		b.shows("#result", "Correct")
		b.awaitSheet()
		b.look("steps-" + id)
	}
}

func TestAGeneratedExerciseKeepsItsFormThroughAnAnswer(t *testing.T) {
	_, b := worksheets(t)
	b.openSheet("closure-drill")
	b.until(`document.querySelectorAll(".given svg .state").length`, "5")
	b.click(cell("state q0, closure"))
	b.keys("q9")
	b.press("#submit")
	b.shows("#result", "Could not be read")
	b.until(faulted, "state q0, closure")
}

func TestAFormWaitsForTextThatItCannotShow(t *testing.T) {
	_, b := worksheets(t)
	b.openSheet("fill-the-table")
	b.click(cell("q3, q0"))
	b.click("#as-text")
	b.until(`answer.value.includes("| q3 | x  |")`, "true")
	b.fill("answer", "classes: A = <b>\nquotient:\nA = {q0}\nA A A")
	b.click("#as-form")
	b.shows(".written .banner:not([hidden])", "cannot show “quotient”")
	b.until(`document.querySelector(".sheet").hidden`, "true")
}

func TestWithoutScriptsTheTextStartsAsTheBlankForm(t *testing.T) {
	s := start(t)
	s.must(courses.OfferDemo(t.Context(), s.DB, fixtures.FS, true))
	student := s.member("demo", "ada", courses.Student)
	student.visit("GET /courses/demo/exercises/closure-table", "").has("| state | closure | a | b | c |\n| q0 ").lacks("{q0")
	student.visit("POST /courses/demo/exercises/odd-ones/draft/sheet", url.Values{"answer": {"x"}}.Encode()).has("not answered in steps")
}

func TestWrongCellsKeepToTheFeedbackLevel(t *testing.T) {
	s := start(t)
	s.course("c", "")
	teacher, student := s.member("c", "ida", courses.Instructor), s.member("c", "ada", courses.Student)
	teacher.call("POST /courses/c/exercises/import", `{"id": "ab", "kind": "words", "alphabet": ["a", "b"], "reference": "a*"}`).is(200)
	for level, shown := range map[string]int{"verdict": 0, "counterexample": 1, "full": 3} {
		s.terms("c", fmt.Sprintf(`"feedback": %q`, level))
		student.visit("GET /courses/c/exercises/ab", "").has("Give words that are in the language").lacks("a*")
		if report := student.submit("c", "ab", "in: b, ab, a\nout: aa, ba, bb").Report; len(report.Findings) != shown || (report.Breakdown != nil) != (level == "full") {
			t.Errorf("%s shows %+v", level, report)
		}
	}
}
