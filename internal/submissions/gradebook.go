package submissions

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/google/uuid"

	"grader/internal/courses"
	"grader/internal/exercises"
	"grader/internal/postgres"
)

// A Grade is what counts for one student on one exercise. Grades are not stored:
// they follow from the submissions, the overrides and today's terms.
type Grade struct {
	Score      *float64 `json:"score" doc:"From 0 to 1, after any late penalty. Null if there is none, or it is withheld."`
	Attempts   int      `json:"attempts"`
	Late       bool     `json:"late,omitempty"`
	Overridden bool     `json:"overridden,omitempty"`
	Comment    string   `json:"comment,omitempty"`
	Withheld   bool     `json:"withheld,omitempty"`

	countedAt     time.Time
	firstScoredAt time.Time
	forAssignment bool // some attempt was not practice
}

// count takes attempts in any order. Of two with the best score, the earlier counts.
func (g *Grade) count(terms courses.Terms, at time.Time, score *float64) {
	g.Attempts++
	if score == nil {
		return
	}
	if g.firstScoredAt.IsZero() || at.Before(g.firstScoredAt) {
		g.firstScoredAt = at
	}
	net := round(*score * (1 - terms.Penalty(at)))
	if g.Score == nil || terms.Counts == courses.Last && at.After(g.countedAt) ||
		terms.Counts == courses.Best && (net > *g.Score || net == *g.Score && at.Before(g.countedAt)) {
		g.Score, g.Late, g.countedAt = &net, terms.IsPastDue(at), at
	}
}

// FirstScoredAt returns when the first answer that has a score was sent, or the zero time.
func (g Grade) FirstScoredAt() time.Time { return g.firstScoredAt }

// round keeps 0.7 × 0.9 from being shown as 0.6299999999999999.
func round(x float64) float64 { return math.Round(x*1e6) / 1e6 }

// Points returns the grade's share of an exercise's points.
func (g Grade) Points(of float64) float64 {
	if g.Score == nil {
		return 0
	}
	return round(*g.Score * of)
}

// A Gradebook has a grade for each student and exercise.
type Gradebook struct {
	Exercises []exercises.Summary `json:"exercises"`
	Rows      []Row               `json:"students"`
}

// A Row's grades are in the order of the gradebook's exercises.
type Row struct {
	Student courses.Member `json:"student"`
	Grades  []Grade        `json:"grades"`
	Total   float64        `json:"total" doc:"In points."`
}

// Possible returns the points of all the exercises.
func (b Gradebook) Possible() (points float64) {
	for _, e := range b.Exercises {
		points += e.Points
	}
	return round(points)
}

// Gradebook is for staff. It covers one assignment, or for "" every assignment.
// A course with no assignments has all its exercises in it.
func (s *Service) Gradebook(ctx context.Context, course, assignment string) (Gradebook, error) {
	list, err := exercises.List(ctx, s.pool, course)
	if err != nil {
		return Gradebook{}, err
	}
	if assignment != "" {
		if _, err := courses.GetAssignment(ctx, s.pool, course, assignment); err != nil {
			return Gradebook{}, err
		}
		list = slices.DeleteFunc(list, func(e exercises.Summary) bool { return e.Assignment != assignment })
	} else if slices.ContainsFunc(list, func(e exercises.Summary) bool { return e.Assignment != "" }) {
		list = slices.DeleteFunc(list, func(e exercises.Summary) bool { return e.Assignment == "" })
	}
	students, err := courses.Students(ctx, s.pool, course)
	if err != nil {
		return Gradebook{}, err
	}
	book, _, err := tally(ctx, s.pool, course, list, students, nil)
	return book, err
}

// Grades returns one person's row, over the exercises that the viewer may see. A
// student gets only their own, and within the feedback levels.
func (s *Service) Grades(ctx context.Context, a courses.Access, user uuid.UUID) (Gradebook, error) {
	member := courses.Member{User: a.User, Role: a.Role}
	list, err := a.Exercises(ctx, s.pool)
	if err == nil && a.Staff() && user != a.User.ID {
		member, err = courses.GetMember(ctx, s.pool, a.ID, user)
	}
	if err != nil {
		return Gradebook{}, err
	}
	return s.rowFor(ctx, a, member, list)
}

// OwnGrade is the viewer's, on an exercise that they have been shown.
func (s *Service) OwnGrade(ctx context.Context, a courses.Access, e exercises.Stored) (Grade, error) {
	book, err := s.rowFor(ctx, a, courses.Member{User: a.User, Role: a.Role}, []exercises.Summary{{ID: e.ID, Assignment: e.Assignment}})
	if err != nil {
		return Grade{}, err
	}
	return book.Rows[0].Grades[0], nil
}

func (s *Service) rowFor(ctx context.Context, a courses.Access, member courses.Member, list []exercises.Summary) (Gradebook, error) {
	book, terms, err := tally(ctx, s.pool, a.ID, list, []courses.Member{member}, nil)
	if err != nil {
		return book, err
	}
	hidden, err := s.exercisesWithHiddenAnswers(ctx, a)
	if err != nil {
		return Gradebook{}, err
	}
	row := &book.Rows[0]
	for i, e := range list {
		if hidden[e.ID] || feedbackFor(a, e.Assignment != "", terms(e, member.ID)) == courses.NoFeedback {
			row.Grades[i] = Grade{Attempts: row.Grades[i].Attempts, Withheld: true}
		}
	}
	book.addTotals()
	return book, nil
}

// exercisesWithHiddenAnswers returns those whose grade could show the score of an answer
// that staff sent for the viewer, and that the viewer may not see yet.
func (s *Service) exercisesWithHiddenAnswers(ctx context.Context, a courses.Access) (map[string]bool, error) {
	hidden := map[string]bool{}
	if a.SeesFiledAnswers() {
		return hidden, nil
	}
	rows, err := postgres.All[struct{ ID string }](ctx, s.pool, `
		SELECT DISTINCT exercise_id FROM submissions WHERE (course_id, user_id) = ($1, $2) AND submitted_by <> user_id`,
		a.ID, a.User.ID)
	for _, row := range rows {
		hidden[row.ID] = true
	}
	return hidden, err
}

func (b *Gradebook) addTotals() {
	for i, row := range b.Rows {
		total := 0.0
		for j, g := range row.Grades {
			total += g.Points(b.Exercises[j].Points)
		}
		b.Rows[i].Total = round(total)
	}
}
