package ltitest

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
)

func (p *Platform) token(w http.ResponseWriter, r *http.Request) error {
	switch {
	case p.conditions.Down:
		outagePage(w)
		return nil
	case p.conditions.NoResults && strings.HasSuffix(r.PostFormValue("scope"), "/result.readonly"):
		http.Error(w, `{"error": "invalid_scope"}`, http.StatusBadRequest)
		return nil
	}
	claims, _, err := verify[struct{}](p, r.PostFormValue("client_assertion"), cmp.Or(p.audience, p.URL+"/token"))
	scope := r.PostFormValue("scope")
	err = errors.Join(err,
		rule(r.PostFormValue("grant_type") == "client_credentials", "wrong grant"),
		rule(r.PostFormValue("client_assertion_type") == "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
			"wrong type of assertion"),
		rule(claims.Subject == ClientID && claims.ID != "" && !p.assertions[claims.ID], "sub is wrong, or jti is not new"),
		rule(slices.Contains(strings.Fields(p.tool.Scope), scope), "the scope was not registered"))
	if err != nil {
		return err
	}
	token := rand.Text()
	p.assertions[claims.ID] = true
	p.scopes[token] = scope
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
	token := strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")
	return rule(strings.HasSuffix(p.scopes[token], "/scope/"+scope), "the token lacks the scope "+scope)
}
