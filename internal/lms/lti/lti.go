// Package lti is the tool's side of LTI 1.3: launches, deep linking, dynamic
// registration, score passback (AGS) and rosters (NRPS). It uses the standard's
// names: a platform is an LMS, a context one of its courses, and a link one of
// that course's activities.
package lti

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"

	"grader/internal/jobs"
	"grader/internal/lms/egress"
	"grader/internal/postgres"
	"grader/internal/refusal"
	"grader/internal/submissions"
)

// The tool's addresses, under the site's. Platforms store them.
const (
	LoginPath    = "/lti/login"
	LaunchPath   = "/lti/launch"
	KeysPath     = "/lti/jwks"
	RegisterPath = "/lti/register/"
)

// A Service is safe for concurrent use.
type Service struct {
	pool        *pgxpool.Pool
	jobs        *jobs.Runner
	submissions *submissions.Service
	client      *egress.Client
	keySets     cache[keySet]
	tokens      cache[accessToken]
}

// New returns the service, and has it told of grades.
func New(pool *pgxpool.Pool, runner *jobs.Runner, grades *submissions.Service, client *egress.Client) *Service {
	s := &Service{pool: pool, jobs: runner, submissions: grades, client: client}
	jobs.Handle(runner, s.workScore)
	jobs.HandleSlow(runner, rosterTimeout, s.workRoster)
	jobs.Handle(runner, s.workUpkeep)
	runner.Every(time.Hour, upkeepJob{})
	grades.AddAudience(s)
	return s
}

// A ticket is a secret that stands for some content, and works once.
type ticket[Content any] struct {
	purpose  string
	lifetime time.Duration
	ifDead   string
}

func hashOf(secret string) []byte {
	sum := sha256.Sum256([]byte(strings.TrimSpace(secret)))
	return sum[:]
}

func (t ticket[Content]) issue(ctx context.Context, db postgres.DB, content Content) (string, error) {
	secret := rand.Text()
	_, err := db.Exec(ctx, `INSERT INTO lti_tickets VALUES ($1, $2, $3, now() + $4)`, hashOf(secret), t.purpose, content, t.lifetime)
	return secret, err
}

const liveTicket = ` FROM lti_tickets WHERE hash = $1 AND purpose = $2 AND expires_at > now()`

func (t ticket[Content]) peek(ctx context.Context, db postgres.DB, secret string) (Content, error) {
	return t.scan(db.QueryRow(ctx, `SELECT content`+liveTicket, hashOf(secret), t.purpose))
}

func (t ticket[Content]) use(ctx context.Context, db postgres.DB, secret string) (Content, error) {
	return t.scan(db.QueryRow(ctx, `DELETE`+liveTicket+` RETURNING content`, hashOf(secret), t.purpose))
}

func (t ticket[Content]) scan(row pgx.Row) (content Content, err error) {
	if err = row.Scan(&content); errors.Is(err, pgx.ErrNoRows) {
		err = refusal.Invalid.Because(t.ifDead)
	}
	return content, err
}

type upkeepJob struct{}

func (upkeepJob) Kind() string { return "lti-upkeep" }

func (upkeepJob) InsertOpts() river.InsertOpts {
	return river.InsertOpts{Queue: jobs.LTI, MaxAttempts: 1}
}

// workUpkeep clears what has expired, and reads daily the rosters of the contexts in use.
func (s *Service) workUpkeep(ctx context.Context, _ *river.Job[upkeepJob]) error {
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		_, err := tx.Exec(ctx, `DELETE FROM lti_tickets WHERE expires_at < now(); DELETE FROM lti_launches WHERE expires_at < now();
			DELETE FROM lti_keys WHERE retired_at < now() - interval '7 days'`)
		if err != nil {
			return err
		}
		due, err := postgres.All[rosterJob](ctx, tx, `SELECT id FROM lti_contexts
			WHERE course_id IS NOT NULL AND members_url <> '' AND launched_at > now() - interval '14 days' AND coalesce(synced_at < now() - interval '1 day', true)`)
		if err == nil && len(due) > 0 {
			_, err = jobs.InsertAll(ctx, s.jobs, tx, due)
		}
		return err
	})
}
