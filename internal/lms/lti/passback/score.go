package passback

import (
	"fmt"
	"math"
	"time"

	"grader/internal/classroom/gradebook"
	"grader/internal/lms/lti"
)

// A score is a grade in one column, such as "7.5/10". It is stored and shown in this form.
type score string

const noScore score = "none"

func scoreOf(given, maximum float64) score { return score(fmt.Sprintf("%g/%g", given, maximum)) }

// points reports false for noScore.
func (sc score) points() (given, maximum float64, ok bool) {
	_, err := fmt.Sscanf(string(sc), "%g/%g", &given, &maximum)
	return given, maximum, err == nil
}

// matches compares shares of the maximum, since an LMS rescales a score to its column.
func (sc score) matches(other score) bool {
	// Moodle rounds to five decimals, before rescaling and after.
	const tolerance = 1e-4
	given, maximum, ok := sc.points()
	otherGiven, otherMaximum, otherOK := other.points()
	if !ok || !otherOK {
		return ok == otherOK
	}
	return math.Abs(given/maximum-otherGiven/otherMaximum) <= tolerance
}

// A columnGrade is what the gradebook has for one student in one column.
type columnGrade struct {
	score score
	// answeredAt is when the first answer with a score was sent, if there is one. With a later
	// time, Canvas would take its late penalty from work that was on time.
	answeredAt *time.Time
}

// gradeIn adds up the exercises that a link shows. It reports false if there are none, or
// if a grade among them is withheld; the column is then left as it is.
func gradeIn(shows lti.Target, book gradebook.Gradebook, row gradebook.Row) (grade columnGrade, ok bool) {
	var given, maximum, shares, count float64
	scored := false
	for i, e := range book.Exercises {
		if !shows.Covers(e) {
			continue
		}
		g := row.Grades[i]
		if g.Withheld {
			return grade, false
		}
		given += g.Points(e.Points)
		maximum += e.Points
		shares += g.Points(1)
		count++
		scored = scored || g.Score != nil
		if at := g.FirstScoredAt(); !at.IsZero() && (grade.answeredAt == nil || at.Before(*grade.answeredAt)) {
			grade.answeredAt = &at
		}
	}
	// A maximum of zero is refused, so exercises that are all worth nothing weigh equally.
	if maximum == 0 {
		given, maximum = shares, count
	}
	grade.score = noScore
	if scored {
		grade.score = scoreOf(math.Round(given*1e6)/1e6, math.Round(maximum*1e6)/1e6)
	}
	return grade, count > 0
}
