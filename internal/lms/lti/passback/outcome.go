package passback

import (
	"bytes"
	"errors"
	"net/http"

	"grader/internal/lms/egress"
	"grader/internal/lms/lti"
)

// A State says how far a score has got.
type State string

// The states.
const (
	Pending   State = "pending"
	Delivered State = "delivered"
	// Held waits for a person to change something in the LMS.
	Held State = "held"
	// Failed was refused, or its retries ran out.
	Failed State = "failed"
	// Changed is a grade that someone has set in the LMS, and that is left as it is.
	Changed State = "changed"
)

// An outcome is the end of one attempt. Its cause also says what a person should do.
type outcome struct {
	state State
	cause string
	found score // for Changed
	reply egress.Reply
}

func (o outcome) isColumnGone() bool { return o.reply.Status == http.StatusNotFound }

const notStored = "The LMS answered that it took the score, but it shows none. In Moodle, edit the activity: " +
	"set its grade's type to Point, with a whole maximum from 1 to 100. If it is so, remove the student's empty override."

func changedInLMS(product string, found score) outcome {
	cause := "Someone changed this grade in the LMS. Enter the same as an override here, or send ours anyway."
	if product == lti.Moodle {
		cause = "Moodle shows another grade than the one that it was sent. Enter the same as an override here, " +
			"or untick Overridden for this grade in Moodle's gradebook. Also check that the column is in plain points."
	}
	return outcome{state: Changed, cause: cause, found: found}
}

// isBare reports the body with which Moodle's score service refuses a request that it understood.
func isBare(reply egress.Reply) bool { return string(bytes.TrimSpace(reply.Body)) == "[]" }

func isOutOfAttempts(reply egress.Reply) bool {
	return reply.Status == http.StatusUnprocessableEntity && reply.Mentions("attempts")
}

// classify explains a request that did not succeed.
func classify(reply egress.Reply, err error) outcome {
	if refused, ok := errors.AsType[lti.TokenRefusal](err); ok {
		// Only a missing permission is held. Any other refusal is tried again, since a platform
		// that cannot fetch our keys for a moment answers just like one that never can.
		state := Pending
		if refused.IsOfScope() {
			state = Held
		}
		return outcome{state: state, cause: "The LMS gave no access token: " + refused.Error()}
	}
	switch {
	case errors.Is(err, egress.ErrPrivate):
		return outcome{state: Failed, cause: "Not sent: " + egress.ErrPrivate.Error() + ". Ask the administrator to set it."}
	case err != nil:
		return outcome{state: Pending, cause: "The LMS could not be reached: " + err.Error() + ". " + lti.IfItLasts}
	}
	state, advice := meaningOf(reply)
	return outcome{state: state, cause: advice + " (" + reply.String() + ")", reply: reply}
}

// meaningOf follows what Canvas and Moodle mean by each status, which differs from what the standard says.
func meaningOf(reply egress.Reply) (state State, advice string) {
	switch status := reply.Status; {
	case status == http.StatusInternalServerError && isBare(reply):
		return Held, "The grade or its column is locked in Moodle. Unlock it in Moodle's gradebook."
	case status >= http.StatusInternalServerError, status == http.StatusRequestTimeout:
		return Pending, "The LMS is down. " + lti.IfItLasts
	case status == http.StatusTooManyRequests, status == http.StatusForbidden && reply.Mentions("rate limit"):
		return Pending, "The LMS asks for fewer requests. " + lti.IfItLasts
	case status == http.StatusConflict, status == http.StatusBadRequest && reply.Mentions("timestamp"):
		return Pending, "The LMS finds a time in the score too early or too late. It is tried again; " +
			"if this lasts, have both servers' clocks checked."
	case status == http.StatusBadRequest && isBare(reply),
		status == http.StatusUnprocessableEntity && reply.Mentions("not a student"):
		return Failed, "The LMS does not grade this person: they are not enrolled as a student, or are a teacher " +
			"who switched role. Enrol them if they should be graded."
	case reply.Mentions("unpublished"):
		return Held, "The assignment is not published in Canvas. Publish it."
	case reply.Mentions("concluded"):
		return Held, "The course has concluded in the LMS. Reopen it, or enter the grade there by hand."
	case status == http.StatusNotFound:
		return Failed, "The activity was deleted from the LMS, or its course has ended. " +
			"If it should have grades, add it again and open it once."
	case status == http.StatusUnauthorized, status == http.StatusForbidden:
		return Held, "The LMS does not let the grader use this column. " +
			"Ask its administrator to check that the tool is active in this course, and may send and read grades."
	}
	return Failed, "The LMS refused the request. Show its reply to the LMS's administrator."
}
