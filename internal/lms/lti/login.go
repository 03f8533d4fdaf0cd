package lti

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/json"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"
	"github.com/google/uuid"

	"grader/internal/postgres"
	"grader/internal/refusal"
)

// A Login is a launch that a platform has begun and not yet signed.
type Login struct {
	Platform uuid.UUID `json:"platform"`
	Nonce    string    `json:"nonce"`
	// Binding is kept by the browser, in a cookie or in the platform's storage. It
	// keeps one person from finishing their launch in another's browser.
	Binding       string `json:"binding"`
	LoginHint     string `json:"login_hint"`
	MessageHint   string `json:"message_hint"`
	StorageTarget string `json:"storage_target"`
	// These are filled in when the login is looked up.
	State   string   `json:"-"`
	AuthURL *url.URL `json:"-"`
}

// LoginLifetime is ample for a redirect, or for choosing a new window.
const LoginLifetime = 10 * time.Minute

var logins = ticket[Login]{"login", LoginLifetime, "This launch has been used, or has expired. Open the activity in your LMS again."}

// BeginLogin answers a platform's request to start a launch.
func (s *Service) BeginLogin(ctx context.Context, site string, request url.Values) (Login, error) {
	matches, err := postgres.All[Platform](ctx, s.pool, selectPlatforms+` WHERE issuer = $1 AND $2 IN ('', client_id)`, request.Get("iss"), request.Get("client_id"))
	switch {
	case err != nil:
		return Login{}, err
	case len(matches) != 1:
		return Login{}, refusal.Invalid.Because("This LMS is not registered here under this issuer and client id. Ask the administrator to check them.")
	case request.Get("login_hint") == "" || len(request.Encode()) > 16<<10:
		return Login{}, refusal.Invalid.Because("The LMS sent no login_hint, or far too long a one.")
	}
	return s.issueLogin(ctx, site, Login{
		Platform: matches[0].ID, LoginHint: request.Get("login_hint"), MessageHint: request.Get("lti_message_hint"), StorageTarget: request.Get("lti_storage_target"),
	})
}

// FindLogin looks a login up without using it.
func (s *Service) FindLogin(ctx context.Context, site, state string) (Login, error) {
	login, err := logins.peek(ctx, s.pool, state)
	if err != nil {
		return login, err
	}
	p, err := platform(ctx, s.pool, login.Platform)
	if err == nil {
		login.AuthURL, err = url.Parse(p.AuthURL)
	}
	if err != nil {
		return login, err
	}
	query := login.AuthURL.Query()
	for name, value := range map[string]string{
		"scope": "openid", "response_type": "id_token", "response_mode": "form_post", "prompt": "none", "client_id": p.ClientID,
		"redirect_uri": site + LaunchPath, "state": state, "nonce": login.Nonce, "login_hint": login.LoginHint, "lti_message_hint": login.MessageHint,
	} {
		if value != "" {
			query.Set(name, value)
		}
	}
	login.State, login.AuthURL.RawQuery = state, query.Encode()
	return login, nil
}

// Restart replaces a login by a new one for the same launch.
func (s *Service) Restart(ctx context.Context, site string, old Login) (Login, error) {
	if _, err := logins.use(ctx, s.pool, old.State); err != nil {
		return old, err
	}
	return s.issueLogin(ctx, site, old)
}

func (s *Service) issueLogin(ctx context.Context, site string, login Login) (Login, error) {
	login.Nonce, login.Binding = rand.Text(), rand.Text()
	state, err := logins.issue(ctx, s.pool, login)
	if err != nil {
		return login, err
	}
	return s.FindLogin(ctx, site, state)
}

// Again is the request that begins the same launch afresh, for a new window.
func (s *Service) Again(ctx context.Context, login Login) (url.Values, error) {
	p, err := platform(ctx, s.pool, login.Platform)
	return url.Values{"iss": {p.Issuer}, "client_id": {p.ClientID}, "login_hint": {login.LoginHint}, "lti_message_hint": {login.MessageHint}}, err
}

// Holds reports whether a browser's value is the login's binding.
func (l Login) Holds(binding string) bool {
	return subtle.ConstantTimeCompare([]byte(l.Binding), []byte(binding)) == 1
}

func refused(cause string) error {
	return refusal.Forbidden.Because("The launch was refused: " + cause + ".")
}

// verify uses up the login whatever the outcome, so a token gets one try.
func (s *Service) verify(ctx context.Context, site, state, binding, idToken string) (p Platform, c launchClaims, err error) {
	login, err := logins.use(ctx, s.pool, state)
	if err != nil {
		return p, c, err
	}
	if !login.Holds(binding) {
		return p, c, refused("it was not begun in this browser, or the browser keeps no cookies for this site")
	}
	if p, err = platform(ctx, s.pool, login.Platform); err != nil {
		return p, c, err
	}
	signed, err := jose.ParseSignedCompact(idToken, []jose.SignatureAlgorithm{jose.RS256})
	if err != nil {
		return p, c, refused("its token is not a JWT signed with RS256")
	}
	keys, err := s.platformKeys(ctx, p, signed.Signatures[0].Header.KeyID)
	if err != nil {
		return p, c, refused(err.Error())
	}
	i := slices.IndexFunc(keys, func(key jose.JSONWebKey) bool { _, err := signed.Verify(key); return err == nil })
	if i < 0 {
		return p, c, refused("its signature is not by one of the LMS's keys")
	}
	if err := json.Unmarshal(signed.UnsafePayloadWithoutVerification(), &c); err != nil {
		return p, c, refused("its claims cannot be read: " + err.Error())
	}
	if cause := cmp.Or(c.tokenFault(p, login.Nonce), c.messageFault(site)); cause != "" {
		return p, c, refused(cause)
	}
	if !slices.Contains(p.Deployments, string(c.Deployment)) {
		_, err = s.pool.Exec(ctx, `UPDATE lti_platforms SET refused_deployments = (array_prepend($2, array_remove(refused_deployments, $2)))[:10] WHERE id = $1`, p.ID, string(c.Deployment))
		return p, c, cmp.Or(err, refused("the deployment "+string(c.Deployment)+" is not known here. The grader's administrator can accept it on the LMS page"))
	}
	return p, c, nil
}

func (c launchClaims) tokenFault(p Platform, nonce string) string {
	const leeway = time.Minute
	switch {
	case c.Issuer != p.Issuer:
		return "it is from another issuer"
	case len(c.Audience) != 1 || c.Audience[0] != p.ClientID || c.Party != "" && c.Party != p.ClientID:
		return "it is for another audience"
	case c.Expiry == nil || c.IssuedAt == nil || c.ValidateWithLeeway(jwt.Expected{}, leeway) != nil:
		return "it has expired, or the LMS's clock is wrong"
	case c.Nonce != nonce:
		return "its nonce is not that of this login"
	}
	return ""
}

func (c launchClaims) messageFault(site string) string {
	switch {
	case c.Version != version:
		return "it is not LTI " + version
	case c.Type != resourceLinkRequest && c.Type != deepLinkingRequest:
		return "its message type is not supported"
	case c.Target != site && !strings.HasPrefix(c.Target, site+"/"):
		return "its target is not on " + site
	case c.Roles == nil || c.Deployment == "" || c.Type == resourceLinkRequest && c.ResourceLink.ID == "":
		return "it lacks its roles, its deployment or its resource link"
	case c.Type == deepLinkingRequest && (c.Linking == nil || !isWebURL(c.Linking.ReturnURL) || !slices.Contains(c.Linking.AcceptTypes, "ltiResourceLink")):
		return "the LMS takes no resource link here"
	case c.Subject == "":
		return "it is anonymous, and a grade needs a person"
	case c.Context.ID == "":
		return "it is not from a course"
	case roleOf(*c.Roles) == "":
		return "only a course's students, assistants and instructors can enter"
	}
	return ""
}
