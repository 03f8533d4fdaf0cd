package courses_test

import (
	"net/http"
	"slices"
	"testing"

	"github.com/google/uuid"

	"grader/internal/classroom/accounts"
	"grader/internal/classroom/courses"
	lt "grader/internal/languagetest"
	"grader/internal/platform/postgres"
	"grader/internal/web/webtest"
)

func TestAnUpgradeKeepsMembersAndDoubtsTheirOldLinks(t *testing.T) {
	t.Parallel()
	url, conn := webtest.LoadDump(t, webtest.ReleasedDump)
	lt.Must(conn.Exec(t.Context(), `
		DELETE FROM river_job;
		INSERT INTO courses VALUES ('b', 'B', 'UTC', false, false);
		INSERT INTO users (email, name, password_hash)
		VALUES ('ana@example.edu', 'Ana', 'x'), ('b@example.edu', 'B', 'x');
		INSERT INTO members SELECT 'b', id, CASE name WHEN 'B' THEN 'instructor' ELSE 'student' END
		FROM users WHERE password_hash = 'x'`))
	s := webtest.StartOn(t, url, 0, webtest.Offline)
	as := func(email string) webtest.Client {
		user := lt.Must(accounts.ByEmail(t.Context(), s.DB, email))
		return s.NewSession(user)
	}
	ana := as(anasEmail)
	teacher := as("b@example.edu")
	expectAdmitted(ana, "b")
	teacher.Call("POST /courses", `{"id": "next", "title": "Next"}`).Is(http.StatusCreated)
	addAna(teacher, "next", courses.Student)
	expectAdmitted(ana, "next")
	s.AddCourse("a", "")
	if addAna(s.Admin, "a", courses.Assistant).Link == "" {
		t.Error("there is no link that would confirm Ana")
	}
	expectShutOut(ana, "a")
}

// In the released dump, the LMS has one instructor and one student.
func TestRolesThatStaffSetBeforeAnUpgradeSurviveLaunches(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	url, conn := webtest.LoadDump(t, webtest.ReleasedDump)
	lt.Must(conn.Exec(ctx, `UPDATE members SET role = 'assistant' WHERE user_id IN (SELECT user_id FROM lti_members)`))
	pool := lt.Must(postgres.Open(ctx, url))
	defer pool.Close()

	type lmsMember struct {
		User uuid.UUID
		Role courses.Role
	}
	var roles []courses.Role
	for _, m := range lt.Must(postgres.All[lmsMember](ctx, pool, `SELECT user_id, role FROM lti_members`)) {
		lt.Must(0, courses.Mirror(ctx, pool, "c", m.User, m.Role))
		roles = append(roles, lt.Must(courses.GetMember(ctx, pool, "c", m.User)).Role)
	}
	if !slices.Equal(roles, []courses.Role{courses.Assistant, courses.Assistant}) {
		t.Errorf("the two assistants are now %v", roles)
	}
}
