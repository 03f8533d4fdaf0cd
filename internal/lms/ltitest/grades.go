package ltitest

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"time"
)

type grade struct {
	fraction *float64
	at       time.Time
	history  []string
	attempts int
}

// History returns the grades that a student has had in a column, in its own points,
// and how many attempts Canvas has counted.
func (p *Platform) History(l *Link, student string) (grades []string, attempts int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	g := cmp.Or(l.grades[student], &grade{})
	return slices.Clone(g.history), g.attempts
}

// Touch marks a student's grade as changed at a time, as a clock that is ahead would.
func (p *Platform) Touch(l *Link, student string, at time.Time) {
	p.mu.Lock()
	defer p.mu.Unlock()
	l.grades[student].at = at
}

func (p *Platform) link(r *http.Request) (*Link, error) {
	i, err := strconv.Atoi(r.PathValue("link"))
	if err != nil || i >= len(p.links) {
		return nil, errors.New("no such line item")
	}
	return p.links[i], rule(p.Product != Moodle || r.URL.Query().Get("type_id") == Deployment, "type_id is lost")
}

var timestamp = regexp.MustCompile(`^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3,}(Z|[+-]\d\d:\d\d)$`)

func (p *Platform) score(w http.ResponseWriter, r *http.Request) error {
	var s struct {
		UserID, Timestamp, ActivityProgress, GradingProgress string
		ScoreGiven, ScoreMaximum                             *float64
		Canvas                                               *struct {
			New *bool `json:"new_submission"`
		} `json:"https://canvas.instructure.com/lti/submission"`
	}
	link, err := p.link(r)
	err = errors.Join(err, p.authorised(r, "score"), json.NewDecoder(r.Body).Decode(&s))
	err = errors.Join(err,
		rule(r.Header.Get("Content-Type") == "application/vnd.ims.lis.v1.score+json", "wrong media type"),
		rule(s.UserID != "" && s.ActivityProgress != "" && s.GradingProgress != "" && timestamp.MatchString(s.Timestamp), "a field is missing, or the time has no fraction"),
		rule(s.ScoreGiven == nil || s.ScoreMaximum != nil && *s.ScoreMaximum > 0 && *s.ScoreGiven <= *s.ScoreMaximum, "wrong maximum"))
	if err != nil {
		return err
	}
	at, err := time.Parse(time.RFC3339, s.Timestamp)
	g := cmp.Or(link.grades[s.UserID], &grade{})
	switch {
	case p.Product == Moodle && at.Unix() <= g.at.Unix():
		http.Error(w, "Refusing score with an earlier timestamp", http.StatusConflict)
		return err
	case p.Product == Canvas && at.Before(g.at):
		http.Error(w, `{"errors": {"message": "Provided timestamp is before last updated timestamp"}}`, http.StatusBadRequest)
		return err
	}
	link.grades[s.UserID], g.at, g.fraction = g, at, nil
	shown := "cleared"
	if s.ScoreGiven != nil && s.GradingProgress == "FullyGraded" {
		g.fraction = new(*s.ScoreGiven / *s.ScoreMaximum)
		shown = fmt.Sprintf("%.4g", *g.fraction*link.maximum)
	}
	if g.history = append(g.history, shown); s.Canvas == nil || s.Canvas.New == nil || *s.Canvas.New {
		g.attempts++
	}
	return err
}

func (p *Platform) results(w http.ResponseWriter, r *http.Request) error {
	link, err := p.link(r)
	if err = errors.Join(err, p.authorised(r, "result.readonly")); err != nil {
		return err
	}
	user := r.URL.Query().Get("user_id")
	if g := link.grades[user]; g != nil && g.fraction != nil {
		_, err = fmt.Fprintf(w, `[{"userId": %q, "resultScore": %g, "resultMaximum": %g}]`, user, *g.fraction*link.maximum, link.maximum)
	} else {
		_, err = fmt.Fprint(w, "[]")
	}
	return err
}

// conditions are the troubles that a test has switched on.
type conditions struct{}
