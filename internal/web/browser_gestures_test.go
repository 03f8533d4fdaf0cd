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

func (b browser) centre(selector string) point {
	b.t.Helper()
	return b.pointIn(selector, 0.5, 0.5)
}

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
func (ptr pointer) stroke(path ...point) {
	ptr.t.Helper()
	steps := mouseStroke(path)
	if ptr.finger {
		steps = fingerStroke(path)
	}
	ptr.settle()
	ptr.doAtOnce("a stroke", steps...)
}

func mouseStroke(path []point) []chromedp.Action[chromedp.Void] {
	event := func(kind input.DispatchMouseEventType, p point) chromedp.Action[chromedp.Void] {
		return chromedp.MouseEvent(kind, p.X, p.Y, chromedp.ButtonLeft, chromedp.ClickCount(1))
	}
	steps := []chromedp.Action[chromedp.Void]{event(chromedp.MousePressed, path[0])}
	for _, p := range path[1:] {
		steps = append(steps, event(chromedp.MouseMoved, p))
	}
	return append(steps, event(chromedp.MouseReleased, path[len(path)-1]))
}

func fingerStroke(path []point) []chromedp.Action[chromedp.Void] {
	// An event lists the points that are being touched, so the last has none.
	event := func(kind input.DispatchTouchEventType, touching ...point) chromedp.Action[chromedp.Void] {
		params := input.DispatchTouchEventParams{Type: kind, TouchPoints: []*input.TouchPoint{}}
		for _, p := range touching {
			params.TouchPoints = append(params.TouchPoints, &input.TouchPoint{X: p.X, Y: p.Y})
		}
		return send(input.DispatchTouchEvent, params)
	}
	steps := []chromedp.Action[chromedp.Void]{event(input.DispatchTouchEventTypeTouchStart, path[0])}
	for _, p := range path[1:] {
		steps = append(steps, event(input.DispatchTouchEventTypeTouchMove, p))
	}
	return append(steps, event(input.DispatchTouchEventTypeTouchEnd))
}

func (ptr pointer) tap(selector string) {
	ptr.t.Helper()
	ptr.stroke(ptr.centre(selector))
}

func (ptr pointer) drag(from, to point) {
	ptr.t.Helper()
	ptr.stroke(from, point{(from.X + to.X) / 2, (from.Y+to.Y)/2 + 20}, to)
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
		const focused = `document.activeElement.id || document.activeElement.ariaLabel || document.activeElement.tagName`
		stops = append(stops, b.evaluate(focused))
		b.keys("\t")
		if b.evaluate(fmt.Sprintf(`String(document.activeElement.matches(%q))`, selector)) == "true" {
			return
		}
	}
	b.t.Fatalf("Tab does not reach %s, only %q", selector, stops)
}
