-- +goose Up
-- What the LMS calls a person, for the files that are imported there. A user can often
-- edit these in the LMS, so they are kept apart from users, and never lead to an account.
ALTER TABLE lti_users
    ADD COLUMN id_number text NOT NULL DEFAULT '',
    ADD COLUMN username  text NOT NULL DEFAULT '',
    ADD COLUMN email     text NOT NULL DEFAULT '';

-- The role that staff gave a member here, which an LMS cannot raise. If they gave it
-- as a promotion, the LMS cannot lower it either.
ALTER TABLE members
    ADD COLUMN chosen_role text CHECK (chosen_role IN ('instructor', 'assistant', 'student')),
    ADD COLUMN promoted    boolean NOT NULL DEFAULT false;

-- Only staff can have made a role differ from the LMS's.
WITH from_lms AS (
    SELECT c.course_id, m.user_id, max(array_position(ARRAY['student', 'assistant', 'instructor'], m.role)) AS rank
    FROM lti_members m JOIN lti_contexts c ON c.id = m.context_id
    WHERE m.active
    GROUP BY 1, 2)
UPDATE members m
SET chosen_role = m.role, promoted = array_position(ARRAY['student', 'assistant', 'instructor'], m.role) > l.rank
FROM from_lms l
WHERE (m.course_id, m.user_id) = (l.course_id, l.user_id)
    AND array_position(ARRAY['student', 'assistant', 'instructor'], m.role) <> l.rank;

-- A visit is a launch from another context than the person's last. An answer belongs
-- to the context of the latest visit before it.
CREATE TABLE lti_visits (
    context_id uuid NOT NULL,
    user_id    uuid NOT NULL,
    at         timestamptz NOT NULL,
    PRIMARY KEY (user_id, at, context_id),
    FOREIGN KEY (context_id, user_id) REFERENCES lti_members ON DELETE CASCADE
);

-- Only each member's latest launch was kept. Dating the first from the context's
-- beginning keeps this term's answers out of last term's columns.
INSERT INTO lti_visits
SELECT m.context_id, m.user_id, unnest(ARRAY[c.created_at, m.launched_at])
FROM lti_members m JOIN lti_contexts c ON c.id = m.context_id
WHERE m.launched_at IS NOT NULL
ON CONFLICT DO NOTHING;
