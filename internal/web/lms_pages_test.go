package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
	"github.com/labstack/echo/v4"

	"grader/internal/classroom/accounts"
	lt "grader/internal/languagetest"
	"grader/internal/lms/lti"
	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

// dropFrameCookies imitates a browser that sends no cookie from a frame, not even a partitioned one.
func dropFrameCookies(s *webtest.Server) {
	s.Routes.Pre(func(next echo.HandlerFunc) echo.HandlerFunc {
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
	for _, product := range webtest.Products {
		t.Run(string(product), func(t *testing.T) {
			l := webtest.StartUnregistered(t, product)
			if product == ltitest.Canvas {
				dropFrameCookies(l.Server)
			}
			l.AddCourse("c", `"counts": "best"`)
			admin := newBrowser(t, l.Server)
			admin.open("/links/" + lt.Must(accounts.NewSetupLink(t.Context(), l.DB)))
			admin.fill("name", "Administrator", "email", "root@example.edu", "password", webtest.Password)
			admin.press("main button")
			admin.follow("LMS platforms")
			admin.press("#invite")
			admin.open(l.RegistrationURL(admin.evaluate("secret.value")))
			admin.shows("#registered", "is registered")

			b := newBrowser(t, l.Server, blockThirdPartyCookies)
			choose := ltitest.Launch{Person: webtest.Lecturer, Context: "2027"}
			if product == ltitest.Canvas {
				b.visitLMS(l.Page(ltitest.Launch{Person: webtest.Administrator, Context: "2027"}))
				b.inFrame(`document.body.innerText.includes("deployment 12 is not known")`)
				admin.open("/lti/platforms")
				admin.checkAppearance("platforms")
				admin.do("accepting the deployment", chromedp.Click("input[type=checkbox]"))
				admin.press("details[open] .save")
			}
			admin.open("/courses/c/lms")
			admin.press("#make-code")
			b.visitLMS(l.Page(choose))
			b.fillInFrame("code", admin.evaluate("secret.value"))
			b.checkAppearance("lti-connect")
			b.pressInFrame("#connect")
			b.pressInFrame("[value='assignment:hw']")
			b.inFrame(`document.querySelector("[name=item]:checked") !== null`)
			b.checkAppearance("lti-pick")
			b.pressInFrame("#pick")
			b.awaitInFrame("#added")

			link := l.Links()[0]
			b.visitLMS(l.Page(ltitest.Launch{Person: webtest.Learner, Link: link}))
			b.pressInFrame(".exercises a")
			b.fillInFrame("answer", webtest.RightAnswer)
			b.pressInFrame("#submit")
			b.inFrame(`document.querySelector("#result").innerText.includes("Correct")`)
			b.inFrame(`document.querySelector("#remarks").innerText.includes("Read as")`)
			b.checkAppearance("lti-result")
			l.ExpectHistory(link, "10")

			down := l.AddReceiver("c")
			down.ReplyWith(http.StatusServiceUnavailable)
			admin.open("/courses/c/lms")
			admin.press(".test")
			admin.shows("#passbacks", "Learner Homework", "delivered 10/14")
			admin.shows("#deliveries", "webhook.test")
			admin.checkAppearance("lms")
		})
	}
}

func TestWithNeitherCookiesNorStorageALaunchOpensInANewWindow(t *testing.T) {
	l := webtest.StartLMS(t, ltitest.Moodle)
	link := l.AddLink("a", "exercise:ab")
	dropFrameCookies(l.Server)
	b := newBrowser(t, l.Server)
	b.visitLMS(l.Page(ltitest.Launch{Person: webtest.Learner, Link: link}))
	// The same window stands in for a new one, so that the test can follow it.
	b.inFrame(`(document.querySelector("#new-window a").target = "_top", true)`)
	b.do("pressing the link", chromedp.KeyEvent("\t"), chromedp.KeyEvent("\r"))
	b.shows("form.answer", "Your answer")
	b.fill("answer", webtest.RightAnswer)
	b.press("#submit")
	l.ExpectHistory(link, "10")
}

func TestContentThatIsPickedInANewWindowReturnsThroughTheFrame(t *testing.T) {
	l := webtest.StartLMS(t, ltitest.Moodle)
	l.AddLink("a", "exercise:ab")
	dropFrameCookies(l.Server)
	b := newBrowser(t, l.Server, chromedp.Flag("disable-popup-blocking", true))
	b.visitLMS(l.Page(ltitest.Launch{Person: webtest.Lecturer, Context: "a"}))
	b.pressInFrame("#new-window a")

	var picker target.ID
	isOpen := func() bool {
		for _, window := range lt.Must(chromedp.Targets(b.ctx)) {
			if window.Type == "page" && strings.HasPrefix(window.URL, l.Address+lti.SetupPath) {
				picker = window.TargetID
				return true
			}
		}
		return false
	}
	b.poll("the new window", isOpen)
	ctx, cancel := chromedp.NewContext(b.stepContext(), chromedp.WithTargetID(picker))
	defer cancel()
	l.NoError(chromedp.Do(ctx, chromedp.Click("[value='assignment:hw']"), chromedp.Click("#pick")))

	b.awaitInFrame("#added")
	if links := l.Links(); len(links) != 2 || links[1].Title != "Homework" {
		t.Errorf("the LMS has %d activities, and the last is %q", len(links), links[len(links)-1].Title)
	}
	b.poll("the new window to close", func() bool { return !isOpen() })
}

func TestStaffCompareWithTheLMSAndSendOursFromThePage(t *testing.T) {
	c := webtest.StartGradedColumn(t, ltitest.Canvas)
	c.AddReceiver("c")
	unpublished := c.LMS.AddLink("a", "assignment:hw")
	c.LMS.SetColumn(unpublished, ltitest.Column{Unpublished: true})
	c.LMS.Open(webtest.Lecturer, unpublished)
	c.Student.Submit("c", "ab", webtest.RightAnswer)
	c.Expect(new(1.0))
	c.Reconcile()
	c.LMS.Edit(c.Link, webtest.Learner.Name, new(0.7))

	b := newBrowser(t, c.Server)
	b.open("/links/" + lt.Must(accounts.NewSetupLink(t.Context(), c.DB)))
	b.fill("name", "Administrator", "email", "root@example.edu", "password", webtest.Password)
	b.press("main button")
	b.open("/courses/c/lms")
	b.press("#reconcile")
	c.FinishJobs()
	b.open("/courses/c/lms")
	b.shows("#changed", "Learner", "10/10 here, 7/10 in the LMS")
	b.shows("#passbacks", "held", "Publish it")
	b.checkAppearance("lms-changed")
	b.press("#changed button")
	c.Expect(new(1.0))
	b.open("/courses/c/lms")
	b.shows("#passbacks", "delivered 10/10", "The LMS had 7/10")
	if replaced := c.Reconcile().Replaced; len(replaced) != 1 || replaced[0].Replaced != "7/10" {
		t.Errorf("listed as replaced: %+v", replaced)
	}
}
