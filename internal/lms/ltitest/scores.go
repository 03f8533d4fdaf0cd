package ltitest

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/http"
	"regexp"
	"strconv"
	"time"
)

// A Score is the body of a post to a column.
type Score struct {
	UserID, Timestamp, ActivityProgress, GradingProgress string
	ScoreGiven, ScoreMaximum                             *float64
	Submission                                           struct{ SubmittedAt time.Time }
	Canvas                                               struct {
		New          *bool `json:"new_submission"`
		KeepExisting bool  `json:"prioritize_non_tool_grade"`
	} `json:"https://canvas.instructure.com/lti/submission"`
}

// share is nil for a score that clears the grade.
func (s Score) share(product Product) *float64 {
	counts := s.GradingProgress == "FullyGraded" || product == Canvas && s.GradingProgress == "PendingManual"
	if s.ScoreGiven == nil || !counts {
		return nil
	}
	return new(*s.ScoreGiven / *s.ScoreMaximum)
}

// column finds a request's link. It is nil if the request has been answered already.
func (p *Platform) column(w http.ResponseWriter, r *http.Request, scope string) (*Link, error) {
	i, err := strconv.Atoi(r.PathValue("link"))
	if err != nil || i >= len(p.links) {
		return nil, errors.New("no such line item")
	}
	err = errors.Join(
		p.authorised(r, scope),
		rule(p.Product != Moodle || r.URL.Query().Get("type_id") == Deployment, "type_id is lost"))
	switch {
	case err != nil:
	case p.conditions.Down:
		outagePage(w)
	case p.conditions.columns[p.links[i]].Deleted:
		w.WriteHeader(http.StatusNotFound)
	case p.conditions.NoResults && scope != "score":
		w.WriteHeader(http.StatusUnauthorized)
	default:
		return p.links[i], nil
	}
	return nil, err
}

var timestamp = regexp.MustCompile(`^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3,}(Z|[+-]\d\d:\d\d)$`)

func (p *Platform) score(w http.ResponseWriter, r *http.Request) error {
	link, err := p.column(w, r, "score")
	if link == nil {
		return err
	}
	var s Score
	err = json.NewDecoder(r.Body).Decode(&s)
	err = errors.Join(err,
		rule(r.Header.Get("Content-Type") == "application/vnd.ims.lis.v1.score+json", "wrong media type"),
		rule(s.UserID != "" && s.ActivityProgress != "" && s.GradingProgress != "", "a field is missing"),
		rule(timestamp.MatchString(s.Timestamp), "the time has no fraction or no zone"),
		rule(s.ScoreGiven == nil || s.ScoreMaximum != nil && *s.ScoreMaximum > 0 && *s.ScoreGiven <= *s.ScoreMaximum,
			"wrong maximum"))
	if err != nil {
		return err
	}
	status, body := p.take(link, s)
	w.WriteHeader(status)
	_, err = fmt.Fprint(w, body)
	return err
}

// Take acts on a score as if the tool had posted it, and returns the reply's status.
func (p *Platform) Take(l *Link, s Score) int {
	p.mu.Lock()
	defer p.mu.Unlock()
	status, _ := p.take(l, s)
	return status
}

func (p *Platform) take(l *Link, s Score) (status int, body string) {
	at, err := time.Parse(time.RFC3339, s.Timestamp)
	switch {
	case err != nil:
		return http.StatusBadRequest, "not a valid timestamp"
	case p.Product == Moodle:
		return p.takeAsMoodle(l, s, at), "[]"
	}
	status, message := p.takeAsCanvas(l, s, at)
	if status != http.StatusOK {
		return status, fmt.Sprintf(`{"errors": {"message": %q}}`, message)
	}
	return status, `{"resultUrl": ""}`
}

// takeAsMoodle follows scores.php, save_grade_item and update_raw_grade.
func (p *Platform) takeAsMoodle(l *Link, s Score, at time.Time) (status int) {
	column := p.conditions.columns[l]
	if p.conditions.unenrolled[enrolment{l.Context, s.UserID}] {
		return http.StatusBadRequest
	}
	g := l.gradeOf(s.UserID)
	switch {
	case at.Unix() <= g.at.Unix():
		return http.StatusConflict
	case column.Locked:
		return http.StatusInternalServerError
	case column.Text || l.maximum != math.Trunc(l.maximum) || l.maximum < 1 || l.maximum > 100:
		return http.StatusOK
	}
	g.posted = s.share(Moodle)
	if g.posted != nil {
		const decimals = 1e5
		g.posted = new(math.Round(*g.posted*l.maximum*decimals) / decimals / l.maximum)
	}
	if !g.byTeacher {
		g.shown, g.at = g.posted, at
		if g.posted == nil {
			g.at = time.Time{}
		}
	}
	g.remember(l)
	return http.StatusOK
}

// takeAsCanvas follows scores_controller.rb, and submission.rb for the late policy.
func (p *Platform) takeAsCanvas(l *Link, s Score, at time.Time) (status int, message string) {
	column, g := p.conditions.columns[l], l.gradeOf(s.UserID)
	isNew := s.Canvas.New == nil || *s.Canvas.New
	switch {
	case p.conditions.unenrolled[enrolment{l.Context, s.UserID}]:
		return http.StatusUnprocessableEntity, "User not found in course or is not a student"
	case column.Unpublished:
		return http.StatusUnprocessableEntity, "This assignment is still unpublished"
	case at.Before(g.at):
		return http.StatusBadRequest, "Provided timestamp is before last updated timestamp"
	case s.Submission.SubmittedAt.After(p.conditions.now().Add(time.Minute)):
		return http.StatusBadRequest, "Provided submitted_at timestamp is in the future"
	case isNew && column.MaxAttempts > 0 && g.attempts >= column.MaxAttempts:
		return http.StatusUnprocessableEntity, "The maximum number of allowed attempts has been reached"
	}
	if isNew && s.ActivityProgress != "Initialized" {
		g.attempts++
		g.submittedAt = cmp.Or(s.Submission.SubmittedAt, p.conditions.now())
	}
	g.posted, g.at = s.share(Canvas), at
	switch {
	case g.posted == nil:
		g.shown, g.byTeacher = nil, false
	case s.Canvas.KeepExisting && g.shown != nil:
		// Canvas keeps the score whoever gave it, and reports the post as the result all the same.
		g.byTeacher = false
	case !column.Due.IsZero() && g.submittedAt.After(column.Due):
		g.shown, g.byTeacher = new(max(0, *g.posted-column.LatePenalty)), false
	default:
		g.shown, g.byTeacher = g.posted, false
	}
	g.remember(l)
	return http.StatusOK, ""
}
