package accounts

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/alexedwards/argon2id"
	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"golang.org/x/text/unicode/norm"

	"grader/internal/postgres"
	"grader/internal/ratelimit"
	"grader/internal/refusal"
)

// MinPassword is the fewest characters that a password may have.
const MinPassword = 10

// The parameters are OWASP's minimum for Argon2id. Each hash records its own, so
// they can be raised.
var hashParameters = &argon2id.Params{Memory: 19 << 10, Iterations: 2, Parallelism: 1, SaltLength: 16, KeyLength: 32}

// hashing keeps a class that signs in at once from taking 19 MiB each.
var hashing = make(chan struct{}, runtime.GOMAXPROCS(0))

func withHashing[T any](ctx context.Context, hash func() (T, error)) (result T, err error) {
	select {
	case hashing <- struct{}{}:
		defer func() { <-hashing }()
		return hash()
	case <-ctx.Done():
		return result, ctx.Err()
	}
}

func setPassword(ctx context.Context, db postgres.DB, user uuid.UUID, password string) error {
	if utf8.RuneCountInString(password) < MinPassword || len(password) > 1024 {
		return refusal.Invalid.Because(fmt.Sprintf("A password needs at least %d characters, and at most 1,024 bytes.", MinPassword))
	}
	// Keyboards differ in how they compose an accented letter.
	hash, err := withHashing(ctx, func() (string, error) { return argon2id.CreateHash(norm.NFKC.String(password), hashParameters) })
	if err == nil {
		_, err = db.Exec(ctx, `UPDATE users SET password_hash = $2 WHERE id = $1`, user, hash)
	}
	return err
}

// Only failures count. The first limit stops guessing; the second, guessing from
// many addresses; the third, trying one password on many accounts. A class behind
// one address shares only the third.
var (
	failuresOfOneClient = ratelimit.Limit{What: "failed sign-ins", Count: 10, Window: 5 * time.Minute}
	failuresOnAccount   = ratelimit.Limit{What: "failed sign-ins to this account", Count: 100, Window: 15 * time.Minute}
	failuresOfAddress   = ratelimit.Limit{What: "failed sign-ins from this address", Count: 2000, Window: 5 * time.Minute}
)

// decoy makes an unknown email take as long to refuse as a wrong password.
var decoy = sync.OnceValues(func() (string, error) { return argon2id.CreateHash(uuid.NewString(), hashParameters) })

// CheckPassword returns the user whose email and password these are.
func CheckPassword(ctx context.Context, db postgres.DB, email, password, address string) (User, error) {
	email = foldEmail(email)
	limits := []ratelimit.Limit{failuresOfOneClient, failuresOnAccount, failuresOfAddress}
	subjects := []string{address + " " + email, email, address}
	for i, limit := range limits {
		if err := limit.Take(ctx, db, subjects[i]); err != nil {
			return User{}, err
		}
	}
	var hash string
	err := db.QueryRow(ctx, `SELECT password_hash FROM users WHERE email = $1 AND password_hash IS NOT NULL`, email).Scan(&hash)
	if errors.Is(err, pgx.ErrNoRows) {
		hash, err = decoy()
	}
	if err != nil {
		return User{}, err
	}
	matches, err := withHashing(ctx, func() (bool, error) { return argon2id.ComparePasswordAndHash(norm.NFKC.String(password), hash) })
	if err != nil {
		return User{}, err
	}
	if !matches {
		return User{}, refusal.Unauthenticated.Because("The email or the password is wrong.")
	}
	for i, limit := range limits {
		if err := limit.Return(ctx, db, subjects[i]); err != nil {
			return User{}, err
		}
	}
	return ByEmail(ctx, db, email)
}

// SignIn starts a session.
func SignIn(ctx context.Context, db postgres.DB, email, password, address string) (Session, error) {
	user, err := CheckPassword(ctx, db, email, password, address)
	if err != nil {
		return Session{}, err
	}
	return NewSession(ctx, db, user)
}

// ChangePassword ends every session and link of the user, and starts a new session.
func ChangePassword(ctx context.Context, db postgres.DB, user User, current, password, address string) (session Session, err error) {
	if _, err := CheckPassword(ctx, db, user.Email, current, address); refusal.Unauthenticated.Is(err) {
		return session, refusal.Invalid.Because("The current password is wrong.")
	} else if err != nil {
		return session, err
	}
	return postgres.InTx(ctx, db, func(tx pgx.Tx) (Session, error) {
		return replacePassword(ctx, tx, user, password, forSession, forLink)
	})
}

func replacePassword(ctx context.Context, tx pgx.Tx, user User, password string, revoke ...purpose) (Session, error) {
	if err := setPassword(ctx, tx, user.ID, password); err != nil {
		return Session{}, err
	}
	if _, err := tx.Exec(ctx, `DELETE FROM credentials WHERE user_id = $1 AND purpose = ANY($2)`, user.ID, revoke); err != nil {
		return Session{}, err
	}
	user.HasPassword = true
	return NewSession(ctx, tx, user)
}
