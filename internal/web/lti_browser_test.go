package web_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
	"github.com/labstack/echo/v4"

	"grader/internal/accounts"
	lt "grader/internal/languagetest"
	"grader/internal/lms/lti"
	"grader/internal/lms/ltitest"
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

// evaluateInFrame returns JSON.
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

// dropFrameCookies is for browsers that keep none in a frame, partitioned or not.
func dropFrameCookies(s *server) {
	s.routes.Pre(func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if c.Request().Header.Get("Sec-Fetch-Dest") == "iframe" {
				c.Request().Header.Del("Cookie")
			}
			return next(c)
		}
	})
}

var blockThirdPartyCookies = chromedp.Flag("test-third-party-cookie-phaseout", true)

// Moodle's frame gets only a partitioned cookie, and Canvas's none at all.
func TestFromRegistrationToThePostedGrade(t *testing.T) {
	for _, product := range products {
		t.Run(string(product), func(t *testing.T) {
			l := lms{start(t), ltitest.New(t, product)}
			if product == ltitest.Canvas {
				dropFrameCookies(l.server)
			}
			l.course("c", `"counts": "best"`)
			admin := l.browser(t)
			admin.open("/links/" + lt.Must(accounts.NewSetupLink(t.Context(), l.DB)))
			admin.fill("name", "Administrator", "email", "root@example.edu", "password", password)
			admin.press("main button")
			admin.follow("LMS platforms")
			admin.press("#invite")
			admin.open(l.RegistrationURL(admin.evaluate("secret.value")))
			admin.shows("#registered", "is registered")

			b := l.browser(t, blockThirdPartyCookies)
			choose := ltitest.Launch{Person: lecturer, Context: "2027"}
			if product == ltitest.Canvas {
				b.visitLMS(l.Page(ltitest.Launch{Person: lmsAdministrator, Context: "2027"}))
				b.inFrame(`document.body.innerText.includes("deployment 12 is not known")`)
				admin.open("/lti/platforms")
				admin.look("platforms")
				admin.do("accepting the deployment", chromedp.Click("input[type=checkbox]"))
				admin.press("details[open] .save")
			}
			admin.open("/courses/c/lms")
			admin.press("#make-code")
			b.visitLMS(l.Page(choose))
			b.fillInFrame("code", admin.evaluate("secret.value"))
			b.look("lti-connect")
			b.pressInFrame("#connect")
			b.pressInFrame("[value='assignment:hw']")
			b.inFrame(`document.querySelector("[name=item]:checked") !== null`)
			b.look("lti-pick")
			b.pressInFrame("#pick")
			b.awaitInFrame("#added")

			link := l.Links()[0]
			b.visitLMS(l.Page(ltitest.Launch{Person: learner, Link: link}))
			b.pressInFrame(".exercises a")
			b.fillInFrame("answer", right)
			b.pressInFrame("#submit")
			b.inFrame(`document.querySelector("#result").innerText.includes("Correct")`)
			b.inFrame(`document.querySelector("#remarks").innerText.includes("Read as")`)
			b.look("lti-result")
			l.expectHistory(link, "10")

			down := l.receiver("c")
			down.answer(http.StatusServiceUnavailable)
			admin.open("/courses/c/lms")
			admin.press(".test")
			admin.shows("#passbacks", "Learner Homework", "delivered 10/14")
			admin.shows("#deliveries", "webhook.test")
			admin.look("lms")
		})
	}
}

func TestWithNeitherCookiesNorStorageALaunchOpensInANewWindow(t *testing.T) {
	l := newLMS(t, ltitest.Moodle)
	link := l.link("a", "exercise:ab")
	dropFrameCookies(l.server)
	b := l.browser(t)
	b.visitLMS(l.Page(ltitest.Launch{Person: learner, Link: link}))
	// The same window stands in for a new one, so that the test can follow it.
	b.inFrame(`(document.querySelector("#new-window a").target = "_top", true)`)
	b.do("pressing the link", chromedp.KeyEvent("\t"), chromedp.KeyEvent("\r"))
	b.shows("form.answer", "Your answer")
	b.fill("answer", right)
	b.press("#submit")
	l.expectHistory(link, "10")
}

func TestContentThatIsPickedInANewWindowReturnsThroughTheFrame(t *testing.T) {
	l := newLMS(t, ltitest.Moodle)
	l.link("a", "exercise:ab")
	dropFrameCookies(l.server)
	b := l.browser(t, chromedp.Flag("disable-popup-blocking", true))
	b.visitLMS(l.Page(ltitest.Launch{Person: lecturer, Context: "a"}))
	b.pressInFrame("#new-window a")

	var picker target.ID
	isOpen := func() bool {
		for _, window := range lt.Must(chromedp.Targets(b.ctx)) {
			if window.Type == "page" && strings.HasPrefix(window.URL, l.url+lti.SetupPath) {
				picker = window.TargetID
				return true
			}
		}
		return false
	}
	b.poll("the new window", isOpen)
	ctx, cancel := chromedp.NewContext(b.step(), chromedp.WithTargetID(picker))
	defer cancel()
	l.must(chromedp.Do(ctx, chromedp.Click("[value='assignment:hw']"), chromedp.Click("#pick")))

	b.awaitInFrame("#added")
	if links := l.Links(); len(links) != 2 || links[1].Title != "Homework" {
		t.Errorf("the LMS has %d activities, and the last is %q", len(links), links[len(links)-1].Title)
	}
	b.poll("the new window to close", func() bool { return !isOpen() })
}
