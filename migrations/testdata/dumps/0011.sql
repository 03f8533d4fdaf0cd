SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE TYPE public.river_job_state AS ENUM (
    'available',
    'cancelled',
    'completed',
    'discarded',
    'pending',
    'retryable',
    'running',
    'scheduled'
);
CREATE FUNCTION public.grades_may_differ() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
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
CREATE FUNCTION public.queue_grade_sync(course text, student uuid, reason text) RETURNS void
    LANGUAGE plpgsql
    AS $$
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
CREATE FUNCTION public.river_job_state_in_bitmask(bitmask bit, state public.river_job_state) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT CASE state
        WHEN 'available' THEN get_bit(bitmask, 7)
        WHEN 'cancelled' THEN get_bit(bitmask, 6)
        WHEN 'completed' THEN get_bit(bitmask, 5)
        WHEN 'discarded' THEN get_bit(bitmask, 4)
        WHEN 'pending'   THEN get_bit(bitmask, 3)
        WHEN 'retryable' THEN get_bit(bitmask, 2)
        WHEN 'running'   THEN get_bit(bitmask, 1)
        WHEN 'scheduled' THEN get_bit(bitmask, 0)
        ELSE 0
    END = 1;
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.announced_grades (
    course_id text NOT NULL,
    exercise_id text NOT NULL,
    user_id uuid NOT NULL,
    score double precision,
    webhook_id uuid NOT NULL,
    points double precision,
    sequence bigint DEFAULT 0 NOT NULL,
    delivery_id uuid
);
CREATE SEQUENCE public.announcement_sequence
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE public.assignments (
    course_id text NOT NULL,
    id text NOT NULL,
    title text NOT NULL,
    opens_at timestamp with time zone,
    due_at timestamp with time zone,
    late_days integer NOT NULL,
    late_penalty double precision NOT NULL,
    max_attempts integer NOT NULL,
    counts text NOT NULL,
    feedback text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    release_solutions boolean DEFAULT false NOT NULL,
    CONSTRAINT assignments_counts_check CHECK ((counts = ANY (ARRAY['best'::text, 'last'::text]))),
    CONSTRAINT assignments_feedback_check CHECK ((feedback = ANY (ARRAY['full'::text, 'counterexample'::text, 'verdict'::text, 'none'::text])))
);
CREATE TABLE public.courses (
    id text NOT NULL,
    title text NOT NULL,
    time_zone text NOT NULL,
    open_to_guests boolean NOT NULL,
    practice boolean NOT NULL,
    join_code text,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.credentials (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    hash bytea NOT NULL,
    purpose text NOT NULL,
    user_id uuid,
    issued_by uuid,
    label text DEFAULT ''::text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone,
    course_id text,
    CONSTRAINT credentials_check CHECK (((user_id IS NULL) = (purpose = 'setup'::text))),
    CONSTRAINT credentials_purpose_check CHECK ((purpose = ANY (ARRAY['session'::text, 'token'::text, 'setting'::text, 'setup'::text, 'link'::text, 'confirmation'::text])))
);
CREATE TABLE public.database_identity (
    is_the_row boolean DEFAULT true NOT NULL,
    identity text NOT NULL,
    CONSTRAINT database_identity_is_the_row_check CHECK (is_the_row)
);
CREATE TABLE public.deliveries (
    id uuid NOT NULL,
    webhook_id uuid NOT NULL,
    inbound boolean DEFAULT false NOT NULL,
    type text NOT NULL,
    user_id uuid,
    payload text NOT NULL,
    state text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    cause text DEFAULT ''::text NOT NULL,
    job_id bigint,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    next_at timestamp with time zone,
    CONSTRAINT deliveries_state_check CHECK ((state = ANY (ARRAY['pending'::text, 'delivered'::text, 'failed'::text])))
);
CREATE TABLE public.exercise_revisions (
    course_id text NOT NULL,
    exercise_id text NOT NULL,
    revision integer NOT NULL,
    body jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.exercises (
    course_id text NOT NULL,
    id text NOT NULL,
    "position" integer NOT NULL,
    revision integer NOT NULL,
    assignment_id text
);
CREATE TABLE public.extensions (
    course_id text NOT NULL,
    assignment_id text NOT NULL,
    user_id uuid NOT NULL,
    due_at timestamp with time zone,
    extra_attempts integer NOT NULL
);
CREATE TABLE public.former_reports (
    id bigint NOT NULL,
    submission_id uuid NOT NULL,
    report jsonb NOT NULL,
    revision integer NOT NULL,
    checker_version text NOT NULL,
    graded_at timestamp with time zone NOT NULL
);
ALTER TABLE public.former_reports ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.former_reports_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.goose_db_version (
    id integer NOT NULL,
    version_id bigint NOT NULL,
    is_applied boolean NOT NULL,
    tstamp timestamp without time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.goose_db_version ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.goose_db_version_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.inbound_messages (
    webhook_id uuid NOT NULL,
    message_id text NOT NULL,
    result uuid NOT NULL
);
CREATE TABLE public.instances (
    id uuid NOT NULL,
    course_id text NOT NULL,
    exercise_id text NOT NULL,
    user_id uuid NOT NULL,
    revision integer NOT NULL,
    assignment_id text NOT NULL,
    body jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
CREATE TABLE public.lti_contexts (
    id uuid NOT NULL,
    platform_id uuid NOT NULL,
    deployment text NOT NULL,
    context_id text NOT NULL,
    title text NOT NULL,
    product text NOT NULL,
    family uuid NOT NULL,
    course_id text,
    members_url text NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    launched_at timestamp with time zone DEFAULT now() NOT NULL,
    synced_at timestamp with time zone,
    sync_error text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.lti_keys (
    id text NOT NULL,
    private_key bytea NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    retired_at timestamp with time zone
);
CREATE TABLE public.lti_launches (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    context_id uuid NOT NULL,
    user_id uuid NOT NULL,
    link_id uuid,
    request jsonb,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.lti_links (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    context_id uuid NOT NULL,
    resource_link_id text NOT NULL,
    title text NOT NULL,
    assignment_id text NOT NULL,
    exercise_id text NOT NULL,
    line_item text,
    compared_at timestamp with time zone,
    compare_error text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.lti_members (
    context_id uuid NOT NULL,
    user_id uuid NOT NULL,
    role text NOT NULL,
    active boolean DEFAULT true NOT NULL,
    launched_at timestamp with time zone,
    CONSTRAINT lti_members_role_check CHECK ((role = ANY (ARRAY['instructor'::text, 'assistant'::text, 'student'::text])))
);
CREATE TABLE public.lti_platforms (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    issuer text NOT NULL,
    client_id text NOT NULL,
    auth_url text NOT NULL,
    token_url text NOT NULL,
    jwks_url text NOT NULL,
    audience text NOT NULL,
    deployments text[] NOT NULL,
    refused_deployments text[] DEFAULT '{}'::text[] NOT NULL
);
CREATE TABLE public.lti_scores (
    link_id uuid NOT NULL,
    user_id uuid NOT NULL,
    state text NOT NULL,
    posted text,
    stamped_at timestamp with time zone,
    attempts integer DEFAULT 0 NOT NULL,
    cause text DEFAULT ''::text NOT NULL,
    job_id bigint NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    line_item text DEFAULT ''::text NOT NULL,
    wanted text,
    answered_at timestamp with time zone,
    accepted text DEFAULT 'none'::text NOT NULL,
    unanswered text[] DEFAULT '{}'::text[] NOT NULL,
    submitted boolean DEFAULT false NOT NULL,
    force text DEFAULT ''::text NOT NULL,
    forced_at timestamp with time zone DEFAULT now() NOT NULL,
    found text DEFAULT ''::text NOT NULL,
    replaced text DEFAULT ''::text NOT NULL,
    CONSTRAINT lti_scores_force_check CHECK ((force = ANY (ARRAY[''::text, 'repost'::text, 'overwrite'::text]))),
    CONSTRAINT lti_scores_state_check CHECK ((state = ANY (ARRAY['pending'::text, 'delivered'::text, 'held'::text, 'failed'::text, 'changed'::text])))
);
CREATE TABLE public.lti_tickets (
    hash bytea NOT NULL,
    purpose text NOT NULL,
    content jsonb NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    CONSTRAINT lti_tickets_purpose_check CHECK ((purpose = ANY (ARRAY['login'::text, 'registration'::text, 'connection'::text])))
);
CREATE TABLE public.lti_users (
    issuer text NOT NULL,
    subject text NOT NULL,
    user_id uuid NOT NULL,
    id_number text DEFAULT ''::text NOT NULL,
    username text DEFAULT ''::text NOT NULL,
    email text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.lti_visits (
    context_id uuid NOT NULL,
    user_id uuid NOT NULL,
    at timestamp with time zone NOT NULL
);
CREATE TABLE public.members (
    course_id text NOT NULL,
    user_id uuid NOT NULL,
    role text NOT NULL,
    external_id text,
    admission text DEFAULT 'confirmed'::text NOT NULL,
    chosen_role text,
    promoted boolean DEFAULT false NOT NULL,
    CONSTRAINT members_admission_check CHECK ((admission = ANY (ARRAY['confirmed'::text, 'code'::text, 'filed'::text, 'waiting'::text]))),
    CONSTRAINT members_chosen_role_check CHECK ((chosen_role = ANY (ARRAY['instructor'::text, 'assistant'::text, 'student'::text]))),
    CONSTRAINT members_role_check CHECK ((role = ANY (ARRAY['instructor'::text, 'assistant'::text, 'student'::text, 'removed'::text])))
);
CREATE TABLE public.overrides (
    id bigint NOT NULL,
    course_id text NOT NULL,
    exercise_id text NOT NULL,
    user_id uuid NOT NULL,
    submission_id uuid,
    score double precision,
    comment text NOT NULL,
    author_id uuid NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT overrides_score_check CHECK (((score >= (0)::double precision) AND (score <= (1)::double precision)))
);
ALTER TABLE public.overrides ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.overrides_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE UNLOGGED TABLE public.rate_limits (
    key bytea NOT NULL,
    count integer NOT NULL,
    reset_at timestamp with time zone NOT NULL
);
CREATE TABLE public.regrade_items (
    regrade_id uuid NOT NULL,
    submission_id uuid NOT NULL,
    state text DEFAULT 'waiting'::text NOT NULL,
    former_score double precision,
    former_verdict text,
    report jsonb,
    language_key text,
    checker_version text,
    CONSTRAINT regrade_items_state_check CHECK ((state = ANY (ARRAY['waiting'::text, 'checked'::text, 'failed'::text, 'applied'::text])))
);
CREATE TABLE public.regrades (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    course_id text NOT NULL,
    exercise_id text NOT NULL,
    revision integer NOT NULL,
    state text NOT NULL,
    created_by uuid NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT regrades_state_check CHECK ((state = ANY (ARRAY['previewing'::text, 'ready'::text, 'applying'::text, 'applied'::text])))
);
CREATE TABLE public.river_job (
    id bigint NOT NULL,
    state public.river_job_state DEFAULT 'available'::public.river_job_state NOT NULL,
    attempt smallint DEFAULT 0 NOT NULL,
    max_attempts smallint DEFAULT 25 NOT NULL,
    attempted_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    finalized_at timestamp with time zone,
    scheduled_at timestamp with time zone DEFAULT now() NOT NULL,
    priority smallint DEFAULT 1 NOT NULL,
    args jsonb NOT NULL,
    attempted_by text[],
    errors jsonb[],
    kind text NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    queue text DEFAULT 'default'::text NOT NULL,
    tags character varying(255)[] DEFAULT '{}'::character varying[] NOT NULL,
    unique_key bytea,
    unique_states bit(8),
    CONSTRAINT finalized_or_finalized_at_null CHECK ((((finalized_at IS NULL) AND (state <> ALL (ARRAY['cancelled'::public.river_job_state, 'completed'::public.river_job_state, 'discarded'::public.river_job_state]))) OR ((finalized_at IS NOT NULL) AND (state = ANY (ARRAY['cancelled'::public.river_job_state, 'completed'::public.river_job_state, 'discarded'::public.river_job_state]))))),
    CONSTRAINT kind_length CHECK (((char_length(kind) > 0) AND (char_length(kind) < 128))),
    CONSTRAINT max_attempts_is_positive CHECK ((max_attempts > 0)),
    CONSTRAINT priority_in_range CHECK (((priority >= 1) AND (priority <= 4))),
    CONSTRAINT queue_length CHECK (((char_length(queue) > 0) AND (char_length(queue) < 128)))
);
CREATE SEQUENCE public.river_job_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.river_job_id_seq OWNED BY public.river_job.id;
CREATE UNLOGGED TABLE public.river_leader (
    elected_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    leader_id text NOT NULL,
    name text DEFAULT 'default'::text NOT NULL,
    CONSTRAINT leader_id_length CHECK (((char_length(leader_id) > 0) AND (char_length(leader_id) < 128))),
    CONSTRAINT name_length CHECK ((name = 'default'::text))
);
CREATE TABLE public.river_migration (
    line text NOT NULL,
    version bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT line_length CHECK (((char_length(line) > 0) AND (char_length(line) < 128))),
    CONSTRAINT version_gte_1 CHECK ((version >= 1))
);
CREATE TABLE public.river_notification (
    id bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    payload text NOT NULL,
    topic text NOT NULL,
    CONSTRAINT topic_length CHECK (((length(topic) > 0) AND (length(topic) < 128)))
);
CREATE SEQUENCE public.river_notification_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.river_notification_id_seq OWNED BY public.river_notification.id;
CREATE TABLE public.river_queue (
    name text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    paused_at timestamp with time zone,
    updated_at timestamp with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public.submissions (
    id uuid NOT NULL,
    course_id text NOT NULL,
    exercise_id text NOT NULL,
    user_id uuid NOT NULL,
    submitted_by uuid NOT NULL,
    idempotency_key text,
    answer bytea NOT NULL,
    practice boolean NOT NULL,
    job_id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    status text DEFAULT 'pending'::text NOT NULL,
    report jsonb,
    verdict text GENERATED ALWAYS AS ((report ->> 'verdict'::text)) STORED,
    score double precision GENERATED ALWAYS AS (((report -> 'score'::text))::double precision) STORED,
    language_key text,
    revision integer,
    checker_version text,
    graded_at timestamp with time zone,
    staff_score double precision,
    staff_comment text DEFAULT ''::text NOT NULL,
    instance_id uuid,
    limited_feedback boolean DEFAULT false NOT NULL,
    reading jsonb,
    CONSTRAINT submissions_check CHECK (((status = 'graded'::text) = (report IS NOT NULL))),
    CONSTRAINT submissions_status_check CHECK ((status = ANY (ARRAY['pending'::text, 'graded'::text, 'failed'::text])))
)
WITH (autovacuum_vacuum_scale_factor='0.02', autovacuum_vacuum_insert_scale_factor='0.02');
CREATE TABLE public.users (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    email text,
    name text NOT NULL,
    password_hash text,
    is_admin boolean DEFAULT false NOT NULL,
    is_guest boolean DEFAULT false NOT NULL,
    self_registered boolean DEFAULT false NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    link_issuers uuid[],
    link_issued_at timestamp with time zone,
    password_set_at timestamp with time zone
);
CREATE TABLE public.webhooks (
    id uuid NOT NULL,
    course_id text NOT NULL,
    url text NOT NULL,
    secret text NOT NULL,
    former_secret text,
    former_until timestamp with time zone,
    disabled_reason text DEFAULT ''::text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    may_hold_others boolean DEFAULT false NOT NULL
);
ALTER TABLE ONLY public.river_job ALTER COLUMN id SET DEFAULT nextval('public.river_job_id_seq'::regclass);
ALTER TABLE ONLY public.river_notification ALTER COLUMN id SET DEFAULT nextval('public.river_notification_id_seq'::regclass);
INSERT INTO public.announced_grades (course_id, exercise_id, user_id, score, webhook_id, points, sequence, delivery_id) VALUES ('c', 'min', '7ac69c5f-c621-4209-a643-461d32878eff', 0.5, 'bc3c9baf-b989-4781-a38f-450a5d3b0fd4', 4, 1798111944585730, '01a2a7d2-df89-7f36-9f45-5ff92708afbf');
INSERT INTO public.announced_grades (course_id, exercise_id, user_id, score, webhook_id, points, sequence, delivery_id) VALUES ('c', 'gen', '3b0e0aa8-efab-487a-a865-aed558b7ad06', 1, 'bc3c9baf-b989-4781-a38f-450a5d3b0fd4', 10, 1798111944698274, '01a2a7d2-dffa-74fb-a846-e3069d0c52b3');
INSERT INTO public.announced_grades (course_id, exercise_id, user_id, score, webhook_id, points, sequence, delivery_id) VALUES ('c', 'ab', '3b0e0aa8-efab-487a-a865-aed558b7ad06', 0.5, 'bc3c9baf-b989-4781-a38f-450a5d3b0fd4', 1, 1798111944858744, '01a2a7d2-e09a-7d92-a0a0-02365c61d861');
INSERT INTO public.announced_grades (course_id, exercise_id, user_id, score, webhook_id, points, sequence, delivery_id) VALUES ('c', 'ab', '8fd63ac2-bd8a-48b1-8014-166d05533d3f', NULL, 'bc3c9baf-b989-4781-a38f-450a5d3b0fd4', 1, 1798111945065623, '01a2a7d2-e169-7dbf-977f-4c5fcb478225');
INSERT INTO public.assignments (course_id, id, title, opens_at, due_at, late_days, late_penalty, max_attempts, counts, feedback, created_at, release_solutions) VALUES ('c', 'hw', 'Homework', NULL, NULL, 0, 0, 0, 'last', 'full', '2026-12-24 11:32:23.808968+00', false);
INSERT INTO public.courses (id, title, time_zone, open_to_guests, practice, join_code, created_at) VALUES ('c', 'Course', 'Europe/Bucharest', false, true, NULL, '2026-12-24 11:32:23.695752+00');
INSERT INTO public.courses (id, title, time_zone, open_to_guests, practice, join_code, created_at) VALUES ('queued', 'Course', 'Europe/Bucharest', false, false, NULL, '2026-12-24 11:32:27.906898+00');
INSERT INTO public.credentials (id, hash, purpose, user_id, issued_by, label, created_at, expires_at, course_id) VALUES ('3ec993f3-848b-4b2f-9404-634e0a6ae1cc', '\xae663fb089dd97eaa8d11c8dff2ca45b65e246361695a7587db9b932f72c41fa', 'setting', '00000000-0000-4000-8000-000000000001', NULL, '', '2026-12-24 11:32:23.234181+00', NULL, NULL);
INSERT INTO public.credentials (id, hash, purpose, user_id, issued_by, label, created_at, expires_at, course_id) VALUES ('436f541a-e44c-4820-9bea-0c1649d35496', '\x7e16f895068dac5f0f5098eb3de4cadaf3fcc9d200b8a13fdf162573f3995342', 'session', '555baaf8-a063-4652-a724-ee701f0b6014', NULL, '', '2026-12-24 11:32:24.352694+00', '2026-12-24 19:32:24.352694+00', NULL);
INSERT INTO public.credentials (id, hash, purpose, user_id, issued_by, label, created_at, expires_at, course_id) VALUES ('3d10c175-bbc2-4a9a-893d-559b5ec89a4b', '\xe14187f3db99f947ebb99fee7caccb4a42b573e4a7d16e5c33f0ec8127a6ae37', 'session', '3b0e0aa8-efab-487a-a865-aed558b7ad06', NULL, '', '2026-12-24 11:32:24.448535+00', '2026-12-24 19:32:24.448535+00', NULL);
INSERT INTO public.credentials (id, hash, purpose, user_id, issued_by, label, created_at, expires_at, course_id) VALUES ('492cf80d-7515-4d16-bf9c-ddf8a2fede6e', '\x8e960422be0c89757a649fe090b7c790e4a2ff064cdbfa04dfcb34512ae3d8fc', 'session', 'a68038fd-df3c-4ed9-a64b-03801aed4561', NULL, '', '2026-12-24 11:32:24.517941+00', '2027-01-23 11:32:24.517941+00', NULL);
INSERT INTO public.credentials (id, hash, purpose, user_id, issued_by, label, created_at, expires_at, course_id) VALUES ('bb4893ec-bc3e-4a14-826e-1c4ffe98ea36', '\x9f5d5ae6f1a54b109c525d7f37beba8896e0b8e006613734c7156eef712bfc4b', 'session', '7ac69c5f-c621-4209-a643-461d32878eff', NULL, '', '2026-12-24 11:32:24.524207+00', '2027-01-23 11:32:24.524207+00', NULL);
INSERT INTO public.database_identity (is_the_row, identity) VALUES (true, '7722831948619141915 00000001 17104 17085');
INSERT INTO public.deliveries (id, webhook_id, inbound, type, user_id, payload, state, attempts, cause, job_id, created_at, next_at) VALUES ('01a2a7d2-df89-7f36-9f45-5ff92708afbf', 'bc3c9baf-b989-4781-a38f-450a5d3b0fd4', false, 'submission.graded', '7ac69c5f-c621-4209-a643-461d32878eff', '{"type":"submission.graded","timestamp":"2026-12-24T11:32:24.584063925Z","data":{"sequence":1798111944585730,"course":"c","id":"01a2a7d2-df52-7d07-babe-bdebbc0eff17","exercise":"min","student":"id-classmate","user_id":"7ac69c5f-c621-4209-a643-461d32878eff","email":"classmate@example.edu","report":{"verdict":"incorrect","score":0.5,"certainty":"proved","breakdown":[{"measure":"language","value":1,"message":"The answer accepts the right words.","id":"language-is-right"},{"measure":"requirement","value":0.5,"message":"“minimal” is broken in 1 of 2 places, which leaves this share of the score.","id":"broken-in","args":{"count":2,"faults":1,"requirement":"minimal"}}],"counterexamples":[],"findings":[{"code":"not-minimal","message":"p and q accept the same words: merge them.","id":"mergeable","args":{"states":["p","q"]},"line":4,"column":1,"states":["p","q"]}]},"grade":{"score":0.5,"attempts":1},"points":4}}', 'delivered', 1, '', 14, '2026-12-24 11:32:24.558952+00', NULL);
INSERT INTO public.deliveries (id, webhook_id, inbound, type, user_id, payload, state, attempts, cause, job_id, created_at, next_at) VALUES ('01a2a7d2-e022-7ae7-8209-86f5a28a2044', 'bc3c9baf-b989-4781-a38f-450a5d3b0fd4', false, 'submission.graded', '3b0e0aa8-efab-487a-a865-aed558b7ad06', '{"type":"submission.graded","timestamp":"2026-12-24T11:32:24.737984287Z","data":{"sequence":1798111944738541,"course":"c","id":"01a2a7d2-e00c-7414-8016-75b92c4d1585","exercise":"ab","user_id":"3b0e0aa8-efab-487a-a865-aed558b7ad06","report":{"verdict":"incorrect","score":0.7,"certainty":"proved","breakdown":[{"measure":"nearness","value":0.78,"message":"One edit would repair the language. It weighs more in a small answer.","id":"edits-repair","args":{"count":1}},{"measure":"agreement","value":0,"message":"Up to length 16, the accepted words overlap the right ones by 5%, and the rejected words by 79%. The lower counts, above the third that chance gives.","id":"language-overlap","args":{"accepted":5,"length":16,"rejected":79}},{"measure":"language","value":0.7,"message":"Nearness and agreement together. A wrong language gets at most 90%.","id":"language-combined"}],"counterexamples":[{"word":"ab","should":"accept"}],"findings":[{"code":"near-miss","message":"One change would repair the language. Look at the outermost level of the expression.","id":"one-edit-away","args":{"where":{"id":"the-top-level"}},"hint":true}]},"grade":{"score":0.7,"attempts":1},"points":10}}', 'delivered', 1, '', 22, '2026-12-24 11:32:24.727196+00', NULL);
INSERT INTO public.deliveries (id, webhook_id, inbound, type, user_id, payload, state, attempts, cause, job_id, created_at, next_at) VALUES ('01a2a7d2-dfc1-76d0-8c3f-2cab42cf6b32', 'bc3c9baf-b989-4781-a38f-450a5d3b0fd4', false, 'submission.graded', '8fd63ac2-bd8a-48b1-8014-166d05533d3f', '{"type":"submission.graded","timestamp":"2026-12-24T11:32:24.641047439Z","data":{"sequence":1798111944641177,"course":"c","id":"01a2a7d2-dfaf-7ce5-a403-e9085242f51d","exercise":"ab","student":"s1","user_id":"8fd63ac2-bd8a-48b1-8014-166d05533d3f","report":{"verdict":"invalid","score":0,"counterexamples":[],"findings":[{"code":"syntax","message":"This “(” is never closed.","id":"unclosed","args":{"opener":"("},"line":1,"column":1}]},"grade":{"score":null,"attempts":0},"points":10}}', 'delivered', 1, '', 17, '2026-12-24 11:32:24.635709+00', NULL);
INSERT INTO public.deliveries (id, webhook_id, inbound, type, user_id, payload, state, attempts, cause, job_id, created_at, next_at) VALUES ('01a2a7d2-dffa-74fb-a846-e3069d0c52b3', 'bc3c9baf-b989-4781-a38f-450a5d3b0fd4', false, 'submission.graded', '3b0e0aa8-efab-487a-a865-aed558b7ad06', '{"type":"submission.graded","timestamp":"2026-12-24T11:32:24.698169126Z","data":{"sequence":1798111944698274,"course":"c","id":"01a2a7d2-dfeb-7a5e-9599-2951c93842b4","exercise":"gen","instance":"01a2a7d2-dfde-7ba9-8b5c-99aee3df8ca5","user_id":"3b0e0aa8-efab-487a-a865-aed558b7ad06","report":{"verdict":"correct","score":1,"certainty":"proved","proof":"step-by-step","counterexamples":[],"findings":[]},"grade":{"score":1,"attempts":1},"points":10}}', 'delivered', 1, '', 20, '2026-12-24 11:32:24.693573+00', NULL);
INSERT INTO public.deliveries (id, webhook_id, inbound, type, user_id, payload, state, attempts, cause, job_id, created_at, next_at) VALUES ('01a2a7d2-e09a-7d92-a0a0-02365c61d861', 'bc3c9baf-b989-4781-a38f-450a5d3b0fd4', false, 'score.changed', '3b0e0aa8-efab-487a-a865-aed558b7ad06', '{"type":"score.changed","timestamp":"2026-12-24T11:32:24.855363836Z","data":{"sequence":1798111944858744,"course":"c","exercise":"ab","user_id":"3b0e0aa8-efab-487a-a865-aed558b7ad06","grade":{"score":0.5,"attempts":1},"points":1,"reason":"sync"}}', 'delivered', 1, '', 28, '2026-12-24 11:32:24.844813+00', NULL);
INSERT INTO public.deliveries (id, webhook_id, inbound, type, user_id, payload, state, attempts, cause, job_id, created_at, next_at) VALUES ('01a2a7d2-e065-7dc2-8458-c3786fb8f703', 'bc3c9baf-b989-4781-a38f-450a5d3b0fd4', false, 'score.changed', '3b0e0aa8-efab-487a-a865-aed558b7ad06', '{"type":"score.changed","timestamp":"2026-12-24T11:32:24.805139167Z","data":{"sequence":1798111944805771,"course":"c","exercise":"ab","user_id":"3b0e0aa8-efab-487a-a865-aed558b7ad06","grade":{"score":0.5,"attempts":1},"points":10,"reason":"override"}}', 'delivered', 1, '', 24, '2026-12-24 11:32:24.794046+00', NULL);
INSERT INTO public.deliveries (id, webhook_id, inbound, type, user_id, payload, state, attempts, cause, job_id, created_at, next_at) VALUES ('01a2a7d2-e169-7dbf-977f-4c5fcb478225', 'bc3c9baf-b989-4781-a38f-450a5d3b0fd4', false, 'score.changed', '8fd63ac2-bd8a-48b1-8014-166d05533d3f', '{"type":"score.changed","timestamp":"2026-12-24T11:32:25.065445201Z","data":{"sequence":1798111945065623,"course":"c","exercise":"ab","student":"s1","user_id":"8fd63ac2-bd8a-48b1-8014-166d05533d3f","grade":{"score":null,"attempts":0},"points":1,"reason":"sync"}}', 'delivered', 1, '', 30, '2026-12-24 11:32:25.019607+00', NULL);
INSERT INTO public.exercise_revisions (course_id, exercise_id, revision, body, created_at) VALUES ('c', 'ab', 1, '{"id": "ab", "kind": "regex", "title": "Ends in ab", "points": 10, "answers": {"right": ["b*a(b*a)*b"]}, "alphabet": ["a", "b"], "reference": "(b|a)*ab", "partial_credit": true}', '2026-12-24 11:32:23.723217+00');
INSERT INTO public.exercise_revisions (course_id, exercise_id, revision, body, created_at) VALUES ('c', 'min', 1, '{"id": "min", "kind": "dfa", "points": 4, "require": ["minimal"], "alphabet": ["a", "b"], "reference": "a*", "partial_credit": true}', '2026-12-24 11:32:23.723217+00');
INSERT INTO public.exercise_revisions (course_id, exercise_id, revision, body, created_at) VALUES ('c', 'gen', 1, '{"id": "gen", "kind": "subset-construction", "title": "Subsets", "points": 10, "alphabet": ["a", "b"], "generate": {"size": 5}, "partial_credit": true}', '2026-12-24 11:32:24.655252+00');
INSERT INTO public.exercise_revisions (course_id, exercise_id, revision, body, created_at) VALUES ('c', 'ab', 2, '{"id": "ab", "kind": "regex", "points": 1, "alphabet": ["a", "b"], "reference": "(a|b)*b", "partial_credit": true}', '2026-12-24 11:32:24.824809+00');
INSERT INTO public.exercise_revisions (course_id, exercise_id, revision, body, created_at) VALUES ('queued', 'ab', 1, '{"id": "ab", "kind": "regex", "title": "Ends in ab", "points": 10, "answers": {"right": ["b*a(b*a)*b"]}, "alphabet": ["a", "b"], "reference": "(b|a)*ab", "partial_credit": true}', '2026-12-24 11:32:27.91901+00');
INSERT INTO public.exercise_revisions (course_id, exercise_id, revision, body, created_at) VALUES ('queued', 'min', 1, '{"id": "min", "kind": "dfa", "points": 4, "require": ["minimal"], "alphabet": ["a", "b"], "reference": "a*", "partial_credit": true}', '2026-12-24 11:32:27.91901+00');
INSERT INTO public.exercises (course_id, id, "position", revision, assignment_id) VALUES ('c', 'min', 2, 1, 'hw');
INSERT INTO public.exercises (course_id, id, "position", revision, assignment_id) VALUES ('c', 'gen', 3, 1, NULL);
INSERT INTO public.exercises (course_id, id, "position", revision, assignment_id) VALUES ('c', 'ab', 1, 2, 'hw');
INSERT INTO public.exercises (course_id, id, "position", revision, assignment_id) VALUES ('queued', 'ab', 1, 1, NULL);
INSERT INTO public.exercises (course_id, id, "position", revision, assignment_id) VALUES ('queued', 'min', 2, 1, NULL);
INSERT INTO public.extensions (course_id, assignment_id, user_id, due_at, extra_attempts) VALUES ('c', 'hw', '3b0e0aa8-efab-487a-a865-aed558b7ad06', NULL, 1);
INSERT INTO public.former_reports (id, submission_id, report, revision, checker_version, graded_at) OVERRIDING SYSTEM VALUE VALUES (1, '01a2a7d2-e00c-7414-8016-75b92c4d1585', '{"score": 0.7, "verdict": "incorrect", "findings": [{"id": "one-edit-away", "args": {"where": {"id": "the-top-level"}}, "code": "near-miss", "hint": true, "message": "One change would repair the language. Look at the outermost level of the expression."}], "breakdown": [{"id": "edits-repair", "args": {"count": 1}, "value": 0.78, "measure": "nearness", "message": "One edit would repair the language. It weighs more in a small answer."}, {"id": "language-overlap", "args": {"length": 16, "accepted": 5, "rejected": 79}, "value": 0, "measure": "agreement", "message": "Up to length 16, the accepted words overlap the right ones by 5%, and the rejected words by 79%. The lower counts, above the third that chance gives."}, {"id": "language-combined", "value": 0.7, "measure": "language", "message": "Nearness and agreement together. A wrong language gets at most 90%."}], "certainty": "proved", "counterexamples": [{"word": "ab", "should": "accept"}]}', 1, '4', '2026-12-24 11:32:24.727196+00');
INSERT INTO public.former_reports (id, submission_id, report, revision, checker_version, graded_at) OVERRIDING SYSTEM VALUE VALUES (2, '01a2a7d2-dfaf-7ce5-a403-e9085242f51d', '{"score": 0, "verdict": "invalid", "findings": [{"id": "unclosed", "args": {"opener": "("}, "code": "syntax", "line": 1, "column": 1, "message": "This “(” is never closed."}], "counterexamples": []}', 1, '4', '2026-12-24 11:32:24.635709+00');
INSERT INTO public.goose_db_version (id, version_id, is_applied, tstamp) VALUES (1, 0, true, '2026-12-24 11:32:20.499069');
INSERT INTO public.goose_db_version (id, version_id, is_applied, tstamp) VALUES (2, 1, true, '2026-12-24 11:32:20.980641');
INSERT INTO public.goose_db_version (id, version_id, is_applied, tstamp) VALUES (3, 2, true, '2026-12-24 11:32:20.98418');
INSERT INTO public.goose_db_version (id, version_id, is_applied, tstamp) VALUES (4, 3, true, '2026-12-24 11:32:21.104158');
INSERT INTO public.goose_db_version (id, version_id, is_applied, tstamp) VALUES (5, 4, true, '2026-12-24 11:32:21.298101');
INSERT INTO public.goose_db_version (id, version_id, is_applied, tstamp) VALUES (6, 5, true, '2026-12-24 11:32:21.486306');
INSERT INTO public.goose_db_version (id, version_id, is_applied, tstamp) VALUES (7, 6, true, '2026-12-24 11:32:21.603196');
INSERT INTO public.goose_db_version (id, version_id, is_applied, tstamp) VALUES (8, 7, true, '2026-12-24 11:32:21.981192');
INSERT INTO public.goose_db_version (id, version_id, is_applied, tstamp) VALUES (9, 8, true, '2026-12-24 11:32:22.003148');
INSERT INTO public.goose_db_version (id, version_id, is_applied, tstamp) VALUES (10, 9, true, '2026-12-24 11:32:22.064124');
INSERT INTO public.goose_db_version (id, version_id, is_applied, tstamp) VALUES (11, 10, true, '2026-12-24 11:32:22.098372');
INSERT INTO public.goose_db_version (id, version_id, is_applied, tstamp) VALUES (12, 11, true, '2026-12-24 11:32:22.137229');
INSERT INTO public.inbound_messages (webhook_id, message_id, result) VALUES ('bc3c9baf-b989-4781-a38f-450a5d3b0fd4', 'm1', '01a2a7d2-dfaf-7ce5-a403-e9085242f51d');
INSERT INTO public.instances (id, course_id, exercise_id, user_id, revision, assignment_id, body, created_at) VALUES ('01a2a7d2-dfde-7ba9-8b5c-99aee3df8ca5', 'c', 'gen', '3b0e0aa8-efab-487a-a865-aed558b7ad06', 1, '', '{"kind": "subset-construction", "given": "start: q0\naccept: q4\nq0 a q1\nq0 a q2\nq0 a q3\nq1 a q2\nq1 a q4\nq2 a q1\nq2 a q3\nq3 a q1\nq4 a q0\nq4 b q3\n", "alphabet": ["a", "b"]}', '2026-12-24 11:32:24.67107+00');
INSERT INTO public.lti_contexts (id, platform_id, deployment, context_id, title, product, family, course_id, members_url, created_at, launched_at, synced_at, sync_error) VALUES ('a84480f1-7c3c-4a68-a3b3-7f1c02e0cfa6', '46a79334-6c77-4e74-bd0a-b80132f672fc', '12', 'a', 'Course a', 'moodle', 'a84480f1-7c3c-4a68-a3b3-7f1c02e0cfa6', 'c', '', '2026-12-24 11:32:24.357288+00', '2026-12-24 11:32:24.448535+00', NULL, '');
INSERT INTO public.lti_keys (id, private_key, created_at, retired_at) VALUES ('QZPR5ZKP272V7ZXUTGSPSWPXBL', '\x308204a40201000282010100d1acd0a46ad7ec57b04a0d89c51b455c7ec06851cbbfdcc569c9f3340d21951cc762bac21030f599f5d16071524f43b55f01b940abbfd0a8e8894d8d9414cbf71d23bc035c067a54e483406a639e219d50a718af799d451ab04f543236c8ba03598c5c5ebc305c462535c1dd1c26ab856a4ea140d6a7dadc0d3bedd7788484088240ff5646de13c56637f2532c7b7f114d0d7273a743d4e4ad4be4affb620c2a977764ef1018483f3b1c734f21ee74fb5d70e64a1a0405d454d6a8b011b14f302db1dbbb10343ec86d751175bccda6b79a8b4d3d0283d8b030555e2d4eeea9112b1cfcb319f328412c0f93db67b216245d9cce1bf61e2dd2ff09a6cc771db3c30203010001028201003b7824853db8985416b02a3ed524f2fb5508058e8d97916a7ca2c6d4109561d193cbb0e4b1eaf0fe05f6a8bffb7477e3cd5a93cc7fea1ba88cabc4cf4f1cc6ed03dacaccb9212d393ec6eb524186ec49ce4256820ea048a555346ad10330d37177c893ba5aedec7e08b7c290901777b6937c51c82e19d5bd6c137f5609dcac05aa1e9aa2b95d58f318f7b470fb7b8023d15c1734164fbf49fa8da373836eac3fbbd2844e2eebcbc582353aa0cc08cf544905a7b0e1f39d4666652506874f10e40fcdcf8ee41354c5b13f4e8e2a24a1f0886a04eacafedca04375daecae0e737d726b8206d83e89a80d7d892e9246478904c3ecaaeb04264107577e37d57096e102818100f681c7cd6390fa3e733ca6e5eb67860d7d98bf03cfa90ddcfb501f7f9d6d48b40635931001a106405073927dbbdbd19d9d4cc8162e77b375542b0234c7df3243a885cae9e4c17da757ce6b73767080e59f8d24daf74ee8dbd78bdf4afee127feb6844d1328f8a5c75a0807d662ad2c5fa0a6bef59f0029624e0a14cadef3b7ff02818100d9bfec3597c5d2d76880ec00ac9b0e906ec680338dbb6c6266e6eb3d622af9cd9b871ed249543d2f5e3307d92f4aba52c86ecf2b7804de28f6ed0c9f259ae926e7c1963bd3e178e49fb0e5d64dd1465ca9b370354ffd93c98c524dfc22d61e3e47bd96f7aad4b136046a109e3afeb7de051d7bbf29923d002d53e3fd06d5243d02818100d2cb03fa848bf311f825036b5533ff9405b4da92fdbec8961169e0a5960f5fbe6218ea1b23e9789902b2f1b00736e036f1ce38c38f14d92719c4756c810641cb4d8eab87fb0fe2cd78ee913ff9261773444ec41762a7ddc430bbf1440654af88c6b6b7da0c8d23e626fcfb06bef6eb1d1319c3edf1fb876802e7e803db477a2d028180341669eda401a95ee7dbb718ae3165397d963442a0cbcdb0784712cc9b38068b7d81c408af8bdc1b01a09967059e0d9611e617dea11621029196c0e72cfab27d210138ebd4d261b5e6d14d198781e11ff7643a1a36a944f9f87c13b595abbc8e4f60f5c506f35bf4bcf79644137ead030a1c3466d50deb53a88421cc7c1eee4d02818100a294eb5e6722ecd42718b60ffc9b36cfed958dbea543790f5e8a5de18c079a7773d959be7dc92484ec05a179b7ac8039b1517a2981c283de8e4ca82f13d08c32ae358893bf9adec0140a2890e37336e15f208c29c84bb7614f50175644a24ee0ec466d95465a88f8c734e600ee628dad0e07be451ba868b9badff677aa8690b7', '2026-12-24 11:32:24.280265+00', NULL);
INSERT INTO public.lti_launches (id, context_id, user_id, link_id, request, expires_at) VALUES ('e7f6d33d-4cd6-485e-b358-816b01949f5d', 'a84480f1-7c3c-4a68-a3b3-7f1c02e0cfa6', '555baaf8-a063-4652-a724-ee701f0b6014', NULL, '{"data": "opaque", "accept_types": ["ltiResourceLink"], "accept_multiple": true, "deep_link_return_url": "http://localhost:37177/return?sesskey=a%2Bb&context=a"}', '2026-12-24 13:32:24.352694+00');
INSERT INTO public.lti_links (id, context_id, resource_link_id, title, assignment_id, exercise_id, line_item, compared_at, compare_error) VALUES ('9bbffccb-380e-4062-9a4c-39c4dc8f3e9c', 'a84480f1-7c3c-4a68-a3b3-7f1c02e0cfa6', '0', 'Homework', 'hw', '', 'http://localhost:37177/items/0?type_id=12', NULL, '');
INSERT INTO public.lti_members (context_id, user_id, role, active, launched_at) VALUES ('a84480f1-7c3c-4a68-a3b3-7f1c02e0cfa6', '555baaf8-a063-4652-a724-ee701f0b6014', 'instructor', true, '2026-12-24 11:32:24.360824+00');
INSERT INTO public.lti_members (context_id, user_id, role, active, launched_at) VALUES ('a84480f1-7c3c-4a68-a3b3-7f1c02e0cfa6', '3b0e0aa8-efab-487a-a865-aed558b7ad06', 'student', true, '2026-12-24 11:32:24.46018+00');
INSERT INTO public.lti_platforms (id, name, issuer, client_id, auth_url, token_url, jwks_url, audience, deployments, refused_deployments) VALUES ('46a79334-6c77-4e74-bd0a-b80132f672fc', 'localhost:37177', 'http://localhost:37177', 'client-7', 'http://localhost:37177/auth', 'http://localhost:37177/token', 'http://localhost:37177/keys', '', '{12}', '{}');
INSERT INTO public.lti_scores (link_id, user_id, state, posted, stamped_at, attempts, cause, job_id, updated_at, line_item, wanted, answered_at, accepted, unanswered, submitted, force, forced_at, found, replaced) VALUES ('9bbffccb-380e-4062-9a4c-39c4dc8f3e9c', '3b0e0aa8-efab-487a-a865-aed558b7ad06', 'delivered', '0.5/5', '2026-12-24 11:32:26.107746+00', 1, '', 29, '2026-12-24 11:32:26.122988+00', 'http://localhost:37177/items/0?type_id=12', '0.5/5', '2026-12-24 11:32:24.716159+00', '0.5/5', '{}', true, '', '2026-12-24 11:32:24.693573+00', '', '');
INSERT INTO public.lti_users (issuer, subject, user_id, id_number, username, email) VALUES ('http://localhost:37177', 'Lecturer', '555baaf8-a063-4652-a724-ee701f0b6014', '', 'lecturer', '');
INSERT INTO public.lti_users (issuer, subject, user_id, id_number, username, email) VALUES ('http://localhost:37177', 'Learner', '3b0e0aa8-efab-487a-a865-aed558b7ad06', '', 'learner', '');
INSERT INTO public.lti_visits (context_id, user_id, at) VALUES ('a84480f1-7c3c-4a68-a3b3-7f1c02e0cfa6', '555baaf8-a063-4652-a724-ee701f0b6014', '2026-12-24 11:32:24.362463+00');
INSERT INTO public.lti_visits (context_id, user_id, at) VALUES ('a84480f1-7c3c-4a68-a3b3-7f1c02e0cfa6', '3b0e0aa8-efab-487a-a865-aed558b7ad06', '2026-12-24 11:32:24.471546+00');
INSERT INTO public.members (course_id, user_id, role, external_id, admission, chosen_role, promoted) VALUES ('c', '555baaf8-a063-4652-a724-ee701f0b6014', 'instructor', NULL, 'confirmed', NULL, false);
INSERT INTO public.members (course_id, user_id, role, external_id, admission, chosen_role, promoted) VALUES ('c', '3b0e0aa8-efab-487a-a865-aed558b7ad06', 'student', NULL, 'confirmed', NULL, false);
INSERT INTO public.members (course_id, user_id, role, external_id, admission, chosen_role, promoted) VALUES ('c', 'a68038fd-df3c-4ed9-a64b-03801aed4561', 'assistant', 'id-assistant', 'confirmed', NULL, false);
INSERT INTO public.members (course_id, user_id, role, external_id, admission, chosen_role, promoted) VALUES ('c', '7ac69c5f-c621-4209-a643-461d32878eff', 'student', 'id-classmate', 'confirmed', NULL, false);
INSERT INTO public.members (course_id, user_id, role, external_id, admission, chosen_role, promoted) VALUES ('c', '8fd63ac2-bd8a-48b1-8014-166d05533d3f', 'student', 's1', 'confirmed', NULL, false);
INSERT INTO public.overrides (id, course_id, exercise_id, user_id, submission_id, score, comment, author_id, created_at) OVERRIDING SYSTEM VALUE VALUES (1, 'c', 'ab', '3b0e0aa8-efab-487a-a865-aed558b7ad06', '01a2a7d2-e00c-7414-8016-75b92c4d1585', 0.5, 'A remark', 'a68038fd-df3c-4ed9-a64b-03801aed4561', '2026-12-24 11:32:24.794046+00');
INSERT INTO public.rate_limits (key, count, reset_at) VALUES ('\xc4b513103d8fd597b21300c378e19796b26a29fee51d21f3ff3801ebd3600b39', 1, '2026-12-24 11:33:24.676399+00');
INSERT INTO public.regrade_items (regrade_id, submission_id, state, former_score, former_verdict, report, language_key, checker_version) VALUES ('72ee1b53-3eb7-4a73-96b0-3c38b75ca210', '01a2a7d2-e00c-7414-8016-75b92c4d1585', 'applied', 0.7, 'incorrect', '{"score": 0.7, "verdict": "incorrect", "findings": [{"id": "one-edit-away", "args": {"where": {"id": "the-top-level"}}, "code": "near-miss", "hint": true, "message": "One change would repair the language. Look at the outermost level of the expression."}], "breakdown": [{"id": "edits-repair", "args": {"count": 1}, "value": 0.78, "measure": "nearness", "message": "One edit would repair the language. It weighs more in a small answer."}, {"id": "language-overlap", "args": {"length": 16, "accepted": 2, "rejected": 53}, "value": 0, "measure": "agreement", "message": "Up to length 16, the accepted words overlap the right ones by 2%, and the rejected words by 53%. The lower counts, above the third that chance gives."}, {"id": "language-combined", "value": 0.7, "measure": "language", "message": "Nearness and agreement together. A wrong language gets at most 90%."}], "certainty": "proved", "counterexamples": [{"word": "b", "should": "accept"}]}', '7d9580b7331fdde7e9062308', '4');
INSERT INTO public.regrade_items (regrade_id, submission_id, state, former_score, former_verdict, report, language_key, checker_version) VALUES ('72ee1b53-3eb7-4a73-96b0-3c38b75ca210', '01a2a7d2-dfaf-7ce5-a403-e9085242f51d', 'applied', 0, 'invalid', '{"score": 0, "verdict": "invalid", "findings": [{"id": "unclosed", "args": {"opener": "("}, "code": "syntax", "line": 1, "column": 1, "message": "This “(” is never closed."}], "counterexamples": []}', NULL, '4');
INSERT INTO public.regrades (id, course_id, exercise_id, revision, state, created_by, created_at) VALUES ('72ee1b53-3eb7-4a73-96b0-3c38b75ca210', 'c', 'ab', 2, 'applied', '00000000-0000-4000-8000-000000000001', '2026-12-24 11:32:24.835182+00');
INSERT INTO public.river_job (id, state, attempt, max_attempts, attempted_at, created_at, finalized_at, scheduled_at, priority, args, attempted_by, errors, kind, metadata, queue, tags, unique_key, unique_states) VALUES (32, 'available', 0, 5, NULL, '2026-12-24 11:32:27.937037+00', NULL, '2026-12-24 11:32:27.937037+00', 1, '{"submission": "01a2a7d2-eca0-7eb1-8d0c-7275724b743a"}', NULL, NULL, 'grade', '{}', 'grade', '{}', NULL, NULL);
INSERT INTO public.river_migration (line, version, created_at) VALUES ('main', 1, '2026-12-24 11:32:20.613168+00');
INSERT INTO public.river_migration (line, version, created_at) VALUES ('main', 2, '2026-12-24 11:32:20.660978+00');
INSERT INTO public.river_migration (line, version, created_at) VALUES ('main', 3, '2026-12-24 11:32:20.748446+00');
INSERT INTO public.river_migration (line, version, created_at) VALUES ('main', 4, '2026-12-24 11:32:20.755024+00');
INSERT INTO public.river_migration (line, version, created_at) VALUES ('main', 5, '2026-12-24 11:32:20.767021+00');
INSERT INTO public.river_migration (line, version, created_at) VALUES ('main', 6, '2026-12-24 11:32:20.844134+00');
INSERT INTO public.river_migration (line, version, created_at) VALUES ('main', 7, '2026-12-24 11:32:20.881614+00');
INSERT INTO public.river_migration (line, version, created_at) VALUES ('main', 8, '2026-12-24 11:32:20.960129+00');
INSERT INTO public.river_queue (name, created_at, metadata, paused_at, updated_at) VALUES ('slow-flood', '2026-12-24 11:32:23.303965+00', '{}', NULL, '2026-12-24 11:32:23.303965+00');
INSERT INTO public.river_queue (name, created_at, metadata, paused_at, updated_at) VALUES ('regrade', '2026-12-24 11:32:23.306403+00', '{}', NULL, '2026-12-24 11:32:23.306403+00');
INSERT INTO public.river_queue (name, created_at, metadata, paused_at, updated_at) VALUES ('webhook', '2026-12-24 11:32:23.332188+00', '{}', NULL, '2026-12-24 11:32:23.332188+00');
INSERT INTO public.river_queue (name, created_at, metadata, paused_at, updated_at) VALUES ('lti', '2026-12-24 11:32:23.355405+00', '{}', NULL, '2026-12-24 11:32:23.355405+00');
INSERT INTO public.river_queue (name, created_at, metadata, paused_at, updated_at) VALUES ('grade', '2026-12-24 11:32:23.36816+00', '{}', NULL, '2026-12-24 11:32:23.36816+00');
INSERT INTO public.river_queue (name, created_at, metadata, paused_at, updated_at) VALUES ('flood', '2026-12-24 11:32:23.380695+00', '{}', NULL, '2026-12-24 11:32:23.380695+00');
INSERT INTO public.river_queue (name, created_at, metadata, paused_at, updated_at) VALUES ('slow', '2026-12-24 11:32:23.410219+00', '{}', NULL, '2026-12-24 11:32:23.410219+00');
INSERT INTO public.submissions (id, course_id, exercise_id, user_id, submitted_by, idempotency_key, answer, practice, job_id, created_at, status, report, language_key, revision, checker_version, graded_at, staff_score, staff_comment, instance_id, limited_feedback, reading) VALUES ('01a2a7d2-df52-7d07-babe-bdebbc0eff17', 'c', 'min', '7ac69c5f-c621-4209-a643-461d32878eff', '7ac69c5f-c621-4209-a643-461d32878eff', NULL, '\x73746172743a20700a6163636570743a207020710a70206120710a7120612070', false, 13, '2026-12-24 11:32:24.530694+00', 'graded', '{"score": 0.5, "verdict": "incorrect", "findings": [{"id": "mergeable", "args": {"states": ["p", "q"]}, "code": "not-minimal", "line": 4, "column": 1, "states": ["p", "q"], "message": "p and q accept the same words: merge them."}], "breakdown": [{"id": "language-is-right", "value": 1, "measure": "language", "message": "The answer accepts the right words."}, {"id": "broken-in", "args": {"count": 2, "faults": 1, "requirement": "minimal"}, "value": 0.5, "measure": "requirement", "message": "“minimal” is broken in 1 of 2 places, which leaves this share of the score."}], "certainty": "proved", "counterexamples": []}', 'c4440d397840cf3806bcb274', 1, '4', '2026-12-24 11:32:24.558952+00', NULL, '', NULL, false, NULL);
INSERT INTO public.submissions (id, course_id, exercise_id, user_id, submitted_by, idempotency_key, answer, practice, job_id, created_at, status, report, language_key, revision, checker_version, graded_at, staff_score, staff_comment, instance_id, limited_feedback, reading) VALUES ('01a2a7d2-dfeb-7a5e-9599-2951c93842b4', 'c', 'gen', '3b0e0aa8-efab-487a-a865-aed558b7ad06', '3b0e0aa8-efab-487a-a865-aed558b7ad06', NULL, '\x737562736574733a0a7c20737461746520202020202020202020202020202020207c206120202020202020202020202020202020202020207c2062202020207c0a7c20e286927b71307d20202020202020202020202020202020207c207b71312c2071322c2071337d2020202020202020207c20e28885202020207c0a7c207b71312c2071322c2071337d202020202020202020207c207b71312c2071322c2071332c2071347d20202020207c20e28885202020207c0a7c202a7b71312c2071322c2071332c2071347d20202020207c207b71302c2071312c2071322c2071332c2071347d207c207b71337d207c0a7c202a7b71302c2071312c2071322c2071332c2071347d207c207b71302c2071312c2071322c2071332c2071347d207c207b71337d207c0a7c207b71337d2020202020202020202020202020202020207c207b71317d20202020202020202020202020202020207c20e28885202020207c0a7c207b71317d2020202020202020202020202020202020207c207b71322c2071347d202020202020202020202020207c20e28885202020207c0a7c202a7b71322c2071347d202020202020202020202020207c207b71302c2071312c2071337d2020202020202020207c207b71337d207c0a7c207b71302c2071312c2071337d202020202020202020207c207b71312c2071322c2071332c2071347d20202020207c20e28885202020207c0a', true, 19, '2026-12-24 11:32:24.683459+00', 'graded', '{"proof": "step-by-step", "score": 1, "verdict": "correct", "findings": [], "certainty": "proved", "counterexamples": []}', NULL, 1, '4', '2026-12-24 11:32:24.693573+00', NULL, '', '01a2a7d2-dfde-7ba9-8b5c-99aee3df8ca5', false, NULL);
INSERT INTO public.submissions (id, course_id, exercise_id, user_id, submitted_by, idempotency_key, answer, practice, job_id, created_at, status, report, language_key, revision, checker_version, graded_at, staff_score, staff_comment, instance_id, limited_feedback, reading) VALUES ('01a2a7d2-e00c-7414-8016-75b92c4d1585', 'c', 'ab', '3b0e0aa8-efab-487a-a865-aed558b7ad06', '3b0e0aa8-efab-487a-a865-aed558b7ad06', NULL, '\x28627c61292a626261626162', false, 21, '2026-12-24 11:32:24.716159+00', 'graded', '{"score": 0.7, "verdict": "incorrect", "findings": [{"id": "one-edit-away", "args": {"where": {"id": "the-top-level"}}, "code": "near-miss", "hint": true, "message": "One change would repair the language. Look at the outermost level of the expression."}], "breakdown": [{"id": "edits-repair", "args": {"count": 1}, "value": 0.78, "measure": "nearness", "message": "One edit would repair the language. It weighs more in a small answer."}, {"id": "language-overlap", "args": {"length": 16, "accepted": 2, "rejected": 53}, "value": 0, "measure": "agreement", "message": "Up to length 16, the accepted words overlap the right ones by 2%, and the rejected words by 53%. The lower counts, above the third that chance gives."}, {"id": "language-combined", "value": 0.7, "measure": "language", "message": "Nearness and agreement together. A wrong language gets at most 90%."}], "certainty": "proved", "counterexamples": [{"word": "b", "should": "accept"}]}', '7d9580b7331fdde7e9062308', 2, '4', '2026-12-24 11:32:25.317254+00', 0.5, 'A remark', NULL, false, NULL);
INSERT INTO public.submissions (id, course_id, exercise_id, user_id, submitted_by, idempotency_key, answer, practice, job_id, created_at, status, report, language_key, revision, checker_version, graded_at, staff_score, staff_comment, instance_id, limited_feedback, reading) VALUES ('01a2a7d2-dfaf-7ce5-a403-e9085242f51d', 'c', 'ab', '8fd63ac2-bd8a-48b1-8014-166d05533d3f', 'bc3c9baf-b989-4781-a38f-450a5d3b0fd4', NULL, '\x28', false, 16, '2026-12-24 11:32:24.623732+00', 'graded', '{"score": 0, "verdict": "invalid", "findings": [{"id": "unclosed", "args": {"opener": "("}, "code": "syntax", "line": 1, "column": 1, "message": "This “(” is never closed."}], "counterexamples": []}', NULL, 2, '4', '2026-12-24 11:32:25.317254+00', NULL, '', NULL, false, NULL);
INSERT INTO public.submissions (id, course_id, exercise_id, user_id, submitted_by, idempotency_key, answer, practice, job_id, created_at, status, report, language_key, revision, checker_version, graded_at, staff_score, staff_comment, instance_id, limited_feedback, reading) VALUES ('01a2a7d2-eca0-7eb1-8d0c-7275724b743a', 'queued', 'ab', '00000000-0000-4000-8000-000000000001', '00000000-0000-4000-8000-000000000001', NULL, '\x28617c62292a6162', true, 32, '2026-12-24 11:32:27.936779+00', 'pending', NULL, NULL, NULL, NULL, NULL, NULL, '', NULL, false, NULL);
INSERT INTO public.users (id, email, name, password_hash, is_admin, is_guest, self_registered, created_at, link_issuers, link_issued_at, password_set_at) VALUES ('00000000-0000-4000-8000-000000000001', NULL, 'Administrator token', NULL, true, false, false, '2026-12-24 11:32:23.234181+00', NULL, NULL, NULL);
INSERT INTO public.users (id, email, name, password_hash, is_admin, is_guest, self_registered, created_at, link_issuers, link_issued_at, password_set_at) VALUES ('bc3c9baf-b989-4781-a38f-450a5d3b0fd4', NULL, 'Webhook', NULL, false, false, false, '2026-12-24 11:32:24.327902+00', NULL, NULL, NULL);
INSERT INTO public.users (id, email, name, password_hash, is_admin, is_guest, self_registered, created_at, link_issuers, link_issued_at, password_set_at) VALUES ('555baaf8-a063-4652-a724-ee701f0b6014', NULL, 'Lecturer', NULL, false, false, false, '2026-12-24 11:32:24.352694+00', NULL, NULL, NULL);
INSERT INTO public.users (id, email, name, password_hash, is_admin, is_guest, self_registered, created_at, link_issuers, link_issued_at, password_set_at) VALUES ('3b0e0aa8-efab-487a-a865-aed558b7ad06', NULL, 'Learner', NULL, false, false, false, '2026-12-24 11:32:24.448535+00', NULL, NULL, NULL);
INSERT INTO public.users (id, email, name, password_hash, is_admin, is_guest, self_registered, created_at, link_issuers, link_issued_at, password_set_at) VALUES ('a68038fd-df3c-4ed9-a64b-03801aed4561', 'assistant@example.edu', 'assistant', 'none', false, false, false, '2026-12-24 11:32:24.506536+00', NULL, NULL, NULL);
INSERT INTO public.users (id, email, name, password_hash, is_admin, is_guest, self_registered, created_at, link_issuers, link_issued_at, password_set_at) VALUES ('7ac69c5f-c621-4209-a643-461d32878eff', 'classmate@example.edu', 'classmate', 'none', false, false, false, '2026-12-24 11:32:24.520264+00', NULL, NULL, NULL);
INSERT INTO public.users (id, email, name, password_hash, is_admin, is_guest, self_registered, created_at, link_issuers, link_issued_at, password_set_at) VALUES ('8fd63ac2-bd8a-48b1-8014-166d05533d3f', NULL, 's1', NULL, false, false, false, '2026-12-24 11:32:24.609401+00', NULL, NULL, NULL);
INSERT INTO public.webhooks (id, course_id, url, secret, former_secret, former_until, disabled_reason, created_at, may_hold_others) VALUES ('bc3c9baf-b989-4781-a38f-450a5d3b0fd4', 'c', 'http://127.0.0.1:40719', 'whsec_f8Rhv+6GM9t+qrYOJ/vxmVqys9AhyFJm/oqLzd3qyjo=', NULL, NULL, '', '2026-12-24 11:32:24.327902+00', false);
SELECT pg_catalog.setval('public.announcement_sequence', 1798111945065623, true);
SELECT pg_catalog.setval('public.former_reports_id_seq', 2, true);
SELECT pg_catalog.setval('public.goose_db_version_id_seq', 12, true);
SELECT pg_catalog.setval('public.overrides_id_seq', 1, true);
SELECT pg_catalog.setval('public.river_job_id_seq', 32, true);
SELECT pg_catalog.setval('public.river_notification_id_seq', 1, false);
ALTER TABLE ONLY public.announced_grades
    ADD CONSTRAINT announced_grades_pkey PRIMARY KEY (course_id, user_id, exercise_id, webhook_id);
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT assignments_pkey PRIMARY KEY (course_id, id);
ALTER TABLE ONLY public.courses
    ADD CONSTRAINT courses_join_code_key UNIQUE (join_code);
ALTER TABLE ONLY public.courses
    ADD CONSTRAINT courses_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_hash_key UNIQUE (hash);
ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.database_identity
    ADD CONSTRAINT database_identity_pkey PRIMARY KEY (is_the_row);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.exercise_revisions
    ADD CONSTRAINT exercise_revisions_pkey PRIMARY KEY (course_id, exercise_id, revision);
ALTER TABLE ONLY public.exercises
    ADD CONSTRAINT exercises_pkey PRIMARY KEY (course_id, id);
ALTER TABLE ONLY public.extensions
    ADD CONSTRAINT extensions_pkey PRIMARY KEY (course_id, assignment_id, user_id);
ALTER TABLE ONLY public.former_reports
    ADD CONSTRAINT former_reports_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.goose_db_version
    ADD CONSTRAINT goose_db_version_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.inbound_messages
    ADD CONSTRAINT inbound_messages_pkey PRIMARY KEY (webhook_id, message_id);
ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lti_contexts
    ADD CONSTRAINT lti_contexts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lti_contexts
    ADD CONSTRAINT lti_contexts_platform_id_deployment_context_id_key UNIQUE (platform_id, deployment, context_id);
ALTER TABLE ONLY public.lti_keys
    ADD CONSTRAINT lti_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lti_launches
    ADD CONSTRAINT lti_launches_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lti_links
    ADD CONSTRAINT lti_links_context_id_resource_link_id_key UNIQUE (context_id, resource_link_id);
ALTER TABLE ONLY public.lti_links
    ADD CONSTRAINT lti_links_line_item_key UNIQUE (line_item);
ALTER TABLE ONLY public.lti_links
    ADD CONSTRAINT lti_links_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lti_members
    ADD CONSTRAINT lti_members_pkey PRIMARY KEY (context_id, user_id);
ALTER TABLE ONLY public.lti_platforms
    ADD CONSTRAINT lti_platforms_issuer_client_id_key UNIQUE (issuer, client_id);
ALTER TABLE ONLY public.lti_platforms
    ADD CONSTRAINT lti_platforms_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lti_scores
    ADD CONSTRAINT lti_scores_pkey PRIMARY KEY (link_id, user_id);
ALTER TABLE ONLY public.lti_tickets
    ADD CONSTRAINT lti_tickets_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.lti_users
    ADD CONSTRAINT lti_users_pkey PRIMARY KEY (issuer, subject);
ALTER TABLE ONLY public.lti_users
    ADD CONSTRAINT lti_users_user_id_key UNIQUE (user_id);
ALTER TABLE ONLY public.lti_visits
    ADD CONSTRAINT lti_visits_pkey PRIMARY KEY (user_id, at, context_id);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_course_id_external_id_key UNIQUE (course_id, external_id);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_pkey PRIMARY KEY (course_id, user_id);
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT overrides_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rate_limits
    ADD CONSTRAINT rate_limits_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.regrade_items
    ADD CONSTRAINT regrade_items_pkey PRIMARY KEY (regrade_id, submission_id);
ALTER TABLE ONLY public.regrades
    ADD CONSTRAINT regrades_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.river_job
    ADD CONSTRAINT river_job_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.river_leader
    ADD CONSTRAINT river_leader_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.river_migration
    ADD CONSTRAINT river_migration_pkey1 PRIMARY KEY (line, version);
ALTER TABLE ONLY public.river_notification
    ADD CONSTRAINT river_notification_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.river_queue
    ADD CONSTRAINT river_queue_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT submissions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_email_key UNIQUE (email);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);
CREATE INDEX credentials_by_user ON public.credentials USING btree (user_id);
CREATE INDEX deliveries_by_webhook ON public.deliveries USING btree (webhook_id, id);
CREATE INDEX deliveries_failed ON public.deliveries USING btree (webhook_id) WHERE ((state = 'failed'::text) AND (NOT inbound));
CREATE INDEX former_reports_by_submission ON public.former_reports USING btree (submission_id);
CREATE INDEX instances_by_exercise ON public.instances USING btree (course_id, exercise_id, user_id, created_at);
CREATE INDEX instances_by_user ON public.instances USING btree (user_id);
CREATE INDEX lti_contexts_by_course ON public.lti_contexts USING btree (course_id);
CREATE UNIQUE INDEX lti_keys_one_signs ON public.lti_keys USING btree ((true)) WHERE (retired_at IS NULL);
CREATE INDEX lti_members_by_user ON public.lti_members USING btree (user_id);
CREATE INDEX members_by_user ON public.members USING btree (user_id);
CREATE INDEX overrides_by_student ON public.overrides USING btree (course_id, user_id, exercise_id, id);
CREATE INDEX regrade_items_by_state ON public.regrade_items USING btree (regrade_id, state);
CREATE INDEX regrades_by_exercise ON public.regrades USING btree (course_id, exercise_id);
CREATE INDEX river_job_args_index ON public.river_job USING gin (args);
CREATE INDEX river_job_kind ON public.river_job USING btree (kind);
CREATE INDEX river_job_metadata_index ON public.river_job USING gin (metadata);
CREATE INDEX river_job_prioritized_fetching_index ON public.river_job USING btree (state, queue, priority, scheduled_at, id);
CREATE INDEX river_job_state_and_finalized_at_index ON public.river_job USING btree (state, finalized_at) WHERE (finalized_at IS NOT NULL);
CREATE UNIQUE INDEX river_job_unique_idx ON public.river_job USING btree (unique_key) WHERE ((unique_key IS NOT NULL) AND (unique_states IS NOT NULL) AND public.river_job_state_in_bitmask(unique_states, state));
CREATE INDEX river_notification_created_at_idx ON public.river_notification USING btree (created_at);
CREATE INDEX river_notification_topic_id_idx ON public.river_notification USING btree (topic, id);
CREATE INDEX submissions_by_course ON public.submissions USING btree (course_id COLLATE "C", id);
CREATE INDEX submissions_by_exercise ON public.submissions USING btree (course_id, exercise_id, user_id);
CREATE UNIQUE INDEX submissions_by_idempotency_key ON public.submissions USING btree (course_id, submitted_by, idempotency_key) WHERE (idempotency_key IS NOT NULL);
CREATE INDEX submissions_by_instance ON public.submissions USING btree (instance_id) WHERE (instance_id IS NOT NULL);
CREATE INDEX submissions_by_user ON public.submissions USING btree (user_id, created_at);
CREATE INDEX submissions_counted ON public.submissions USING btree (course_id, user_id, exercise_id) INCLUDE (created_at, practice, staff_score, score) WHERE ((status = 'pending'::text) OR (verdict = ANY (ARRAY['correct'::text, 'incorrect'::text])) OR (staff_score IS NOT NULL) OR ((verdict = 'undecided'::text) AND (report ? 'certainty'::text)) OR (limited_feedback AND (verdict IS DISTINCT FROM 'invalid'::text)));
CREATE INDEX submissions_for_staff ON public.submissions USING btree (course_id, created_at) WHERE (((status = 'failed'::text) OR (verdict = 'undecided'::text)) AND (staff_score IS NULL));
CREATE INDEX submissions_pending ON public.submissions USING btree (created_at) WHERE (status = 'pending'::text);
CREATE INDEX webhooks_by_course ON public.webhooks USING btree (course_id);
CREATE TRIGGER sync_grades AFTER UPDATE ON public.exercises FOR EACH ROW WHEN ((old.* IS DISTINCT FROM new.*)) EXECUTE FUNCTION public.grades_may_differ('terms');
CREATE TRIGGER sync_grades AFTER UPDATE OF course_id ON public.lti_contexts FOR EACH ROW EXECUTE FUNCTION public.grades_may_differ('sync');
CREATE TRIGGER sync_grades AFTER UPDATE ON public.lti_links FOR EACH ROW WHEN ((((old.line_item IS DISTINCT FROM new.line_item) OR (old.assignment_id IS DISTINCT FROM new.assignment_id)) OR (old.exercise_id IS DISTINCT FROM new.exercise_id))) EXECUTE FUNCTION public.grades_may_differ('sync');
CREATE TRIGGER sync_grades AFTER INSERT OR UPDATE ON public.lti_members FOR EACH ROW EXECUTE FUNCTION public.grades_may_differ('sync');
CREATE TRIGGER sync_grades AFTER INSERT OR UPDATE OF role ON public.members FOR EACH ROW EXECUTE FUNCTION public.grades_may_differ('sync');
CREATE TRIGGER sync_grades AFTER INSERT ON public.webhooks FOR EACH ROW EXECUTE FUNCTION public.grades_may_differ('sync');
CREATE TRIGGER sync_new_grades AFTER INSERT OR DELETE ON public.exercises FOR EACH ROW EXECUTE FUNCTION public.grades_may_differ('terms');
CREATE TRIGGER sync_new_grades AFTER INSERT ON public.lti_links FOR EACH ROW EXECUTE FUNCTION public.grades_may_differ('sync');
ALTER TABLE ONLY public.announced_grades
    ADD CONSTRAINT announced_grades_course_id_exercise_id_fkey FOREIGN KEY (course_id, exercise_id) REFERENCES public.exercises(course_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY public.announced_grades
    ADD CONSTRAINT announced_grades_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.announced_grades
    ADD CONSTRAINT announced_grades_webhook_id_fkey FOREIGN KEY (webhook_id) REFERENCES public.webhooks(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT assignments_course_id_fkey FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_course_id_fkey FOREIGN KEY (course_id) REFERENCES public.courses(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_issued_by_fkey FOREIGN KEY (issued_by) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_webhook_id_fkey FOREIGN KEY (webhook_id) REFERENCES public.webhooks(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.exercise_revisions
    ADD CONSTRAINT exercise_revisions_course_id_exercise_id_fkey FOREIGN KEY (course_id, exercise_id) REFERENCES public.exercises(course_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY public.exercises
    ADD CONSTRAINT exercises_course_id_assignment_id_fkey FOREIGN KEY (course_id, assignment_id) REFERENCES public.assignments(course_id, id);
ALTER TABLE ONLY public.exercises
    ADD CONSTRAINT exercises_course_id_fkey FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.extensions
    ADD CONSTRAINT extensions_course_id_assignment_id_fkey FOREIGN KEY (course_id, assignment_id) REFERENCES public.assignments(course_id, id) ON DELETE CASCADE;
ALTER TABLE ONLY public.extensions
    ADD CONSTRAINT extensions_course_id_user_id_fkey FOREIGN KEY (course_id, user_id) REFERENCES public.members(course_id, user_id);
ALTER TABLE ONLY public.former_reports
    ADD CONSTRAINT former_reports_submission_id_fkey FOREIGN KEY (submission_id) REFERENCES public.submissions(id);
ALTER TABLE ONLY public.inbound_messages
    ADD CONSTRAINT inbound_messages_webhook_id_fkey FOREIGN KEY (webhook_id) REFERENCES public.webhooks(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_course_id_exercise_id_revision_fkey FOREIGN KEY (course_id, exercise_id, revision) REFERENCES public.exercise_revisions(course_id, exercise_id, revision) ON DELETE CASCADE;
ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.lti_contexts
    ADD CONSTRAINT lti_contexts_course_id_fkey FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.lti_contexts
    ADD CONSTRAINT lti_contexts_platform_id_fkey FOREIGN KEY (platform_id) REFERENCES public.lti_platforms(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lti_launches
    ADD CONSTRAINT lti_launches_context_id_fkey FOREIGN KEY (context_id) REFERENCES public.lti_contexts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lti_launches
    ADD CONSTRAINT lti_launches_link_id_fkey FOREIGN KEY (link_id) REFERENCES public.lti_links(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lti_launches
    ADD CONSTRAINT lti_launches_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.lti_links
    ADD CONSTRAINT lti_links_context_id_fkey FOREIGN KEY (context_id) REFERENCES public.lti_contexts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lti_members
    ADD CONSTRAINT lti_members_context_id_fkey FOREIGN KEY (context_id) REFERENCES public.lti_contexts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lti_members
    ADD CONSTRAINT lti_members_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.lti_scores
    ADD CONSTRAINT lti_scores_link_id_fkey FOREIGN KEY (link_id) REFERENCES public.lti_links(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lti_scores
    ADD CONSTRAINT lti_scores_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.lti_users
    ADD CONSTRAINT lti_users_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.lti_visits
    ADD CONSTRAINT lti_visits_context_id_user_id_fkey FOREIGN KEY (context_id, user_id) REFERENCES public.lti_members(context_id, user_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_course_id_fkey FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT overrides_author_id_fkey FOREIGN KEY (author_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT overrides_course_id_exercise_id_fkey FOREIGN KEY (course_id, exercise_id) REFERENCES public.exercises(course_id, id);
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT overrides_submission_id_fkey FOREIGN KEY (submission_id) REFERENCES public.submissions(id);
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT overrides_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.regrade_items
    ADD CONSTRAINT regrade_items_regrade_id_fkey FOREIGN KEY (regrade_id) REFERENCES public.regrades(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.regrade_items
    ADD CONSTRAINT regrade_items_submission_id_fkey FOREIGN KEY (submission_id) REFERENCES public.submissions(id);
ALTER TABLE ONLY public.regrades
    ADD CONSTRAINT regrades_course_id_exercise_id_revision_fkey FOREIGN KEY (course_id, exercise_id, revision) REFERENCES public.exercise_revisions(course_id, exercise_id, revision) ON DELETE CASCADE;
ALTER TABLE ONLY public.regrades
    ADD CONSTRAINT regrades_created_by_fkey FOREIGN KEY (created_by) REFERENCES public.users(id);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT submissions_course_id_exercise_id_fkey FOREIGN KEY (course_id, exercise_id) REFERENCES public.exercises(course_id, id);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT submissions_course_id_exercise_id_revision_fkey FOREIGN KEY (course_id, exercise_id, revision) REFERENCES public.exercise_revisions(course_id, exercise_id, revision);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT submissions_instance_id_fkey FOREIGN KEY (instance_id) REFERENCES public.instances(id);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT submissions_submitted_by_fkey FOREIGN KEY (submitted_by) REFERENCES public.users(id);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT submissions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_course_id_fkey FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_id_fkey FOREIGN KEY (id) REFERENCES public.users(id);
