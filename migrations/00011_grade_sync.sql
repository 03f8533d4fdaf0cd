-- +goose Up
-- What was announced is now kept for each webhook, since each may have been told something else.
ALTER TABLE announced_grades
    DROP CONSTRAINT announced_grades_pkey,
    ADD COLUMN webhook_id  uuid REFERENCES webhooks ON DELETE CASCADE,
    -- Null while the receiver's grade is unknown, so that the next comparison sends ours.
    ADD COLUMN points      double precision,
    ADD COLUMN sequence    bigint NOT NULL DEFAULT 0,
    -- The event that carries the grade. It has no foreign key, since the log is pruned.
    ADD COLUMN delivery_id uuid;
INSERT INTO announced_grades (course_id, exercise_id, user_id, score, webhook_id)
    SELECT a.course_id, a.exercise_id, a.user_id, a.score, w.id
    FROM announced_grades a JOIN webhooks w ON w.course_id = a.course_id AND w.url <> '';
DELETE FROM announced_grades WHERE webhook_id IS NULL;
ALTER TABLE announced_grades ADD PRIMARY KEY (course_id, user_id, exercise_id, webhook_id);

-- Set once the receiver may hold grades that announced_grades has no row for.
ALTER TABLE webhooks ADD COLUMN may_hold_others boolean NOT NULL DEFAULT false;
CREATE INDEX deliveries_failed ON deliveries (webhook_id) WHERE state = 'failed' AND NOT inbound;

ALTER TABLE lti_scores
    DROP CONSTRAINT lti_scores_state_check,
    ADD CONSTRAINT lti_scores_state_check CHECK (state IN ('pending', 'delivered', 'held', 'failed', 'changed')),
    -- The column that the rest of the row is about.
    ADD COLUMN line_item   text NOT NULL DEFAULT '',
    -- What the gradebook had at the last comparison, written as posted is. Null if nothing may be sent.
    ADD COLUMN wanted      text,
    ADD COLUMN answered_at timestamptz,
    -- The last score that the LMS took, and those sent since then with no such reply.
    -- Any other score there is someone else's.
    ADD COLUMN accepted    text NOT NULL DEFAULT 'none',
    ADD COLUMN unanswered  text[] NOT NULL DEFAULT '{}',
    -- Whether Canvas has recorded a submission with the time of the answer.
    ADD COLUMN submitted   boolean NOT NULL DEFAULT false,
    -- 'repost' sends a score that the LMS seems to have. 'overwrite' also replaces someone else's.
    ADD COLUMN force       text NOT NULL DEFAULT '' CHECK (force IN ('', 'repost', 'overwrite')),
    ADD COLUMN forced_at   timestamptz NOT NULL DEFAULT now(),
    -- What the LMS had instead of our score, in the state 'changed'.
    ADD COLUMN found       text NOT NULL DEFAULT '',
    -- The last score that was overwritten. After a restore it may be the only trace of lost work.
    ADD COLUMN replaced    text NOT NULL DEFAULT '';

-- Earlier releases asked Canvas to keep any score that it had, their own included. Canvas then
-- reports the last post as the result, so reading cannot find those grades, and all are posted
-- again. Where a post is under way, nothing says which of our scores the LMS has. Where one was
-- refused, a teacher may have entered the grade since, so that is not overwritten.
UPDATE lti_scores s SET
    line_item = coalesce(l.line_item, ''),
    accepted = coalesce(s.posted, 'none'),
    force = CASE
        WHEN s.stamped_at IS NULL THEN ''
        WHEN s.posted IS NULL AND s.state = 'pending' THEN 'overwrite'
        WHEN c.product = 'canvas' THEN 'repost'
        ELSE '' END
FROM lti_links l JOIN lti_contexts c ON c.id = l.context_id WHERE l.id = s.link_id;

ALTER TABLE lti_links
    ADD COLUMN compared_at   timestamptz,
    ADD COLUMN compare_error text NOT NULL DEFAULT '';

-- Says where this database was last running. A copy that is restored finds itself elsewhere.
CREATE TABLE database_identity (
    is_the_row boolean PRIMARY KEY DEFAULT true CHECK (is_the_row),
    identity   text NOT NULL
);

-- Queues a comparison of a course's grades, or of one student's, if they go anywhere. The
-- triggers below call it, so no code that writes to their tables has to remember an LMS.
-- +goose StatementBegin
CREATE FUNCTION queue_grade_sync(course text, student uuid, reason text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    job jsonb := jsonb_build_object('course', course, 'student', student, 'reason', reason);
BEGIN
    IF NOT EXISTS (SELECT FROM lti_contexts WHERE course_id = course)
        AND NOT EXISTS (SELECT FROM webhooks WHERE course_id = course AND url <> '') THEN
        RETURN;
    END IF;
    -- An import of many exercises needs one job. The setting ends with the transaction.
    IF current_setting('grader.last_grade_sync', true) IS DISTINCT FROM job::text THEN
        PERFORM set_config('grader.last_grade_sync', job::text, true);
        INSERT INTO river_job (kind, queue, args, max_attempts) VALUES ('grade-sync', 'regrade', job, 25);
    END IF;
END $$;
-- +goose StatementEnd

-- The argument is the reason. A row with a user_id is about that student alone.
-- +goose StatementBegin
CREATE FUNCTION grades_may_differ() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    changed jsonb := CASE WHEN TG_OP = 'DELETE' THEN to_jsonb(OLD) ELSE to_jsonb(NEW) END;
    course text := changed ->> 'course_id';
BEGIN
    IF TG_TABLE_NAME IN ('lti_links', 'lti_members') THEN
        course := (SELECT course_id FROM lti_contexts WHERE id = (changed ->> 'context_id')::uuid);
    END IF;
    PERFORM queue_grade_sync(course, (changed ->> 'user_id')::uuid, TG_ARGV[0]);
    RETURN NULL;
END $$;
-- +goose StatementEnd

CREATE TRIGGER sync_new_grades AFTER INSERT OR DELETE ON exercises
    FOR EACH ROW EXECUTE FUNCTION grades_may_differ('terms');
CREATE TRIGGER sync_grades AFTER UPDATE ON exercises FOR EACH ROW
    WHEN (OLD IS DISTINCT FROM NEW) EXECUTE FUNCTION grades_may_differ('terms');
CREATE TRIGGER sync_grades AFTER INSERT OR UPDATE OF role ON members
    FOR EACH ROW EXECUTE FUNCTION grades_may_differ('sync');
CREATE TRIGGER sync_grades AFTER INSERT ON webhooks
    FOR EACH ROW EXECUTE FUNCTION grades_may_differ('sync');
CREATE TRIGGER sync_grades AFTER INSERT OR UPDATE ON lti_members
    FOR EACH ROW EXECUTE FUNCTION grades_may_differ('sync');
CREATE TRIGGER sync_grades AFTER UPDATE OF course_id ON lti_contexts
    FOR EACH ROW EXECUTE FUNCTION grades_may_differ('sync');
CREATE TRIGGER sync_new_grades AFTER INSERT ON lti_links
    FOR EACH ROW EXECUTE FUNCTION grades_may_differ('sync');
CREATE TRIGGER sync_grades AFTER UPDATE ON lti_links FOR EACH ROW
    WHEN ((OLD.line_item, OLD.assignment_id, OLD.exercise_id) IS DISTINCT FROM (NEW.line_item, NEW.assignment_id, NEW.exercise_id))
    EXECUTE FUNCTION grades_may_differ('sync');
