package lti

// owed is every pair of a link l and a student m that grades are posted for.
//
// A student who is also in a later context of the same course has moved on from this
// one if the later is a copy of it, or if they have not been back since the later
// began. So repeating a course never changes last term's column, while a lecture and
// a lab that share a course both stay current.
const owed = `
	lti_links l JOIN lti_contexts c ON c.id = l.context_id
	JOIN lti_members m ON m.context_id = c.id AND m.active AND m.role = 'student'
	WHERE l.line_item IS NOT NULL AND NOT EXISTS (
		SELECT FROM lti_contexts later JOIN lti_members lm ON lm.context_id = later.id AND lm.user_id = m.user_id AND lm.active
		WHERE later.course_id = c.course_id AND later.created_at > c.created_at
			AND (later.family = c.family OR coalesce(m.launched_at, '-infinity') < later.created_at))`
