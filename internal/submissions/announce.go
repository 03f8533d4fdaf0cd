package submissions

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"grader/internal/courses"
	"grader/internal/exercises"
	"grader/internal/postgres"
)

// An Audience is told of grades in the transaction that changes them.
type Audience interface {
	// Follows returns an SQL condition on the expression for a course's id. It lets a
	// course with no LMS skip the work of finding what changed.
	Follows(course string) string
	Tell(ctx context.Context, tx pgx.Tx, course string, news []Announcement) error
}

// AddAudience must be called before the service is used.
func (s *Service) AddAudience(a Audience) { s.audiences = append(s.audiences, a) }

func (s *Service) anyFollows(course string) string {
	condition := "false"
	for _, a := range s.audiences {
		condition += " OR " + a.Follows(course)
	}
	return condition
}

// An Announcement holds only what its student may see, since an LMS shows it to them.
type Announcement struct {
	// Sequence rises with each announcement about a student, in the order of the changes.
	Sequence int64
	Student  courses.Member
	Exercise exercises.Summary
	Grade    Grade
	Reason   Reason
	// Submission is set if the reason is that it was graded.
	Submission *Submission
}

// A Reason says what changed a grade.
type Reason string

// The reasons.
const (
	ByGrading Reason = "graded"
	ByStaff   Reason = "override"
	ByRegrade Reason = "regrade"
	ByTerms   Reason = "terms"
	ByRelease Reason = "released"
)

// A change touches the grades of one student or of all, on one exercise or on all.
type change struct {
	course     string
	student    *uuid.UUID
	exercise   string
	reason     Reason
	submission uuid.UUID // for ByGrading
}

// changing runs a write and announces its effect, in one transaction. The locks
// come first and last until the commit, so a higher sequence number always carries
// the later grade. If the write reports that it did nothing, nothing is announced.
func (s *Service) changing(ctx context.Context, c change, write func(pgx.Tx) (wrote bool, err error)) error {
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		var following []Audience
		for _, a := range s.audiences {
			var follows bool
			if err := tx.QueryRow(ctx, `SELECT `+a.Follows("$1"), c.course).Scan(&follows); err != nil {
				return err
			} else if follows {
				following = append(following, a)
			}
		}
		if following != nil {
			if err := c.lock(ctx, tx); err != nil {
				return err
			}
		}
		if wrote, err := write(tx); err != nil || !wrote || following == nil {
			return err
		}
		news, err := s.news(ctx, tx, c)
		for _, a := range following {
			if err == nil && len(news) > 0 {
				err = a.Tell(ctx, tx, c.course, news)
			}
		}
		return err
	})
}

func (c change) lock(ctx context.Context, tx pgx.Tx) error {
	if c.student == nil {
		return postgres.Lock(ctx, tx, "grades "+c.course)
	}
	if err := postgres.LockShared(ctx, tx, "grades "+c.course); err != nil {
		return err
	}
	return postgres.Lock(ctx, tx, "grades of "+c.student.String())
}

// news compares the grades that a change may have touched with those last announced.
func (s *Service) news(ctx context.Context, tx pgx.Tx, c change) ([]Announcement, error) {
	book, releases, err := published(ctx, tx, c.course, c.student, func(e exercises.Summary) bool { return c.exercise == "" || e.ID == c.exercise })
	if err != nil {
		return nil, err
	}
	for _, at := range releases {
		opts := &river.InsertOpts{ScheduledAt: at.Add(time.Second), UniqueOpts: river.UniqueOpts{ByArgs: true}}
		if _, err := s.jobs.InsertTx(ctx, tx, releaseJob{Course: c.course, At: at.UTC()}, opts); err != nil {
			return nil, err
		}
	}
	announced, err := announcedGrades(ctx, tx, c)
	if err != nil {
		return nil, err
	}
	var news []Announcement
	for _, row := range book.Rows {
		for i, g := range row.Grades {
			a := Announcement{Student: row.Student, Exercise: book.Exercises[i], Grade: g, Reason: c.reason}
			before, had := announced[cell{row.Student.ID, a.Exercise.ID}]
			differs := had != (g.Score != nil) || had && before != *g.Score
			if c.reason == ByGrading {
				if a.Submission, err = publishedSubmission(ctx, tx, c.submission, a); err != nil {
					return nil, err
				}
			}
			if a.Submission != nil || differs && !g.Withheld {
				news = append(news, a)
			}
		}
	}
	return news, record(ctx, tx, c.course, news)
}

type cell struct {
	User     uuid.UUID
	Exercise string
}

func announcedGrades(ctx context.Context, tx pgx.Tx, c change) (map[cell]float64, error) {
	where := `course_id = $1 AND $2::uuid IS NULL`
	if c.student != nil {
		where = `course_id = $1 AND user_id = $2`
	}
	rows, err := postgres.All[struct {
		User     uuid.UUID
		Exercise string
		Score    float64
	}](ctx, tx, `SELECT user_id, exercise_id, score FROM announced_grades WHERE score IS NOT NULL AND `+where, c.course, c.student)
	scores := make(map[cell]float64, len(rows))
	for _, r := range rows {
		scores[cell{r.User, r.Exercise}] = r.Score
	}
	return scores, err
}

func record(ctx context.Context, tx pgx.Tx, course string, news []Announcement) error {
	var batch pgx.Batch
	for i, a := range news {
		batch.Queue(`SELECT nextval('announcement_sequence')`).QueryRow(func(row pgx.Row) error { return row.Scan(&news[i].Sequence) })
		if !a.Grade.Withheld {
			batch.Queue(`INSERT INTO announced_grades VALUES ($1, $2, $3, $4) ON CONFLICT (course_id, user_id, exercise_id) DO UPDATE SET score = $4`,
				course, a.Exercise.ID, a.Student.ID, a.Grade.Score)
		}
	}
	return tx.SendBatch(ctx, &batch).Close()
}
