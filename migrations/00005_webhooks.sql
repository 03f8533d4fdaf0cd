-- +goose Up
-- What an LMS was last told of each grade, so that only changes are announced.
CREATE TABLE announced_grades (
    course_id   text NOT NULL,
    exercise_id text NOT NULL,
    user_id     uuid NOT NULL REFERENCES users,
    score       double precision,
    PRIMARY KEY (course_id, user_id, exercise_id),
    FOREIGN KEY (course_id, exercise_id) REFERENCES exercises ON DELETE CASCADE
);
CREATE SEQUENCE announcement_sequence;

CREATE TABLE webhooks (
    -- Also the id of the user that its submissions are sent by.
    id              uuid PRIMARY KEY REFERENCES users,
    course_id       text NOT NULL REFERENCES courses,
    -- Empty for a hook that only receives.
    url             text NOT NULL,
    -- Signing needs the secrets themselves, so they cannot be hashed.
    secret          text NOT NULL,
    former_secret   text,
    former_until    timestamptz,
    disabled_reason text NOT NULL DEFAULT '',
    created_at      timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX webhooks_by_course ON webhooks (course_id);

CREATE TABLE deliveries (
    id         uuid PRIMARY KEY,
    webhook_id uuid NOT NULL REFERENCES webhooks ON DELETE CASCADE,
    inbound    boolean NOT NULL DEFAULT false,
    type       text NOT NULL,
    user_id    uuid REFERENCES users,
    payload    text NOT NULL,
    state      text NOT NULL CHECK (state IN ('pending', 'delivered', 'failed')),
    attempts   integer NOT NULL DEFAULT 0,
    cause      text NOT NULL DEFAULT '',
    -- The one job that may send it. A redelivery replaces it.
    job_id     bigint,
    created_at timestamptz NOT NULL DEFAULT now(),
    next_at    timestamptz
);
CREATE INDEX deliveries_by_webhook ON deliveries (webhook_id, id);

CREATE TABLE inbound_messages (
    webhook_id uuid NOT NULL REFERENCES webhooks ON DELETE CASCADE,
    message_id text NOT NULL,
    result     uuid NOT NULL,
    PRIMARY KEY (webhook_id, message_id)
);
