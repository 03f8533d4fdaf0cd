package ltitest

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

func (p *Platform) token(w http.ResponseWriter, r *http.Request) error {
	claims, _, err := verify[struct{}](p, r.PostFormValue("client_assertion"), p.URL+"/token")
	scope := r.PostFormValue("scope")
	err = errors.Join(err,
		rule(r.PostFormValue("grant_type") == "client_credentials" && r.PostFormValue("client_assertion_type") == "urn:ietf:params:oauth:client-assertion-type:jwt-bearer", "wrong grant"),
		rule(claims.Subject == ClientID && claims.ID != "" && !p.assertions[claims.ID], "sub is wrong, or jti is not new"),
		rule(slices.Contains(strings.Fields(p.tool.Scope), scope), "the scope was not registered"))
	if err != nil {
		return err
	}
	token := rand.Text()
	p.assertions[claims.ID], p.scopes[token] = true, scope
	_, err = fmt.Fprintf(w, `{"access_token": %q, "token_type": "Bearer", "expires_in": 3600, "scope": %q}`, token, scope)
	return err
}

// Tokens returns how many access tokens were issued.
func (p *Platform) Tokens() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.scopes)
}

func (p *Platform) authorised(r *http.Request, scope string) error {
	return rule(strings.HasSuffix(p.scopes[strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")], "/scope/"+scope), "the token lacks the scope "+scope)
}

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

// Enrol sets a context's roster.
func (p *Platform) Enrol(context string, people ...Person) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.rosters[context] = people
}

func (p *Platform) members(w http.ResponseWriter, r *http.Request) error {
	const canvasPage = 50
	err := errors.Join(p.authorised(r, "contextmembership.readonly"), rule(r.Header.Get("Accept") == "application/vnd.ims.lti-nrps.v2.membershipcontainer+json", "wrong Accept"))
	if err != nil {
		return err
	}
	people := p.rosters[r.PathValue("context")]
	from, _ := strconv.Atoi(r.URL.Query().Get("from"))
	limit, _ := strconv.Atoi(r.URL.Query().Get("limit"))
	if limit = cmp.Or(limit, len(people)); p.Product == Canvas {
		limit = canvasPage
	}
	if from+limit < len(people) {
		w.Header().Set("Link", fmt.Sprintf(`<%[1]s%[2]s>; rel="first", <%[1]s%[2]s?from=%[3]d&limit=%[4]d>; rel="next"`, p.URL, r.URL.Path, from+limit, limit))
	}
	type member struct {
		ID    string   `json:"user_id"`
		Name  string   `json:"name"`
		Roles []string `json:"roles"`
	}
	page := []member{}
	for _, person := range people[from:min(from+limit, len(people))] {
		roles := person.Roles
		if p.Product == Moodle {
			// Bare names, and a teacher who cannot edit is listed as a learner.
			roles = []string{"Learner"}
		}
		page = append(page, member{person.Name, person.Name, roles})
	}
	return json.NewEncoder(w).Encode(map[string][]member{"members": page})
}
