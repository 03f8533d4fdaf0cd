-- +goose Up
-- Whoever holds a link can choose the password, so an account records who made the
-- link that its password descends from, and when. Null means that there was no link.
ALTER TABLE users
    ADD COLUMN link_issuers    uuid[],
    ADD COLUMN link_issued_at  timestamptz,
    ADD COLUMN password_set_at timestamptz;

-- The issuers of earlier links were not kept. Any instructor of the person may be one.
UPDATE users u SET link_issued_at = now(), link_issuers = ARRAY(
    SELECT DISTINCT teacher.user_id FROM members m JOIN members teacher USING (course_id)
    WHERE m.user_id = u.id AND teacher.role = 'instructor' AND teacher.user_id <> u.id)
WHERE password_hash IS NOT NULL AND NOT self_registered;

-- How the course knows that the account is the person's: it is confirmed, it came
-- with the join code, it did so and staff have since filed answers under it, or it
-- waits for a link from this course.
ALTER TABLE members
    ADD COLUMN admission text NOT NULL DEFAULT 'confirmed'
        CHECK (admission IN ('confirmed', 'code', 'filed', 'waiting'));

-- A confirmation is a link that cannot set a password.
ALTER TABLE credentials
    ADD COLUMN course_id text REFERENCES courses ON DELETE CASCADE,
    DROP CONSTRAINT credentials_purpose_check,
    ADD CONSTRAINT credentials_purpose_check
        CHECK (purpose IN ('session', 'token', 'setting', 'setup', 'link', 'confirmation'));

-- An answer that is sent under limited feedback uses an attempt whenever it can be read.
-- Its reading has the notes on how it was read, and is stored before it is checked.
ALTER TABLE submissions
    ADD COLUMN limited_feedback boolean NOT NULL DEFAULT false,
    ADD COLUMN reading          jsonb;
DROP INDEX submissions_counted;
CREATE INDEX submissions_counted ON submissions (course_id, user_id, exercise_id)
    INCLUDE (created_at, practice, staff_score, score)
    WHERE status = 'pending' OR verdict IN ('correct', 'incorrect') OR staff_score IS NOT NULL
        OR verdict = 'undecided' AND report ? 'certainty'
        OR limited_feedback AND verdict IS DISTINCT FROM 'invalid';
