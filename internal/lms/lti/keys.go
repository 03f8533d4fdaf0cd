package lti

import (
	"context"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"
	"github.com/jackc/pgx/v5"

	"grader/internal/platform/postgres"
)

type storedKey struct {
	ID  string
	DER []byte
}

// keys returns the tool's private keys, beginning with the one that signs. The first call creates a key.
func (s *Service) keys(ctx context.Context) ([]jose.JSONWebKey, error) {
	stored, err := postgres.All[storedKey](ctx, s.pool,
		`SELECT id, private_key FROM lti_keys ORDER BY retired_at DESC NULLS FIRST`)
	if err != nil {
		return nil, err
	}
	if len(stored) == 0 {
		if err := addKey(ctx, s.pool); err != nil {
			return nil, err
		}
		return s.keys(ctx)
	}
	keys := make([]jose.JSONWebKey, len(stored))
	for i, k := range stored {
		private, err := x509.ParsePKCS1PrivateKey(k.DER)
		if err != nil {
			return nil, err
		}
		keys[i] = jose.JSONWebKey{Key: private, KeyID: k.ID, Algorithm: string(jose.RS256), Use: "sig"}
	}
	return keys, nil
}

// addKey does nothing if another process has just added one.
func addKey(ctx context.Context, db postgres.DB) error {
	private, err := rsa.GenerateKey(rand.Reader, 2048)
	if err != nil {
		return err
	}
	_, err = db.Exec(ctx, `INSERT INTO lti_keys (id, private_key) VALUES ($1, $2) ON CONFLICT DO NOTHING`,
		rand.Text(), x509.MarshalPKCS1PrivateKey(private))
	return err
}

// PublicKeys returns the key set that platforms check our signatures with.
func (s *Service) PublicKeys(ctx context.Context) (set jose.JSONWebKeySet, err error) {
	keys, err := s.keys(ctx)
	if err != nil {
		return set, err
	}
	for _, key := range keys {
		set.Keys = append(set.Keys, key.Public())
	}
	return set, nil
}

// RotateKey signs with a new key from now on. The old ones stay published for a
// week, unless they are revoked.
func (s *Service) RotateKey(ctx context.Context, revoke bool) error {
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		retire := `UPDATE lti_keys SET retired_at = now() WHERE retired_at IS NULL`
		if revoke {
			retire = `DELETE FROM lti_keys`
		}
		if _, err := tx.Exec(ctx, retire); err != nil {
			return err
		}
		return addKey(ctx, tx)
	})
}

// sign returns a JWT from the tool, with the standard claims and the given ones.
func sign[Claims any](ctx context.Context, s *Service, p Platform, audience string, claims Claims) (string, error) {
	keys, err := s.keys(ctx)
	if err != nil {
		return "", err
	}
	key := jose.SigningKey{Algorithm: jose.RS256, Key: keys[0]}
	signer, err := jose.NewSigner(key, new(jose.SignerOptions).WithType("JWT"))
	if err != nil {
		return "", err
	}
	now := time.Now()
	standard := jwt.Claims{
		Issuer:   p.ClientID,
		Subject:  p.ClientID,
		Audience: jwt.Audience{audience},
		ID:       rand.Text(),
		// Moodle refuses a token from even a few seconds ahead of its own clock.
		IssuedAt: jwt.NewNumericDate(now.Add(-30 * time.Second)),
		Expiry:   jwt.NewNumericDate(now.Add(5 * time.Minute)),
	}
	return jwt.Signed(signer).Claims(claims).Claims(standard).Serialize()
}
