package web_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"grader/internal/web/webtest"
)

// A browser is one person's Chromium. Anything on its console fails the test,
// which catches script errors and breaches of the content security policy.
type browser struct {
	t    *testing.T
	ctx  context.Context
	site string
}

func newBrowser(t *testing.T, s *webtest.Server, options ...chromedp.ExecAllocatorOption) browser {
	t.Helper()
	options = slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.NoSandbox,
		chromedp.WSURLReadTimeout(hangLimit),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
		// An LMS's frame is of another site, and can be driven only while it shares the page's process.
		chromedp.Flag("disable-site-isolation-trials", true),
		// A run that plays by itself would change the page between a test's steps.
		chromedp.Flag(reducedMotion, true),
	}, options)
	if path := os.Getenv("GRADER_TEST_CHROMIUM"); path != "" {
		options = append(options, chromedp.ExecPath(path))
	}
	ctx, cancel := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	watch := send(page.AddScriptToEvaluateOnNewDocument,
		page.AddScriptToEvaluateOnNewDocumentParams{Source: countRequests})
	if err := chromedp.Do(ctx, chromedp.EmulateViewport(1280, 720), watch); err != nil {
		t.Fatalf("these tests need Chromium or Chrome, which `make test` finds or installs: %v", err)
	}
	messages := chromedp.Console(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		for message, err := range messages {
			if err != nil {
				continue
			}
			switch text := message.String(); {
			case strings.Contains(text, "status of 4"), strings.Contains(text, "[DOM]"):
			case strings.Contains(text, "ERR_NETWORK_CHANGED"):
				// No flag turns this off, and the test would wait in vain for what was dropped.
				t.Error("Chromium dropped a request because this machine's network interfaces changed, " +
					"as they do when a container starts or stops. Run the test again.")
				cancel()
			default:
				t.Errorf("console: %s", text)
			}
		}
	}()
	t.Cleanup(func() {
		cancel()
		<-done
	})
	return browser{t, ctx, s.Address}
}

const reducedMotion = "force-prefers-reduced-motion"

// do takes each step once the page is at rest, since a click on a page that still moves can miss.
func (b browser) do(what string, steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	for _, step := range steps {
		b.settle()
		b.doAtOnce(what, step)
	}
}

func (b browser) doAtOnce(what string, steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.stepContext(), steps...); err != nil {
		b.t.Fatalf("%s: %v", what, err)
	}
}

func (b browser) open(path string) {
	b.t.Helper()
	b.do("opening "+path, chromedp.Navigate(b.site+strings.TrimPrefix(path, b.site)))
}

// press clicks something that loads a page, and waits for that page.
func (b browser) press(selector string) {
	b.t.Helper()
	b.evaluate(`window.isOldPage = true, ""`)
	b.doAtOnce("pressing "+selector, chromedp.Click(selector))
	b.until(`!window.isOldPage && document.querySelector("main") !== null`, "true")
	b.settle()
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

// evaluate runs a script once, when the page is at rest.
func (b browser) evaluate(script string) string {
	b.t.Helper()
	b.settle()
	text, err := chromedp.Run(b.stepContext(), chromedp.Evaluate[string](script, chromedp.EvalAwaitPromise))
	if err != nil {
		b.t.Fatalf("%.200s: %v", script, err)
	}
	return text
}

func (b browser) click(selector string) {
	b.t.Helper()
	b.do("clicking "+selector, chromedp.Click(chromedp.CSS(selector)))
}
