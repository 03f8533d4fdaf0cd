package courses

import (
	"strings"
	"testing"
	"time"

	"grader/internal/refusal"
)

func TestATimeThatCannotBeMeantIsRefused(t *testing.T) {
	course := Settings{TimeZone: "Europe/Bucharest"}
	for text, want := range map[string]string{
		"0000-01-01T00:00":     "year 0.",
		"0001-01-01T00:00:00Z": "year 1.",
		"0027-03-01T23:59":     "year 27.",
		"1970-01-01T00:00:00Z": "year 1970.",
		"2207-03-01 23:59":     "year 2207.",
		"9999-12-31T23:59:59Z": "year 9999.",
		"20277-03-01T23:59":    "not a time",
		"2027-02-30T23:59":     "not a time",
		"2027-03-28T03:30":     "clocks change",
	} {
		if _, err := course.ParseTime(text); !refusal.Invalid.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", text, err)
		}
	}
	for text, want := range map[string]string{
		"2027-03-01 23:59":          "2027-03-01T21:59:00Z",
		"2027-07-01T9:00:00.000":    "2027-07-01T06:00:00Z",
		"2000-01-01T00:00:00Z":      "2000-01-01T00:00:00Z",
		"2100-01-01T00:00:00+01:00": "2099-12-31T23:00:00Z",
	} {
		if got, err := course.ParseTime(text); err != nil || got.UTC().Format(time.RFC3339) != want {
			t.Errorf("%s: %v, %v", text, got, err)
		}
	}
}
