package lti

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"grader/internal/lms/egress"
)

type accessToken struct {
	value   string
	expires time.Time
}

// token returns a cached access token for one scope, unless that is the stale one.
// One scope at a time lets the others work if an administrator has withheld one.
func (s *Service) token(ctx context.Context, p Platform, scope, stale string) (value string, err error) {
	err = s.tokens.with(p.TokenURL+" "+p.ClientID+" "+scope, func(t *accessToken) error {
		if t.value == stale || time.Now().After(t.expires) {
			if *t, err = s.newToken(ctx, p, scope); err != nil {
				return fmt.Errorf("the LMS gave no access token: %w", err)
			}
		}
		value = t.value
		return nil
	})
	return value, err
}

func (s *Service) newToken(ctx context.Context, p Platform, scope string) (accessToken, error) {
	assertion, err := sign(ctx, s, p, cmp.Or(p.Audience, p.TokenURL), struct{}{})
	if err != nil {
		return accessToken{}, err
	}
	form := url.Values{
		"grant_type": {"client_credentials"}, "scope": {scope},
		"client_assertion_type": {"urn:ietf:params:oauth:client-assertion-type:jwt-bearer"}, "client_assertion": {assertion},
	}
	var granted struct {
		Token   string  `json:"access_token"`
		Seconds int     `json:"expires_in"`
		Scope   *string `json:"scope"`
	}
	header := http.Header{"Content-Type": {"application/x-www-form-urlencoded"}}
	reply, err := s.client.Do(ctx, http.MethodPost, p.TokenURL, header, form.Encode())
	switch {
	case err != nil:
		return accessToken{}, err
	case !reply.OK():
		return accessToken{}, tokenRefusal{scope, reply}
	case json.Unmarshal(reply.Body, &granted) != nil || granted.Token == "":
		return accessToken{}, errors.New("the reply to the request for a token holds none")
	case granted.Scope != nil && !slices.Contains(strings.Fields(*granted.Scope), scope):
		return accessToken{}, tokenRefusal{scope, egress.Reply{Status: reply.Status}}
	}
	return accessToken{granted.Token, time.Now().Add(time.Duration(min(granted.Seconds, 3600))*time.Second - time.Minute)}, nil
}

// call uses one of a platform's services. It renews a refused token, once.
func (s *Service) call(ctx context.Context, p Platform, scope, method, target, mediaType, body string) (reply egress.Reply, err error) {
	token := ""
	for range 2 {
		if token, err = s.token(ctx, p, scope, token); err != nil {
			return egress.Reply{}, err
		}
		header := http.Header{"Authorization": {"Bearer " + token}, "Accept": {mediaType}}
		if method == http.MethodPost {
			header.Set("Content-Type", mediaType)
			header.Set("Accept", "*/*")
		}
		if reply, err = s.client.Do(ctx, method, target, header, body); reply.Status != http.StatusUnauthorized {
			break
		}
	}
	return reply, err
}

// extended adds to an address's path and query. Moodle's line items have a query,
// so plain concatenation would break them.
func extended(address, path, name, value string) string {
	base, query, _ := strings.Cut(address, "?")
	if name != "" {
		query = strings.TrimPrefix(query+"&"+name+"="+url.QueryEscape(value), "&")
	}
	if path != "" {
		base = strings.TrimSuffix(base, "/") + path
	}
	return strings.TrimSuffix(base+"?"+query, "?")
}

func fetchJSON[Body any](ctx context.Context, s *Service, method, url string, header http.Header, body string, into *Body) (http.Header, error) {
	reply, err := s.client.Do(ctx, method, url, header, body)
	switch {
	case err != nil:
		return nil, err
	case !reply.OK():
		return nil, errors.New(reply.String())
	case json.Unmarshal(reply.Body, into) != nil:
		return nil, errors.New("the reply is not the JSON that the standard describes")
	}
	return reply.Header, nil
}
