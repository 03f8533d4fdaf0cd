package web_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/chromedp/chromedp"
)

// hangLimit only ends a test that would wait for ever. It is far beyond what a busy machine needs.
const hangLimit = 3 * time.Minute

// stepContext limits one step of a test to hangLimit.
func (b browser) stepContext() context.Context {
	ctx, cancel := context.WithTimeout(b.ctx, hangLimit)
	b.t.Cleanup(cancel)
	return ctx
}

// await runs a script again and again, through any reloads, until its text is accepted.
func (b browser) await(script, wanted string, accept func(string) bool) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, hangLimit)
	defer cancel()
	poll := time.NewTicker(20 * time.Millisecond)
	defer poll.Stop()
	for last := ""; ; {
		text, err := chromedp.Run(ctx, chromedp.Evaluate[string](script, chromedp.EvalAwaitPromise))
		switch {
		case err == nil && accept(text):
			return
		case err == nil:
			last = text
		case ctx.Err() == nil:
			last = err.Error()
		}
		select {
		case <-poll.C:
		case <-ctx.Done():
			b.t.Fatalf("%s\ngives %q\nwant  %s", script, last, wanted)
		}
	}
}

// until waits until a JavaScript expression, as a string, is the wanted text.
func (b browser) until(expression, want string) {
	b.t.Helper()
	b.await("String("+expression+")", fmt.Sprintf("%q", want), func(got string) bool { return got == want })
}

// reads waits until the texts of all matching elements, joined by "|", are the wanted text.
func (b browser) reads(selector, want string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`[...document.querySelectorAll(%q)].map((e) => e.textContent).join("|")`, selector), want)
}

// shows waits until an element is visible and has all the texts.
func (b browser) shows(selector string, texts ...string) {
	b.t.Helper()
	script := fmt.Sprintf(`{
		const element = document.querySelector(%q);
		if (!element?.getClientRects().length) throw "no such element is shown";
		element.innerText}`, selector)
	b.await(script, fmt.Sprintf("all of %q", texts), func(got string) bool {
		got = strings.Join(strings.Fields(got), " ")
		return !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(got, text) })
	})
}

// awaitReading waits until the page shows how the server read the last edit.
func (b browser) awaitReading() {
	b.t.Helper()
	b.until(`document.querySelector(".answer").dataset.inStep`, "true")
}

// countRequests runs before each page's own scripts. A request counts until the task
// after its reply, by when the page has either used the reply or begun to read its body.
const countRequests = `{
	window.openRequests = 0;
	const counted = (start) => function (...args) {
		openRequests++;
		return start.apply(this, args).finally(() => setTimeout(() => openRequests--));
	};
	window.fetch = counted(window.fetch);
	Response.prototype.json = counted(Response.prototype.json);
	Response.prototype.text = counted(Response.prototype.text);
}`

// causeOfChange says why the page may yet change by itself, or gives "" if it will not. It looks before
// and after a frame, in which the page reacts to its new size.
const causeOfChange = `(async () => {
	const cause = () =>
		document.readyState !== "complete" && "the page is loading" ||
		document.querySelector("meta[http-equiv=refresh]") && "the page is about to reload" ||
		document.fonts.status !== "loaded" && "a font is loading" ||
		window.openRequests > 0 && "a request is open" ||
		document.querySelector(".remarks.stale") && "an edit has not been read" || "";
	if (cause() || matchMedia("(scripting: none)").matches) return cause();
	await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
	return cause();
})()`

// settle waits until the page is at rest.
func (b browser) settle() {
	b.t.Helper()
	b.await(causeOfChange, "a page at rest", func(cause string) bool { return cause == "" })
}
