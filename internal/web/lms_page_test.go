package web_test

import (
	"testing"

	"grader/internal/accounts"
	lt "grader/internal/languagetest"
	"grader/internal/lms/ltitest"
)

func TestStaffCompareWithTheLMSAndSendOursFromThePage(t *testing.T) {
	c := newGradedColumn(t, ltitest.Canvas)
	c.receiver("c")
	unpublished := c.lms.link("a", "assignment:hw")
	c.lms.SetColumn(unpublished, ltitest.Column{Unpublished: true})
	c.lms.open(ltitest.Launch{Person: lecturer, Link: unpublished})
	c.student.submit("c", "ab", right)
	c.expect(new(1.0))
	c.reconcile()
	c.lms.Edit(c.link, learner.Name, new(0.7))

	b := c.browser(t)
	b.open("/links/" + lt.Must(accounts.NewSetupLink(t.Context(), c.DB)))
	b.fill("name", "Administrator", "email", "root@example.edu", "password", password)
	b.press("main button")
	b.open("/courses/c/lms")
	b.press("#reconcile")
	c.settle()
	b.open("/courses/c/lms")
	b.shows("#changed", "Learner", "10/10 here, 7/10 in the LMS")
	b.shows("#passbacks", "held", "Publish it")
	b.look("lms-changed")
	b.press("#changed button")
	c.expect(new(1.0))
	b.open("/courses/c/lms")
	b.shows("#passbacks", "delivered 10/10", "The LMS had 7/10")
	if replaced := c.reconcile().Replaced; len(replaced) != 1 || replaced[0].Replaced != "7/10" {
		t.Errorf("listed as replaced: %+v", replaced)
	}
}
