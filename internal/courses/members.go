package courses

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"grader/internal/accounts"
	"grader/internal/postgres"
	"grader/internal/refusal"
)

// A Member is a person in a course.
type Member struct {
	accounts.User
	Role       Role   `json:"role" enum:"student,assistant,instructor"`
	ExternalID string `json:"external_id,omitempty" doc:"The id that a registry or an LMS knows the person by."`
}

const (
	selectMembers = `SELECT ` + accounts.Columns + `, m.role, coalesce(m.external_id, '') FROM members m JOIN users u ON u.id = m.user_id WHERE m.course_id = $1`
	current       = ` AND m.role <> 'removed'`
	noSuchMember  = "There is no such person in the course."
)

// Members lists a course's people by name.
func Members(ctx context.Context, db postgres.DB, course string) ([]Member, error) {
	members, err := postgres.All[Member](ctx, db, selectMembers+current+` ORDER BY u.id`, course)
	byName := collate.New(language.Und, collate.Numeric)
	slices.SortStableFunc(members, func(a, b Member) int { return byName.CompareString(a.Name, b.Name) })
	return members, err
}

// Students lists a course's students by name.
func Students(ctx context.Context, db postgres.DB, course string) ([]Member, error) {
	members, err := Members(ctx, db, course)
	return slices.DeleteFunc(members, func(m Member) bool { return m.Role != Student }), err
}

// StudentsAmong returns the one user if that is a student, or for nil all students.
func StudentsAmong(ctx context.Context, db postgres.DB, course string, user *uuid.UUID) ([]Member, error) {
	if user == nil {
		return Students(ctx, db, course)
	}
	return postgres.All[Member](ctx, db, selectMembers+` AND m.role = 'student' AND u.id = $2`, course, user)
}

// GetMember finds a person in a course.
func GetMember(ctx context.Context, db postgres.DB, course string, user uuid.UUID) (Member, error) {
	return postgres.One[Member](ctx, db, noSuchMember, selectMembers+current+` AND u.id = $2`, course, user)
}

// enrol never lowers a role: that takes SetRole.
func enrol(ctx context.Context, db postgres.DB, course string, user uuid.UUID, role Role, externalID string) error {
	_, err := db.Exec(ctx, `
		INSERT INTO members AS m VALUES ($1, $2, $3, nullif($4, ''))
		ON CONFLICT (course_id, user_id) DO UPDATE SET
			role = CASE WHEN m.role = 'removed' THEN excluded.role ELSE m.role END,
			external_id = coalesce(excluded.external_id, m.external_id)`, course, user, role, externalID)
	return err
}

// Mirror gives a user the role that an LMS says they have, or for "" removes them.
func Mirror(ctx context.Context, db postgres.DB, course string, user uuid.UUID, role Role) error {
	_, err := db.Exec(ctx, `INSERT INTO members AS m VALUES ($1, $2, $3) ON CONFLICT (course_id, user_id) DO UPDATE SET role = $3 WHERE m.role <> $3`,
		course, user, cmp.Or(role, removed))
	return err
}

// RemoveStudent removes a student by outside id, and returns who that was.
func RemoveStudent(ctx context.Context, db postgres.DB, course, externalID string) (uuid.UUID, error) {
	row, err := postgres.One[struct{ ID uuid.UUID }](ctx, db, "The course has no student with this id.", `
		UPDATE members SET role = 'removed' WHERE course_id = $1 AND external_id = $2 AND role IN ('student', 'removed') RETURNING user_id`, course, externalID)
	return row.ID, err
}

// A Person is someone to add to a course, by email, by outside id or by both.
type Person struct {
	Email      string `json:"email,omitempty"`
	Name       string `json:"name,omitempty"`
	ExternalID string `json:"external_id,omitempty"`
	Role       Role   `json:"role,omitempty" enum:"student,assistant,instructor" doc:"Default: student."`
}

func checkRole(role Role) error {
	if !role.AtLeast(Student) {
		return refusal.Invalid.Because(fmt.Sprintf("%.40q is not a role. Use student, assistant or instructor.", role))
	}
	return nil
}

func (p Person) checked() (_ Person, err error) {
	p.Role, p.Email, p.ExternalID = cmp.Or(p.Role, Student), strings.TrimSpace(p.Email), strings.TrimSpace(p.ExternalID)
	if p.Email == "" && p.ExternalID == "" {
		return p, refusal.Invalid.Because("A person needs an email or an id.")
	}
	if p.Email != "" {
		p.Email, err = accounts.CheckEmail(p.Email)
	}
	if err == nil && p.ExternalID != "" {
		_, err = accounts.CheckLabel("id", p.ExternalID)
	}
	if p.Name = strings.TrimSpace(p.Name); err == nil && p.Name != "" {
		_, err = accounts.CheckLabel("name", p.Name)
	}
	return p, cmp.Or(err, checkRole(p.Role))
}

// Add enrols a person, making an account if need be. A current member keeps their role.
func Add(ctx context.Context, db postgres.DB, course string, p Person) (Member, error) {
	return postgres.InTx(ctx, db, func(tx pgx.Tx) (Member, error) {
		if err := lockMembers(ctx, tx, course); err != nil {
			return Member{}, err
		}
		return add(ctx, tx, course, p)
	})
}

func lockMembers(ctx context.Context, tx pgx.Tx, course string) error {
	return postgres.Lock(ctx, tx, "members "+course)
}

func add(ctx context.Context, tx pgx.Tx, course string, p Person) (Member, error) {
	p, err := p.checked()
	if err != nil {
		return Member{}, err
	}
	user, err := identify(ctx, tx, course, p)
	if err != nil {
		return Member{}, err
	}
	if err := enrol(ctx, tx, course, user.ID, p.Role, p.ExternalID); err != nil {
		return Member{}, err
	}
	return GetMember(ctx, tx, course, user.ID)
}

func identify(ctx context.Context, tx pgx.Tx, course string, p Person) (accounts.User, error) {
	byID, idErr := postgres.One[Member](ctx, tx, "", selectMembers+` AND m.external_id = $2`, course, p.ExternalID)
	byEmail, emailErr := accounts.ByEmail(ctx, tx, p.Email)
	for _, err := range []error{idErr, emailErr} {
		if err != nil && !refusal.NotFound.Is(err) {
			return accounts.User{}, err
		}
	}
	switch {
	case byID.Known() && p.Email != "" && byID.ID != byEmail.ID && (byEmail.Known() || byID.Email != ""):
		return byEmail, refusal.Conflict.Because(fmt.Sprintf("The id %q belongs to another person in this course.", p.ExternalID))
	case byID.Known():
		return byID.User, accounts.Describe(ctx, tx, byID.ID, p.Name, p.Email)
	case !byEmail.Known():
		return accounts.Create(ctx, tx, accounts.User{Email: p.Email, Name: cmp.Or(p.Name, p.Email, p.ExternalID)})
	case byEmail.SelfRegistered && p.Role != Student:
		// Otherwise a student could register a future assistant's email, and wait.
		if m, err := GetMember(ctx, tx, course, byEmail.ID); err != nil || m.Role == Student {
			return byEmail, refusal.Conflict.Because(p.Email + " was registered with a join code, so nobody has checked whose it is. Add the person as a student, and change their role once they confirm that the account is theirs.")
		}
	}
	return byEmail, nil
}

// StudentByExternalID enrols the student on first use. One who was removed stays so.
func StudentByExternalID(ctx context.Context, db postgres.DB, course, id string) (Member, error) {
	id, err := accounts.CheckLabel("student's id", id)
	if err != nil {
		return Member{}, err
	}
	m, err := EnrolledStudent(ctx, db, course, id)
	if refusal.NotFound.Is(err) {
		return Add(ctx, db, course, Person{ExternalID: id})
	}
	return m, err
}

// EnrolledStudent finds a student by the exact outside id, and enrols nobody.
func EnrolledStudent(ctx context.Context, db postgres.DB, course, id string) (Member, error) {
	m, err := postgres.One[Member](ctx, db, noSuchMember, selectMembers+` AND m.external_id = $2`, course, id)
	if err == nil && !m.Role.AtLeast(Student) {
		err = refusal.Forbidden.Because("This student was removed from the course.")
	}
	return m, err
}

// SetRole changes a member's role.
func (a Access) SetRole(ctx context.Context, db postgres.DB, user uuid.UUID, role Role) error {
	if err := checkRole(role); err != nil {
		return err
	}
	return a.setRole(ctx, db, user, role)
}

// Remove takes a person out of a course. Their work stays, and returns with them.
func (a Access) Remove(ctx context.Context, db postgres.DB, user uuid.UUID) error {
	return a.setRole(ctx, db, user, removed)
}

func (a Access) setRole(ctx context.Context, db postgres.DB, user uuid.UUID, role Role) error {
	if user == a.User.ID && !a.User.Admin && role != Instructor {
		return refusal.Conflict.Because("You cannot lower your own role, or the course could be left with no instructor. Ask another instructor or an administrator.")
	}
	return postgres.Change(ctx, db, noSuchMember, `UPDATE members m SET role = $3 WHERE course_id = $1 AND user_id = $2`+current, a.ID, user, role)
}
