package lti

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"strings"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"

	"grader/internal/refusal"
)

func refused(cause string) error {
	return refusal.Forbidden.Because("The launch was refused: " + cause + ".")
}

// verify checks a launch's token, and returns its platform and claims. It uses up the login
// whatever the outcome, so a token gets one try.
func (s *Service) verify(ctx context.Context, site, state, binding, idToken string) (p Platform, c launchClaims, err error) {
	login, err := logins.use(ctx, s.pool, state)
	if err != nil {
		return p, c, err
	}
	if !login.Holds(binding) {
		return p, c, refused("it was not begun in this browser, or the browser keeps no cookies for this site")
	}
	if p, err = s.Platform(ctx, login.Platform); err != nil {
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
	hasSigned := func(key jose.JSONWebKey) bool {
		_, err := signed.Verify(key)
		return err == nil
	}
	if !slices.ContainsFunc(keys, hasSigned) {
		return p, c, refused("its signature is not by one of the LMS's keys")
	}
	if err := json.Unmarshal(signed.UnsafePayloadWithoutVerification(), &c); err != nil {
		return p, c, refused("its claims cannot be read: " + err.Error())
	}
	if cause := cmp.Or(c.tokenFault(p, login.Nonce), c.messageFault(site)); cause != "" {
		return p, c, refused(cause)
	}
	// The deployment comes before the person. Whoever installs the tool in Canvas is often
	// in no course, and their launch is the first to name the deployment.
	if err := s.checkDeployment(ctx, p, string(c.Deployment)); err != nil {
		return p, c, err
	}
	if cause := c.personFault(); cause != "" {
		return p, c, refused(cause)
	}
	return p, c, nil
}

// checkDeployment refuses an unknown deployment. It records the last ten that it has
// refused, so that the administrator can accept one.
func (s *Service) checkDeployment(ctx context.Context, p Platform, deployment string) error {
	if slices.Contains(p.Deployments, deployment) {
		return nil
	}
	_, err := s.pool.Exec(ctx, `
		UPDATE lti_platforms
		SET refused_deployments = (array_prepend($2, array_remove(refused_deployments, $2)))[:10]
		WHERE id = $1`, p.ID, deployment)
	return cmp.Or(err, refused("the deployment "+deployment+" is not known here. "+
		"The grader's administrator can now accept it under LMS platforms"))
}

// isOnlyFor reports whether a token names one client, and no other beside it.
func (c launchClaims) isOnlyFor(client string) bool {
	return len(c.Audience) == 1 && c.Audience[0] == client && (c.Party == "" || c.Party == client)
}

// tokenFault returns why the token must be refused, or "". So do messageFault and personFault.
func (c launchClaims) tokenFault(p Platform, nonce string) string {
	const leeway = time.Minute
	switch {
	case c.Issuer != p.Issuer:
		return "it is from another issuer"
	case !c.isOnlyFor(p.ClientID):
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
	case c.Type == deepLinkingRequest && !c.Linking.takesResourceLink():
		return "the LMS takes no resource link here"
	}
	return ""
}

func (l *linkingSettings) takesResourceLink() bool {
	return l != nil && isWebURL(l.ReturnURL) && slices.Contains(l.AcceptTypes, "ltiResourceLink")
}

func (c launchClaims) personFault() string {
	switch {
	case c.Subject == "":
		return "it is anonymous, and a grade needs a person"
	case c.Context.ID == "":
		return "it is not from a course"
	case roleOf(*c.Roles) == "":
		return "only a course's students, assistants and instructors can enter. " +
			"An administrator of the LMS must first enrol in the course as a teacher"
	}
	return ""
}
