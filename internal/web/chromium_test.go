package web_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	lt "grader/internal/languagetest"
)

// A browser is one person's Chromium. Anything on its console fails the test,
// which catches script errors and breaches of the content security policy.
type browser struct {
	t    *testing.T
	ctx  context.Context
	site string
}

func (s *server) browser(t *testing.T, options ...chromedp.ExecAllocatorOption) browser {
	t.Helper()
	options = append(options, chromedp.DefaultExecAllocatorOptions[:]...)
	// An LMS's frame is of another site, and can be driven only while it shares the page's process.
	options = append(options, chromedp.Flag("disable-site-isolation-trials", true))
	options = append(options, chromedp.NoSandbox, chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"))
	ctx, cancel := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	if err := chromedp.Do(ctx, chromedp.EmulateViewport(1280, 720)); err != nil {
		t.Fatalf("these tests need Chromium or Chrome (on Debian: apt-get install chromium): %v", err)
	}
	messages, done := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(done)
		for message, err := range messages {
			if err == nil && !strings.Contains(message.String(), "status of 4") && !strings.Contains(message.String(), "[DOM]") {
				t.Errorf("console: %s", message)
			}
		}
	}()
	t.Cleanup(func() { cancel(); <-done })
	return browser{t, ctx, s.url}
}

// step keeps a missing element from hanging the test.
func (b browser) step() context.Context {
	ctx, cancel := context.WithTimeout(b.ctx, 30*time.Second)
	b.t.Cleanup(cancel)
	return ctx
}

func (b browser) do(what string, steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.step(), steps...); err != nil {
		b.t.Fatalf("%s: %v", what, err)
	}
}

func (b browser) open(path string) {
	b.t.Helper()
	b.do("opening "+path, chromedp.Navigate(b.site+strings.TrimPrefix(path, b.site)))
}

// press clicks something that loads a page.
func (b browser) press(selector string) {
	b.t.Helper()
	if _, err := chromedp.RunResponse(b.step(), chromedp.Click(selector)); err != nil {
		b.t.Fatalf("pressing %s: %v", selector, err)
	}
	b.do("loading", chromedp.WaitReady("main"))
}

func (b browser) follow(link string) {
	b.t.Helper()
	b.press(fmt.Sprintf(`(//a[contains(., %q)])[1]`, link))
}

// fill takes pairs of a field's name and its value.
func (b browser) fill(pairs ...string) {
	b.t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		b.do("filling "+pairs[i], chromedp.SetValue(chromedp.CSS("[name="+pairs[i]+"]"), pairs[i+1]))
	}
}

func (b browser) upload(selector, name, content string) {
	b.t.Helper()
	name = filepath.Join(b.t.TempDir(), name)
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		b.t.Fatal(err)
	}
	b.do("uploading", chromedp.SetUploadFiles(chromedp.CSS(selector), []string{name}))
}

func (b browser) evaluate(script string) string {
	return lt.Must(chromedp.Run(b.ctx, chromedp.Evaluate[string](script, chromedp.EvalAwaitPromise)))
}

// shows waits for an element, through any reloads, and checks its text.
func (b browser) shows(selector string, texts ...string) {
	b.t.Helper()
	text, err := chromedp.Run(b.step(), chromedp.Text(chromedp.CSS(selector)))
	if err != nil {
		b.t.Fatalf("reading %s: %v", selector, err)
	}
	response{t: b.t, request: selector, body: strings.Join(strings.Fields(text), " ")}.has(texts...)
}

// look checks that the page fits a phone, and audits it there in the dark and on a
// desktop in the light. With GRADER_SCREENSHOTS set to a folder, it also saves the
// page there at both widths, light and dark.
func (b browser) look(name string) {
	b.t.Helper()
	for _, width := range []int64{390, 1280} {
		b.do("resizing", chromedp.EmulateViewport(width, 600))
		if over := b.evaluate(`String(document.documentElement.scrollWidth > innerWidth)`); over != "false" {
			b.t.Errorf("%s is wider than %d pixels", name, width)
		}
		for _, scheme := range []string{"dark", "light"} {
			if b.prefer(scheme); (scheme == "dark") == (width == 390) {
				b.audit(name + " in the " + scheme)
			}
			if folder := os.Getenv("GRADER_SCREENSHOTS"); folder != "" {
				file := fmt.Sprintf("%s/%s-%d%s.png", folder, name, width, strings.TrimPrefix("-"+scheme, "-light"))
				if err := os.WriteFile(file, lt.Must(chromedp.Run(b.ctx, chromedp.FullScreenshot(100))), 0o600); err != nil {
					b.t.Fatal(err)
				}
			}
		}
	}
}
