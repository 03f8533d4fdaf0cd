package ltitest

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
)

// Enrol sets a context's roster.
func (p *Platform) Enrol(context string, people ...Person) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.rosters[context] = people
}

func (p *Platform) members(w http.ResponseWriter, r *http.Request) error {
	const canvasPage = 50
	err := errors.Join(
		p.authorised(r, "contextmembership.readonly"),
		rule(r.Header.Get("Accept") == "application/vnd.ims.lti-nrps.v2.membershipcontainer+json", "wrong Accept"))
	if err != nil {
		return err
	}
	people := p.rosters[r.PathValue("context")]
	from, _ := strconv.Atoi(r.URL.Query().Get("from"))
	limit, _ := strconv.Atoi(r.URL.Query().Get("limit"))
	limit = cmp.Or(limit, len(people))
	if p.Product == Canvas {
		limit = canvasPage
	}
	if from+limit < len(people) {
		first := p.URL + r.URL.Path
		next := fmt.Sprintf("%s?from=%d&limit=%d", first, from+limit, limit)
		w.Header().Set("Link", fmt.Sprintf(`<%s>; rel="first", <%s>; rel="next"`, first, next))
	}
	type member struct {
		ID       string   `json:"user_id"`
		Name     string   `json:"name"`
		Roles    []string `json:"roles"`
		IDNumber *string  `json:"lis_person_sourcedid,omitempty"`
		Username string   `json:"ext_user_username,omitempty"`
		Email    string   `json:"email,omitempty"`
	}
	page := []member{}
	for _, person := range people[from:min(from+limit, len(people))] {
		m := member{ID: person.Name, Name: person.Name, Roles: person.Roles}
		if p.sharesEmail() {
			m.Email = person.Email
		}
		if person.IDNumber != "" || p.Product == Moodle {
			m.IDNumber = &person.IDNumber
		}
		if p.Product == Moodle {
			// Bare names, and a teacher who cannot edit is listed as a learner.
			m.Roles = []string{"Learner"}
			m.Username = person.username()
		}
		page = append(page, m)
	}
	return json.NewEncoder(w).Encode(map[string][]member{"members": page})
}
