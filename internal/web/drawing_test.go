package web_test

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// statePositions is a script that lists each state with its coordinates.
const statePositions = `[...document.querySelectorAll(".canvas .disc")]
	.map((c) => c.parentNode.dataset.state + " " + c.getAttribute("cx") + " " + c.getAttribute("cy"))
	.sort().join()`

// drawOddOnes draws the DFA for an odd number of ones. It adds moves in each way that there is: by
// dragging to an empty place, by dragging to a state, and by tapping.
func drawOddOnes(ptr pointer) {
	ptr.t.Helper()
	label := func(symbol int) {
		ptr.tap(fmt.Sprintf(".inspector [aria-pressed]:nth-of-type(%d)", symbol+1))
		ptr.reads(".inspector [aria-pressed=true]", fmt.Sprint(symbol))
	}
	ptr.stroke(ptr.pointIn(".canvas", 0.3, 0.5))
	ptr.drag(ptr.centre(".knob"), ptr.pointIn(".canvas", 0.75, 0.5))
	label(1)
	ptr.stroke(ptr.state("q1"))
	ptr.tap(".inspector [aria-pressed]:nth-of-type(2)")
	ptr.reads(".inspector [aria-pressed=true]", "Accepting")
	ptr.drag(ptr.centre(".knob"), ptr.state("q0"))
	label(1)
	for _, name := range []string{"q0", "q1"} {
		ptr.stroke(ptr.state(name))
		ptr.tap("#link")
		ptr.until(`document.querySelector(".linking") !== null`, "true")
		ptr.stroke(ptr.state(name))
		label(0)
	}
	before := ptr.evaluate(statePositions)
	from := ptr.state("q1")
	ptr.drag(from, point{from.X, from.Y + 60})
	ptr.until(fmt.Sprintf("%s !== %q", statePositions, before), "true")
}

func TestADFAIsDrawnInTheBrowserByMouse(t *testing.T) {
	_, b := openDemoExercise(t, "odd-ones")
	mouse := pointer{browser: b}
	drawOddOnes(mouse)
	drawn := b.evaluate(statePositions)
	mouse.tap("#remove")
	b.reads(".canvas .state", "q0")
	mouse.tap("#undo")
	b.until(statePositions, drawn)
	mouse.tap("#redo")
	b.reads(".canvas .state", "q0")
	mouse.tap("#undo")
	b.press("#submit")
	b.shows("#result", "Correct")
	b.awaitReading()
	b.until(statePositions, drawn)
}

func TestADFAIsDrawnInTheBrowserByTouch(t *testing.T) {
	_, b := openDemoExercise(t, "odd-ones")
	b.do("taking a phone", chromedp.EmulateViewport(390, 844, chromedp.EmulateMobile, chromedp.EmulateTouch))
	finger := pointer{b, true}
	drawOddOnes(finger)
	finger.tap("#submit")
	b.shows("#result", "Correct")
}

func TestADFAIsDrawnInTheBrowserByKeyboard(t *testing.T) {
	_, b := openDemoExercise(t, "odd-ones")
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
