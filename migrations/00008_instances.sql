-- +goose Up
-- What one person was shown of a generated exercise. The objects are stored and not
-- the seed, so that a later generator cannot change them.
CREATE TABLE instances (
    id            uuid PRIMARY KEY,
    course_id     text NOT NULL,
    exercise_id   text NOT NULL,
    user_id       uuid NOT NULL REFERENCES users,
    -- The revision and the assignment that it was drawn under; '' is practice. An
    -- instance outlives its assignment, so there is no foreign key.
    revision      integer NOT NULL,
    assignment_id text NOT NULL,
    body          jsonb NOT NULL,
    created_at    timestamptz NOT NULL DEFAULT clock_timestamp(),
    FOREIGN KEY (course_id, exercise_id, revision) REFERENCES exercise_revisions ON DELETE CASCADE
);
CREATE INDEX instances_by_exercise ON instances (course_id, exercise_id, user_id, created_at);
CREATE INDEX instances_by_user ON instances (user_id);

ALTER TABLE submissions ADD COLUMN instance_id uuid REFERENCES instances;
CREATE INDEX submissions_by_instance ON submissions (instance_id) WHERE instance_id IS NOT NULL;

ALTER TABLE assignments ADD COLUMN release_solutions boolean NOT NULL DEFAULT false;
