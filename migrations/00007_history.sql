-- +goose Up
-- A course's rows lie among those of every other course of its term. With this, its
-- gradebook reads none of them. The condition is that of the queries that count attempts.
CREATE INDEX submissions_counted ON submissions (course_id, user_id, exercise_id) INCLUDE (created_at, practice, staff_score, score)
    WHERE status = 'pending' OR verdict IN ('correct', 'incorrect') OR staff_score IS NOT NULL OR verdict = 'undecided' AND report ? 'certainty';
-- The collation keeps this for the one query that names it. With no statistics yet, the
-- planner would also choose it to find one student's rows, and read the whole course's.
CREATE INDEX submissions_by_course ON submissions (course_id COLLATE "C", id);

-- An index alone can answer only for pages that have been vacuumed.
ALTER TABLE submissions SET (autovacuum_vacuum_scale_factor = 0.02, autovacuum_vacuum_insert_scale_factor = 0.02);
