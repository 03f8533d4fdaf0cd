package submissions

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/courses"
	"grader/internal/exercises"
	"grader/internal/postgres"
)

type termsFunc func(e exercises.Summary, student uuid.UUID) courses.Terms

// tally works out grades. With a regrade, it takes that regrade's reports in place
// of the stored ones.
func tally(ctx context.Context, db postgres.DB, course string, list []exercises.Summary, students []courses.Member, regrade *uuid.UUID) (Gradebook, termsFunc, error) {
	t := tallier{course: course, book: Gradebook{Exercises: list, Rows: make([]Row, len(students))}, rows: map[uuid.UUID]int{}, columns: map[string]int{}}
	for i, student := range students {
		t.book.Rows[i], t.rows[student.ID] = Row{Student: student, Grades: make([]Grade, len(list))}, i
	}
	for i, e := range list {
		t.columns[e.ID] = i
	}
	var only *uuid.UUID
	// Each scope is its own text, so that each gets a plan that uses its index.
	switch t.where, t.scope = ` WHERE s.course_id = $1 AND $2 = ''`, ""; {
	case len(students) == 1:
		t.where, t.scope = ` WHERE s.course_id = $1 AND s.user_id = $2::text::uuid`, students[0].ID.String()
		only = &students[0].ID
	case len(list) == 1:
		t.where, t.scope = ` WHERE s.course_id = $1 AND s.exercise_id = $2`, list[0].ID
	}
	terms, err := courseTerms(ctx, db, course, only)
	if err == nil {
		err = t.addSubmissions(ctx, db, terms, regrade)
	}
	if err == nil {
		err = t.addOverrides(ctx, db)
	}
	t.book.addTotals()
	return t.book, terms, err
}

func courseTerms(ctx context.Context, db postgres.DB, course string, student *uuid.UUID) (termsFunc, error) {
	list, err := courses.Assignments(ctx, db, course)
	if err != nil {
		return nil, err
	}
	assignments := map[string]courses.Assignment{}
	for _, a := range list {
		assignments[a.ID] = a
	}
	extensions, err := courses.Extensions(ctx, db, course, student)
	return func(e exercises.Summary, student uuid.UUID) courses.Terms {
		if a, ok := assignments[e.Assignment]; ok {
			return extensions.Apply(a, student)
		}
		return courses.PracticeTerms
	}, err
}

type tallier struct {
	course, where, scope string
	book                 Gradebook
	rows                 map[uuid.UUID]int
	columns              map[string]int
}

func (t *tallier) grade(user uuid.UUID, exercise string) (*Grade, exercises.Summary) {
	row, isStudent := t.rows[user]
	column, isListed := t.columns[exercise]
	if !isStudent || !isListed {
		return nil, exercises.Summary{}
	}
	return &t.book.Rows[row].Grades[column], t.book.Exercises[column]
}

func (t *tallier) addSubmissions(ctx context.Context, db postgres.DB, terms termsFunc, regrade *uuid.UUID) error {
	from, args := `submissions s`, []any{t.course, t.scope}
	if regrade != nil {
		from, args = `(
			SELECT s.course_id, s.user_id, s.exercise_id, s.created_at, s.practice, s.status, s.staff_score,
				s.limited_feedback, coalesce(i.report, s.report) AS report,
				coalesce(i.report ->> 'verdict', s.verdict) AS verdict, coalesce((i.report -> 'score')::float8, s.score) AS score
			FROM submissions s LEFT JOIN regrade_items i ON i.regrade_id = $3 AND i.submission_id = s.id) s`, append(args, regrade)
	}
	rows, _ := db.Query(ctx, `SELECT user_id, exercise_id, created_at, practice, coalesce(staff_score, score) FROM `+from+t.where+` AND `+usesAttempt, args...)
	var user [16]byte // scans without the detour through text that uuid.UUID takes
	var exercise string
	var at time.Time
	var practice bool
	var score *float64
	_, err := pgx.ForEachRow(rows, []any{&user, &exercise, &at, &practice, &score}, func() error {
		if g, e := t.grade(user, exercise); g != nil && (!practice || e.Assignment == "") {
			g.count(terms(e, user), at, score)
			g.forAssignment = g.forAssignment || !practice
		}
		return nil
	})
	return err
}

func (t *tallier) addOverrides(ctx context.Context, db postgres.DB) error {
	latest, err := postgres.All[struct {
		User     uuid.UUID
		Exercise string
		Score    *float64
		Comment  string
	}](ctx, db, `SELECT DISTINCT ON (user_id, exercise_id) user_id, exercise_id, score, comment FROM overrides s`+t.where+`
		AND submission_id IS NULL ORDER BY user_id, exercise_id, id DESC`, t.course, t.scope)
	for _, o := range latest {
		if g, _ := t.grade(o.User, o.Exercise); g != nil && o.Score != nil {
			g.Score, g.Late, g.Overridden, g.Comment = o.Score, false, true, o.Comment
		}
	}
	return err
}
