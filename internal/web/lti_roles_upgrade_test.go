package web_test

import (
	"os"
	"slices"
	"testing"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/postgres"
	"grader/internal/postgres/pgtest"
)

// In the released dump, the LMS has one instructor and one student.
func TestRolesThatStaffSetBeforeAnUpgradeSurviveLaunches(t *testing.T) {
	ctx, url := t.Context(), pgtest.EmptyURL(t)
	conn := lt.Must(pgx.Connect(ctx, url))
	defer conn.Close(ctx)
	lt.Must(conn.Exec(ctx, string(lt.Must(os.ReadFile("testdata/dumps/0008.sql")))+"; RESET ALL"))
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
