package web_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"grader/fixtures"
	"grader/internal/courses"
)

func demo(t *testing.T, exercise string, options ...chromedp.ExecAllocatorOption) (*server, browser) {
	s := start(t)
	s.must(courses.OfferDemo(t.Context(), s.DB, fixtures.FS, true))
	b := s.browser(t, options...)
	b.open("/courses/demo/exercises/" + exercise)
	b.inStep()
	return s, b
}

func (b browser) write(answer string) {
	b.t.Helper()
	b.fill("answer", answer)
	b.inStep()
}

func (b browser) click(selector string) {
	b.t.Helper()
	b.do("clicking "+selector, chromedp.Click(chromedp.CSS(selector)))
}

// try runs a word to its end.
func (b browser) try(word, outcome string) {
	b.t.Helper()
	b.do("typing a word", chromedp.Focus(chromedp.CSS("#word")))
	b.keys("a", chromedp.ModifierCtrl)
	b.keys(word + kb.Enter)
	b.until(`document.querySelector(".tape").textContent`, word)
	b.reads("#outcome", outcome)
}

const places = `[...document.querySelectorAll(".canvas .disc")].map((c) => c.parentNode.dataset.state + " " + c.getAttribute("cx") + " " + c.getAttribute("cy")).sort().join()`

// drawOddOnes makes moves in each way: pulled to nowhere, pulled to a state, and by taps.
func drawOddOnes(h hand) {
	h.t.Helper()
	label := func(symbol int) {
		h.tap(fmt.Sprintf(".inspector [aria-pressed]:nth-of-type(%d)", symbol+1))
		h.reads(".inspector [aria-pressed=true]", fmt.Sprint(symbol))
	}
	h.stroke(h.within(".canvas", 0.3, 0.5))
	h.drag(h.centre(".knob"), h.within(".canvas", 0.75, 0.5))
	label(1)
	h.stroke(h.state("q1"))
	h.tap(".inspector [aria-pressed]:nth-of-type(2)")
	h.reads(".inspector [aria-pressed=true]", "Accepting")
	h.drag(h.centre(".knob"), h.state("q0"))
	label(1)
	for _, name := range []string{"q0", "q1"} {
		h.stroke(h.state(name))
		h.tap("#link")
		h.until(`document.querySelector(".linking") !== null`, "true")
		h.stroke(h.state(name))
		label(0)
	}
	before, from := h.evaluate(places), h.state("q1")
	h.drag(from, point{from.X, from.Y + 60})
	h.until(fmt.Sprintf("%s !== %q", places, before), "true")
}

func TestADFAIsDrawnInTheBrowserByMouse(t *testing.T) {
	_, b := demo(t, "odd-ones")
	mouse := hand{browser: b}
	drawOddOnes(mouse)
	drawn := b.evaluate(places)
	mouse.tap("#remove")
	b.reads(".canvas .state", "q0")
	mouse.tap("#undo")
	b.until(places, drawn)
	mouse.tap("#redo")
	b.reads(".canvas .state", "q0")
	mouse.tap("#undo")
	b.press("#submit")
	b.shows("#result", "Correct")
	b.inStep()
	b.until(places, drawn)
}

func TestADFAIsDrawnInTheBrowserByTouch(t *testing.T) {
	_, b := demo(t, "odd-ones")
	b.do("taking a phone", chromedp.EmulateViewport(390, 844, chromedp.EmulateMobile, chromedp.EmulateTouch))
	finger := hand{b, true}
	drawOddOnes(finger)
	finger.tap("#submit")
	b.shows("#result", "Correct")
}

func TestADFAIsDrawnInTheBrowserByKeyboard(t *testing.T) {
	_, b := demo(t, "odd-ones")
	b.tabTo(".canvas svg")
	b.keys("nnn" + kb.Backspace + kb.ArrowRight)
	b.keys("m" + kb.Enter + "0" + "m" + kb.ArrowRight + kb.Enter + "1" + kb.Escape + kb.ArrowRight)
	b.keys("am" + kb.Enter + "0" + "m" + kb.ArrowLeft + kb.Enter + "10")
	b.keys("z", chromedp.ModifierCtrl)
	b.keys(kb.Escape + kb.Enter + kb.End + " # odd" + kb.Enter)
	b.reads(".canvas .state", "q0|q1_#_odd")
	b.shows("#remarks", "q1 # odd")
	b.reads(".state.selected:focus", "q1_#_odd")
	b.tabTo("#submit")
	b.keys(kb.Enter)
	b.shows("#result", "Correct")
}

func TestTextTableAndDiagramStayInStepInTheBrowser(t *testing.T) {
	_, b := demo(t, "ends-in-ab")
	b.write(wrongDFA)
	b.reads(".canvas .state", "q0|q1|q2")
	b.write(wrongDFA + "\nq2 c q0")
	b.shows("#remarks", "Line 9, column 4", "not in the alphabet")
	b.reads(".backdrop .fault", "c")
	b.until(`document.querySelector("#add-state").disabled`, "true")
	b.look("typo")
	b.click("#undo")
	b.press("#submit")

	b.reads("#outcome", "Rejected")
	b.reads(".tape span", "a|b|a|b")
	b.reads(".state.lit", "q0")
	b.shows(".caption", "q0 does not accept")
	b.click("#step-back")
	b.until(`document.querySelector(".arrow.lit").ariaLabel`, "Move from q2 to q0 on a, b")
	b.look("workbench")

	b.click("#as-table")
	b.do("choosing", chromedp.SetValue(chromedp.CSS(`[aria-label="From q2 on a"]`), "q1"))
	b.reads("#outcome", "Accepted")
	b.until(`answer.value.includes("q2 a q1") && !answer.value.includes("q2 a q0")`, "true")
	b.reads(`.arrow[data-from=q2]`, "b|a")
	b.look("table")
	b.press("#submit")
	b.shows("#result", "Correct")

	b.write(rightDFA + "\nq0 a q2")
	b.press("#submit")
	b.click("#close-run") // its marks would cover those of the faults
	b.until(`[...document.querySelectorAll(".arrow.fault")].map((a) => a.dataset.to)`, "q1,q2")
	b.reads(".backdrop .fault", "q0 a q2")
	b.write("start: q0\naccept: q0\nq0 a q0")
	b.try("ab", "Rejected")
	b.shows(".caption", "no move on b from q0")
	b.reads(".fault", "")
}

func TestARunPlaysByItselfInTheBrowser(t *testing.T) {
	_, b := demo(t, "ends-in-ab", chromedp.Flag(reducedMotion, false))
	b.write(rightDFA)
	b.evaluate(`{
		window.lit = new Set();
		const note = () => document.querySelectorAll(".state.lit").forEach((state) => lit.add(state.dataset.state));
		new MutationObserver(note).observe(document.body, {subtree: true, childList: true, attributes: true});
		""}`)
	b.try("ab", "Accepted")
	b.until(`[...lit]`, "q0,q1,q2")
}

func TestSubmitWaitsForTheTextOfADrawingInTheBrowser(t *testing.T) {
	_, b := demo(t, "ends-in-ab")
	b.write(wrongDFA)
	// Both clicks are in one script, so the server cannot answer between them.
	b.evaluate(`["#add-state", "#submit"].forEach((button) => document.querySelector(button).click()), ""`)
	b.shows("#result", "Not correct")
	b.until(`answer.defaultValue.includes("q3")`, "true")
}

func TestAPushdownAutomatonIsEditedAndRunInTheBrowser(t *testing.T) {
	_, b := demo(t, "pda-anbn")
	b.write("start: p\naccept: f\nδ(p, a, Z) = (p, AZ)\nδ(p, a, A) = (p, AA)\nδ(p, ε, A) = (q, A)\nδ(q, b, A) = (q, A)\nδ(q, ε, Z) = (f, Z)")
	b.try("aab", "Rejected")
	b.reads("#stack span", "A|A|Z")
	hand{browser: b}.tap(`.arrow[data-from=q][data-to=q] text`)
	b.do("pushing nothing", chromedp.SendKeys(chromedp.CSS(".inspector [aria-label=push]"), kb.End+kb.Backspace+kb.Enter))
	b.reads(`.arrow[data-from=q][data-to=q]`, "b, A → ε")
	b.reads("#stack span", "A|Z")
	b.click("#as-table")
	b.look("pushdown")
	b.press("#submit")
	b.shows("#result", "Correct")
}

func TestARegexIsReadWhileItIsTypedInTheBrowser(t *testing.T) {
	_, b := demo(t, "ends-in-0")
	b.do("typing", chromedp.SendKeys("#answer", "(0+1)* 0 + "), chromedp.Click(".symbols button"))
	b.reads(".read-as pre", "(0|1)*0|ε")
	b.write("01*")
	b.try("0101", "Rejected")
	b.shows(".caption", "starts with 010.")
	b.look("regex")
}

func TestDraftsSurviveInTheBrowserForTheirOwnerAlone(t *testing.T) {
	s := start(t)
	s.course("c", `"counts": "best"`)
	ana, ben, b := s.member("c", "ana", courses.Student), s.member("c", "ben", courses.Student), s.browser(t)
	enter := func(c client) {
		b.do("signing in", send(network.SetCookie, network.SetCookieParams{Name: "session", Value: c.token, URL: s.url}))
		b.open("/courses/c/exercises/min")
		b.inStep()
	}
	enter(ana)
	b.write("start: p\naccept: p\np b p")
	b.press("#submit")
	attempt := b.evaluate(`location.href`)
	b.inStep()

	b.evaluate(`window.fetch = () => Promise.reject(new TypeError("offline")), ""`)
	b.click("#add-state")
	b.click("#submit")
	b.until(`document.querySelector("#remarks").textContent`, "Your answer was not handed in. There is no connection to the server.")
	b.open(attempt)
	b.until(`answer.value.split("\n")[0]`, "states: p q0")

	enter(ben)
	b.until(`answer.value`, "")
	enter(ana)
	b.reads(".canvas .state", "p|q0")
	b.write("start: r\naccept: r\nr a r")
	b.open(attempt)
	b.reads(".canvas .state", "p")
	b.click("#kept button")
	b.reads(".canvas .state", "r")
	b.press(".top button")
	b.until(`localStorage.length`, "0")
}

func TestTheGivenIsDrawnInTheBrowserWithoutStorage(t *testing.T) {
	_, b := demo(t, "minimise", chromedp.Flag("disable-local-storage", true))
	b.write("start: p\naccept: p")
	b.press("#submit")
	b.click("#use-given")
	b.until(`document.querySelectorAll(".canvas .state").length > 2 && document.querySelectorAll(".canvas .state").length === document.querySelectorAll(".given .state").length`, "true")
	b.reads("#kept", "This browser keeps no draft")
	b.press("#submit")
	b.shows("#result", "merge them")
	b.reads(".state.fault", "p|q|r|s|t")
	b.look("given")
}

func TestFilesAreSavedAndOpenedInTheBrowser(t *testing.T) {
	_, b := demo(t, "contains-101-or-11")
	b.write("start: p\naccept: {x&y,<b>}\np 0,1 p\np ε x&y\nx&y 1 <b>")
	hand{browser: b}.drag(b.state("p"), b.within(".canvas", 0.3, 0.8))
	b.evaluate(`URL.createObjectURL = (blob) => (blob.text().then((text) => { window.saved = text }), ""); HTMLAnchorElement.prototype.click = () => {}; ""`)
	save := func(extension string) response {
		b.evaluate(`window.saved = ""`)
		b.click("#save-" + extension)
		b.until(`window.saved !== ""`, "true")
		return response{t: t, request: extension, body: b.evaluate(`window.saved`)}
	}
	save("svg").has(`xmlns="http://www.w3.org/2000/svg"`, ">x&amp;y</text>", ">&lt;b&gt;</text>")
	save("tex").has(`{x\&y};`, `{\textless{}b\textgreater{}};`, `{$\varepsilon$}`, "initial left", "loop")
	const relative = `[...document.querySelectorAll(".canvas .disc")].map((c, _, [o]) => ["cx", "cy"].map((a) => Math.round(c.getAttribute(a) - o.getAttribute(a))))`
	file, drawn := save("jff").body, b.evaluate("String("+relative+")")
	b.write(" ")
	b.upload("[name=file]", "saved.jff", file)
	b.until(relative, drawn)
	if text := b.evaluate(`answer.value`); !strings.Contains(text, "x&y 1 <b>") {
		t.Errorf("opened as %s", text)
	}
}
