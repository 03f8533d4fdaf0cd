-- +goose Up
CREATE TABLE lti_keys (
    id          text PRIMARY KEY,
    private_key bytea NOT NULL,
    created_at  timestamptz NOT NULL DEFAULT now(),
    retired_at  timestamptz
);
CREATE UNIQUE INDEX lti_keys_one_signs ON lti_keys ((true)) WHERE retired_at IS NULL;

CREATE TABLE lti_platforms (
    id                  uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    name                text NOT NULL,
    issuer              text NOT NULL,
    client_id           text NOT NULL,
    auth_url            text NOT NULL,
    token_url           text NOT NULL,
    jwks_url            text NOT NULL,
    audience            text NOT NULL,
    deployments         text[] NOT NULL,
    -- Named by launches that were properly signed, and waiting for the administrator.
    refused_deployments text[] NOT NULL DEFAULT '{}',
    UNIQUE (issuer, client_id)
);

-- Secrets that work once: a login's state, a registration's link and a course's code.
CREATE TABLE lti_tickets (
    hash       bytea PRIMARY KEY,
    purpose    text NOT NULL CHECK (purpose IN ('login', 'registration', 'connection')),
    content    jsonb NOT NULL,
    expires_at timestamptz NOT NULL
);

CREATE TABLE lti_users (
    issuer  text NOT NULL,
    subject text NOT NULL,
    user_id uuid NOT NULL UNIQUE REFERENCES users,
    PRIMARY KEY (issuer, subject)
);

-- A context is a course in an LMS.
CREATE TABLE lti_contexts (
    id          uuid PRIMARY KEY,
    platform_id uuid NOT NULL REFERENCES lti_platforms ON DELETE CASCADE,
    deployment  text NOT NULL,
    context_id  text NOT NULL,
    title       text NOT NULL,
    product     text NOT NULL,
    -- Shared by a context and its copies.
    family      uuid NOT NULL,
    course_id   text REFERENCES courses,
    members_url text NOT NULL,
    created_at  timestamptz NOT NULL DEFAULT clock_timestamp(),
    launched_at timestamptz NOT NULL DEFAULT now(),
    synced_at   timestamptz,
    sync_error  text NOT NULL DEFAULT '',
    UNIQUE (platform_id, deployment, context_id)
);
CREATE INDEX lti_contexts_by_course ON lti_contexts (course_id);

CREATE TABLE lti_members (
    context_id  uuid NOT NULL REFERENCES lti_contexts ON DELETE CASCADE,
    user_id     uuid NOT NULL REFERENCES users,
    role        text NOT NULL CHECK (role IN ('instructor', 'assistant', 'student')),
    active      boolean NOT NULL DEFAULT true,
    launched_at timestamptz,
    PRIMARY KEY (context_id, user_id)
);
CREATE INDEX lti_members_by_user ON lti_members (user_id);

-- A link is an activity in a context. Its line item is its column of grades.
CREATE TABLE lti_links (
    id               uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    context_id       uuid NOT NULL REFERENCES lti_contexts ON DELETE CASCADE,
    resource_link_id text NOT NULL,
    title            text NOT NULL,
    assignment_id    text NOT NULL,
    exercise_id      text NOT NULL,
    line_item        text UNIQUE,
    UNIQUE (context_id, resource_link_id)
);

-- A launch that waits for its instructor to connect a course or to pick content.
CREATE TABLE lti_launches (
    id         uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    context_id uuid NOT NULL REFERENCES lti_contexts ON DELETE CASCADE,
    user_id    uuid NOT NULL REFERENCES users,
    link_id    uuid REFERENCES lti_links ON DELETE CASCADE,
    request    jsonb,
    expires_at timestamptz NOT NULL
);

CREATE TABLE lti_scores (
    link_id    uuid NOT NULL REFERENCES lti_links ON DELETE CASCADE,
    user_id    uuid NOT NULL REFERENCES users,
    state      text NOT NULL CHECK (state IN ('pending', 'delivered', 'held', 'failed')),
    -- What the LMS is known to have; null while that is in doubt.
    posted     text,
    -- No later post may carry an earlier time.
    stamped_at timestamptz,
    attempts   integer NOT NULL DEFAULT 0,
    cause      text NOT NULL DEFAULT '',
    job_id     bigint NOT NULL,
    updated_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (link_id, user_id)
);
