package lti

import (
	"context"
	"errors"
	"net/http"
	"strings"

	"github.com/google/uuid"

	"grader/internal/refusal"
)

// CheckPlatform asks an LMS for a new access token, to post scores with. The LMS must fetch
// our keys to give one, as it must to accept content from us.
func (s *Service) CheckPlatform(ctx context.Context, id uuid.UUID) error {
	p, err := s.Platform(ctx, id)
	if err != nil {
		return err
	}
	if _, err := s.newToken(ctx, p, ScoreScope); err != nil {
		cause := strings.TrimSuffix(err.Error(), ".")
		return refusal.Conflict.Because("The settings were saved, but the LMS gave no access token: " + cause + ".")
	}
	return nil
}

// KeysWarning is "" unless an LMS seems unable to fetch our keys. It ignores other
// failures, since a tool that is not yet switched on is refused tokens too.
func (s *Service) KeysWarning(ctx context.Context, id uuid.UUID) (string, error) {
	p, err := s.Platform(ctx, id)
	if err != nil {
		return "", err
	}
	_, err = s.token(ctx, p, ScoreScope, "")
	if refused, ok := errors.AsType[TokenRefusal](err); ok && refused.reply.Status == http.StatusNotFound {
		return "The LMS cannot take content or grades from the grader yet: " + refused.Error(), nil
	}
	return "", nil
}
