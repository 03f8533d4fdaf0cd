package passback

// owed is every pair of a link l and a student m that grades are posted for.
//
// Several contexts can share a course, and a student can be in more than one. A
// column stops getting that student's grades only when both of these hold:
//
//   - They are in a later context that replaces the column's: a copy of it, or any that
//     began after their last launch from it. A lecture and its lab both stay current.
//   - Their latest answer for the column came through that later context, or a newer one.
//     So work that was done in the original gets its delayed and corrected grades there.
//
// Being listed in a copy, or looking at it, therefore takes nothing from an original
// that is still running. Nor does a look at last term's course change its columns.
const owed = `
	lti_links l JOIN lti_contexts c ON c.id = l.context_id
	JOIN lti_members m ON m.context_id = c.id AND m.active AND m.role = 'student'
	WHERE l.line_item IS NOT NULL AND NOT EXISTS (
		SELECT FROM lti_contexts later
		JOIN lti_members lm ON lm.context_id = later.id AND lm.user_id = m.user_id AND lm.active
		WHERE later.course_id = c.course_id AND later.created_at > c.created_at
			AND (later.family = c.family OR coalesce(m.launched_at, '-infinity') < later.created_at)
			AND later.created_at <= (` + startOfAnsweringContext + `))`

// startOfAnsweringContext is the creation time of the context through which the
// student m last answered an exercise of the link l or, failing that, of the course.
const startOfAnsweringContext = `
	SELECT visited.created_at FROM lti_visits v JOIN lti_contexts visited ON visited.id = v.context_id
	WHERE v.user_id = m.user_id AND visited.course_id = c.course_id AND v.at <= (
		SELECT coalesce(
			max(answer.created_at) FILTER (WHERE e.id = l.exercise_id
				OR l.exercise_id = '' AND e.assignment_id = l.assignment_id),
			max(answer.created_at))
		FROM submissions answer JOIN exercises e ON (e.course_id, e.id) = (answer.course_id, answer.exercise_id)
		WHERE answer.user_id = m.user_id AND answer.course_id = c.course_id)
	ORDER BY v.at DESC LIMIT 1`
