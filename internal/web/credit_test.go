package web_test

import (
	"testing"

	"grader/fixtures"
	"grader/internal/courses"
)

func TestTheBrowserShowsHintsAndAScoresBreakdown(t *testing.T) {
	s := start(t)
	s.must(courses.OfferDemo(t.Context(), s.DB, fixtures.FS, true))
	b := s.browser(t)
	b.open("/courses/demo/exercises/anbn")
	b.fill("answer", "S -> aSb | ab")
	b.press("#submit")
	b.shows("#result", "Score 85%", "you miss only ε", "Look at the rules for S")
	b.evaluate(`String(document.querySelector(".breakdown summary").click())`)
	b.shows("#result .breakdown", "Nearness 74%", "Agreement 79%", "Language 85%")
	b.look("breakdown")
}
