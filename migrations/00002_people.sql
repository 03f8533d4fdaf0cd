-- +goose Up
CREATE TABLE users (
    id              uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    -- Folded to lower case by the application. Guests and students known only by
    -- an outside id have none.
    email           text UNIQUE,
    name            text NOT NULL,
    -- Null until an invitation is accepted.
    password_hash   text,
    is_admin        boolean NOT NULL DEFAULT false,
    is_guest        boolean NOT NULL DEFAULT false,
    -- The person typed this email with a join code, and nobody has vouched for it.
    self_registered boolean NOT NULL DEFAULT false,
    created_at      timestamptz NOT NULL DEFAULT now()
);

-- Sessions, API tokens and one-time links. Only a secret's SHA-256 is kept.
CREATE TABLE credentials (
    id         uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    hash       bytea NOT NULL UNIQUE,
    purpose    text NOT NULL CHECK (purpose IN ('session', 'token', 'setting', 'setup', 'link')),
    user_id    uuid REFERENCES users ON DELETE CASCADE,
    issued_by  uuid REFERENCES users ON DELETE CASCADE,
    label      text NOT NULL DEFAULT '',
    created_at timestamptz NOT NULL DEFAULT now(),
    expires_at timestamptz,
    CHECK ((user_id IS NULL) = (purpose = 'setup'))
);
CREATE INDEX credentials_by_user ON credentials (user_id);

-- Unlogged: losing the counts in a crash is harmless, and a count needs no fsync.
CREATE UNLOGGED TABLE rate_limits (
    key      bytea PRIMARY KEY,
    count    integer NOT NULL,
    reset_at timestamptz NOT NULL
);
