package web_test

import (
	"encoding/json"
	"fmt"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

type point struct{ X, Y float64 }

// pointIn gives a point by its fractions of an element's width and height.
func (b browser) pointIn(selector string, x, y float64) (p point) {
	b.t.Helper()
	b.until(fmt.Sprintf(`document.querySelector(%q) !== null`, selector), "true")
	if err := json.Unmarshal([]byte(b.evaluate(fmt.Sprintf(`{
		const e = document.querySelector(%q);
		e.scrollIntoView({block: "nearest"});
		const r = e.getBoundingClientRect();
		JSON.stringify({X: r.x + %f * r.width, Y: r.y + %f * r.height})}`, selector, x, y))), &p); err != nil {
		b.t.Fatal(err)
	}
	return p
}

func (b browser) centre(selector string) point { b.t.Helper(); return b.pointIn(selector, 0.5, 0.5) }

func (b browser) state(name string) point {
	b.t.Helper()
	return b.centre(fmt.Sprintf(`.canvas [data-state=%q] .disc`, name))
}

// A pointer is a mouse or a finger, and sends real input events.
type pointer struct {
	browser
	finger bool
}

// stroke presses at the first point, passes through the others, and lets go.
func (h pointer) stroke(path ...point) {
	h.t.Helper()
	var steps []chromedp.Action[chromedp.Void]
	for i, p := range append(path, path[len(path)-1]) {
		phase := min(i, 1)
		if i == len(path) {
			phase = 2
		}
		if h.finger {
			phases := []input.DispatchTouchEventType{input.DispatchTouchEventTypeTouchStart, input.DispatchTouchEventTypeTouchMove, input.DispatchTouchEventTypeTouchEnd}
			touches := []*input.TouchPoint{{X: p.X, Y: p.Y}}[:1-phase/2]
			steps = append(steps, send(input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: phases[phase], TouchPoints: touches}))
		} else {
			phases := []input.DispatchMouseEventType{chromedp.MousePressed, chromedp.MouseMoved, chromedp.MouseReleased}
			steps = append(steps, chromedp.MouseEvent(phases[phase], p.X, p.Y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
		}
	}
	h.settle()
	h.doAtOnce("a stroke", steps...)
}

func (h pointer) tap(selector string) { h.t.Helper(); h.stroke(h.centre(selector)) }

func (h pointer) drag(from, to point) {
	h.t.Helper()
	h.stroke(from, point{(from.X + to.X) / 2, (from.Y+to.Y)/2 + 20}, to)
}

func (b browser) keys(keys string, modifiers ...chromedp.Modifier) {
	b.t.Helper()
	b.do("pressing keys", chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// tabTo presses Tab until an element has the focus.
func (b browser) tabTo(selector string) {
	b.t.Helper()
	var stops []string
	for range 80 {
		stops = append(stops, b.evaluate(`document.activeElement.id || document.activeElement.ariaLabel || document.activeElement.tagName`))
		if b.keys("\t"); b.evaluate(fmt.Sprintf(`String(document.activeElement.matches(%q))`, selector)) == "true" {
			return
		}
	}
	b.t.Fatalf("Tab does not reach %s, only %q", selector, stops)
}
