package web_test

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// poll waits, as long as any browser test may, for something that is not in the top page.
func (b browser) poll(what string, holds func() bool) {
	b.t.Helper()
	for deadline := time.Now().Add(hangLimit); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// inFrame runs a script in the LMS's frame, again and again until it gives true.
func (b browser) inFrame(script string) {
	b.t.Helper()
	b.poll(script, func() bool {
		value, err := b.evaluateInFrame(`document.readyState === "complete" && ` + script)
		return err == nil && value == "true"
	})
}

func (b browser) awaitInFrame(selector string) {
	b.t.Helper()
	b.inFrame(fmt.Sprintf(`document.querySelector(%q) !== null`, selector))
}

// evaluateInFrame runs a script once in the LMS's frame, and returns its value as JSON.
func (b browser) evaluateInFrame(script string) (string, error) {
	ctx, cancel := context.WithTimeout(b.ctx, hangLimit)
	defer cancel()
	tree, err := chromedp.Call(ctx, page.GetFrameTree, struct{}{})
	if err != nil || len(tree.FrameTree.ChildFrames) == 0 {
		return "", errors.Join(errors.New("there is no frame"), err)
	}
	world, err := chromedp.Call(ctx, page.CreateIsolatedWorld,
		page.CreateIsolatedWorldParams{FrameID: tree.FrameTree.ChildFrames[0].Frame.ID})
	if err != nil {
		return "", err
	}
	result, err := chromedp.Call(ctx, runtime.Evaluate,
		runtime.EvaluateParams{Expression: script, ContextID: world.ExecutionContextID, AwaitPromise: new(true)})
	if err != nil {
		return "", err
	}
	return string(result.Result.Value), nil
}

// pressInFrame clicks once. The click is put off until the script has returned, so that
// the navigation it starts cannot fail the script.
func (b browser) pressInFrame(selector string) {
	b.t.Helper()
	b.awaitInFrame(selector)
	click := fmt.Sprintf(`setTimeout(() => document.querySelector(%q).click())`, selector)
	if _, err := b.evaluateInFrame(click); err != nil {
		b.t.Fatalf("pressing %s: %v", selector, err)
	}
}

func (b browser) fillInFrame(name, value string) {
	b.t.Helper()
	b.inFrame(fmt.Sprintf(`(document.querySelector("[name=%s]").value = %q, true)`, name, value))
}

func (b browser) visitLMS(address string) { b.do("opening the LMS", chromedp.Navigate(address)) }
