-- +goose Up
CREATE TABLE courses (
    id             text PRIMARY KEY,
    title          text NOT NULL,
    time_zone      text NOT NULL,
    open_to_guests boolean NOT NULL,
    -- Whether students see the exercises that are in no assignment.
    practice       boolean NOT NULL,
    join_code      text UNIQUE,
    created_at     timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE members (
    course_id   text NOT NULL REFERENCES courses,
    user_id     uuid NOT NULL REFERENCES users,
    -- A removed member keeps the row, and with it the outside id and the work.
    role        text NOT NULL CHECK (role IN ('instructor', 'assistant', 'student', 'removed')),
    external_id text,
    PRIMARY KEY (course_id, user_id),
    UNIQUE (course_id, external_id)
);
CREATE INDEX members_by_user ON members (user_id);

CREATE TABLE assignments (
    course_id    text NOT NULL REFERENCES courses,
    id           text NOT NULL,
    title        text NOT NULL,
    opens_at     timestamptz,
    due_at       timestamptz,
    late_days    integer NOT NULL,
    late_penalty double precision NOT NULL,
    max_attempts integer NOT NULL,
    counts       text NOT NULL CHECK (counts IN ('best', 'last')),
    feedback     text NOT NULL CHECK (feedback IN ('full', 'counterexample', 'verdict', 'none')),
    created_at   timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (course_id, id)
);

CREATE TABLE extensions (
    course_id      text NOT NULL,
    assignment_id  text NOT NULL,
    user_id        uuid NOT NULL,
    due_at         timestamptz,
    extra_attempts integer NOT NULL,
    PRIMARY KEY (course_id, assignment_id, user_id),
    FOREIGN KEY (course_id, assignment_id) REFERENCES assignments ON DELETE CASCADE,
    FOREIGN KEY (course_id, user_id) REFERENCES members
);

CREATE TABLE exercises (
    course_id     text NOT NULL REFERENCES courses,
    id            text NOT NULL,
    position      integer NOT NULL,
    revision      integer NOT NULL,
    -- At most one assignment, so that no second set of rules can be used to get
    -- round an attempt limit or a feedback level.
    assignment_id text,
    PRIMARY KEY (course_id, id),
    FOREIGN KEY (course_id, assignment_id) REFERENCES assignments
);

CREATE TABLE exercise_revisions (
    course_id   text NOT NULL,
    exercise_id text NOT NULL,
    revision    integer NOT NULL,
    body        jsonb NOT NULL,
    created_at  timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (course_id, exercise_id, revision),
    FOREIGN KEY (course_id, exercise_id) REFERENCES exercises ON DELETE CASCADE
);
