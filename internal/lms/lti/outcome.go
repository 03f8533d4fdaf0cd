package lti

import (
	"errors"
	"net/http"
	"slices"
	"strings"

	"grader/internal/lms/egress"
)

type outcome struct {
	state, cause string
	reply        egress.Reply
}

func isOrderConflict(reply egress.Reply) bool {
	return reply.Status == http.StatusConflict || reply.Status == http.StatusBadRequest && strings.Contains(strings.ToLower(string(reply.Body)), "timestamp")
}

// classify follows what Canvas and Moodle mean by each status, which differs from
// what the standard says.
func classify(reply egress.Reply, err error, attempts int) outcome {
	// Moodle answers 500 for a locked grade, which no wait will cure.
	const persistent = 6
	result := outcome{state: "failed", cause: reply.String(), reply: reply}
	mentions := func(words ...string) bool {
		return slices.ContainsFunc(words, func(w string) bool { return strings.Contains(strings.ToLower(string(reply.Body)), w) })
	}
	switch status := reply.Status; {
	case reply.OK():
		return outcome{state: "delivered"}
	case errors.Is(err, egress.ErrPrivate):
		result.cause = err.Error()
	case err != nil:
		result.state, result.cause = "pending", err.Error()
	case status == http.StatusInternalServerError && attempts >= persistent:
		result.state, result.cause = "held", result.cause+". In Moodle this may mean that the grade is locked."
	case status == http.StatusUnauthorized, (status == http.StatusUnprocessableEntity || status == http.StatusNotFound) && mentions("publish", "attempts", "concluded"):
		result.state = "held"
	case status >= http.StatusInternalServerError, status == http.StatusTooManyRequests, status == http.StatusRequestTimeout,
		status == http.StatusForbidden && mentions("rate limit"), isOrderConflict(reply):
		result.state = "pending"
	}
	return result
}
