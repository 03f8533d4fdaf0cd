-- +goose Up
CREATE TABLE submissions (
    id              uuid PRIMARY KEY,
    course_id       text NOT NULL,
    exercise_id     text NOT NULL,
    user_id         uuid NOT NULL REFERENCES users,
    submitted_by    uuid NOT NULL REFERENCES users,
    idempotency_key text,
    -- The bytes as they were sent.
    answer          bytea NOT NULL,
    -- Made outside any assignment, so it counts towards none.
    practice        boolean NOT NULL,
    job_id          bigint NOT NULL,
    created_at      timestamptz NOT NULL,

    status          text NOT NULL DEFAULT 'pending' CHECK (status IN ('pending', 'graded', 'failed')),
    report          jsonb,
    verdict         text GENERATED ALWAYS AS (report ->> 'verdict') STORED,
    score           double precision GENERATED ALWAYS AS ((report -> 'score')::double precision) STORED,
    -- Equal for wrong answers that accept the same language.
    language_key    text,
    revision        integer,
    checker_version text,
    graded_at       timestamptz,

    -- The latest of this submission's rows in overrides.
    staff_score     double precision,
    staff_comment   text NOT NULL DEFAULT '',

    CHECK ((status = 'graded') = (report IS NOT NULL)),
    FOREIGN KEY (course_id, exercise_id) REFERENCES exercises,
    FOREIGN KEY (course_id, exercise_id, revision) REFERENCES exercise_revisions
);
CREATE UNIQUE INDEX submissions_by_idempotency_key ON submissions (course_id, submitted_by, idempotency_key)
    WHERE idempotency_key IS NOT NULL;
CREATE INDEX submissions_by_exercise ON submissions (course_id, exercise_id, user_id);
CREATE INDEX submissions_by_user ON submissions (user_id, created_at);
CREATE INDEX submissions_pending ON submissions (created_at) WHERE status = 'pending';
CREATE INDEX submissions_for_staff ON submissions (course_id, created_at)
    WHERE (status = 'failed' OR verdict = 'undecided') AND staff_score IS NULL;

-- The reports that regrades replaced.
CREATE TABLE former_reports (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    submission_id   uuid NOT NULL REFERENCES submissions,
    report          jsonb NOT NULL,
    revision        integer NOT NULL,
    checker_version text NOT NULL,
    graded_at       timestamptz NOT NULL
);
CREATE INDEX former_reports_by_submission ON former_reports (submission_id);

-- Append-only, and so the audit trail. A row is about one submission, or without
-- one about the student's grade for the exercise. The latest row holds, and a null
-- score leaves the score to the checker.
CREATE TABLE overrides (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    course_id     text NOT NULL,
    exercise_id   text NOT NULL,
    user_id       uuid NOT NULL REFERENCES users,
    submission_id uuid REFERENCES submissions,
    score         double precision CHECK (score BETWEEN 0 AND 1),
    comment       text NOT NULL,
    author_id     uuid NOT NULL REFERENCES users,
    created_at    timestamptz NOT NULL DEFAULT now(),
    FOREIGN KEY (course_id, exercise_id) REFERENCES exercises
);
CREATE INDEX overrides_by_student ON overrides (course_id, user_id, exercise_id, id);

CREATE TABLE regrades (
    id          uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    course_id   text NOT NULL,
    exercise_id text NOT NULL,
    revision    integer NOT NULL,
    state       text NOT NULL CHECK (state IN ('previewing', 'ready', 'applying', 'applied')),
    created_by  uuid NOT NULL REFERENCES users,
    created_at  timestamptz NOT NULL DEFAULT now(),
    FOREIGN KEY (course_id, exercise_id, revision) REFERENCES exercise_revisions ON DELETE CASCADE
);
CREATE INDEX regrades_by_exercise ON regrades (course_id, exercise_id);

CREATE TABLE regrade_items (
    regrade_id      uuid NOT NULL REFERENCES regrades ON DELETE CASCADE,
    submission_id   uuid NOT NULL REFERENCES submissions,
    state           text NOT NULL DEFAULT 'waiting' CHECK (state IN ('waiting', 'checked', 'failed', 'applied')),
    former_score    double precision,
    former_verdict  text,
    report          jsonb,
    language_key    text,
    checker_version text,
    PRIMARY KEY (regrade_id, submission_id)
);
CREATE INDEX regrade_items_by_state ON regrade_items (regrade_id, state);
