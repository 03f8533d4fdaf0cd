// Package ltitest is a strict LMS on loopback. It acts as Moodle or as Canvas, with
// the quirks of each, and fails the test when the tool breaks one of their rules.
// It shares no code with package lti.
package ltitest

import (
	"crypto/rand"
	"crypto/rsa"
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"

	lt "grader/internal/languagetest"
)

// A Product is an LMS to imitate.
type Product string

// The products.
const (
	Moodle Product = "moodle"
	Canvas Product = "canvas"
)

// What the platform tells the tool about itself.
const (
	ClientID          = "client-7"
	Deployment        = "12"
	RegistrationToken = "registration-token"
)

// A Platform is safe for concurrent use.
type Platform struct {
	Product Product
	// URL is on localhost, which to a browser is another site than 127.0.0.1.
	URL, Issuer string

	t           testing.TB
	mu          sync.Mutex
	key         jose.JSONWebKey
	tool        registration
	registered  bool
	keysBlocked bool
	launches    map[string]Launch
	links       []*Link
	rosters     map[string][]Person
	scopes      map[string]string // by access token
	assertions  map[string]bool
	faults      []Fault
	audience    string // of a request for a token, if that is not the token URL
	conditions  conditions
}

// A handler returns an error for each rule that the request breaks.
type handler = func(http.ResponseWriter, *http.Request) error

// A Fault is the reply to the next request whose path ends in Path.
type Fault struct {
	Path   string
	Status int
	Body   string
	// Lost carries the request out, and then loses the reply.
	Lost bool
}

// New starts a platform, which lasts as long as the test.
func New(t testing.TB, product Product) *Platform {
	p := &Platform{
		Product:    product,
		t:          t,
		launches:   map[string]Launch{},
		rosters:    map[string][]Person{},
		scopes:     map[string]string{},
		assertions: map[string]bool{},
	}
	p.RotateKey()
	routes := http.NewServeMux()
	for pattern, handler := range map[string]func(http.ResponseWriter, *http.Request) error{
		"GET /configuration":        p.configuration,
		"POST /register":            p.register,
		"GET /keys":                 p.keys,
		"POST /token":               p.needingKeys(p.token),
		"GET /course":               p.coursePage,
		"GET /storage":              p.storageFrame,
		"GET /auth":                 p.authorise,
		"POST /return":              p.needingKeys(p.linkingReturn),
		"POST /items/{link}/scores": p.score,
		"GET /items/{link}/results": p.results,
		"GET /members/{context}":    p.members,
	} {
		routes.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			p.mu.Lock()
			defer p.mu.Unlock()
			if err := p.withFaults(w, r, handler); err != nil {
				t.Errorf("%s refuses %s: %v", product, pattern, err)
				http.Error(w, err.Error(), http.StatusBadRequest)
			}
		})
	}
	server := httptest.NewServer(routes)
	t.Cleanup(server.Close)
	p.URL = strings.Replace(server.URL, "127.0.0.1", "localhost", 1)
	p.Issuer = p.URL
	if product == Canvas {
		p.Issuer = server.URL // hosted schools share one, on a host that is none of theirs
	}
	return p
}

func (p *Platform) withFaults(w http.ResponseWriter, r *http.Request, handler handler) (err error) {
	isFromBrowser := r.URL.Path == "/auth" || r.URL.Path == "/return"
	if agent := r.UserAgent(); agent == "" || strings.HasPrefix(agent, "Go-http") && !isFromBrowser {
		return errors.New("no product is named in User-Agent")
	}
	i := slices.IndexFunc(p.faults, func(f Fault) bool { return strings.HasSuffix(r.URL.Path, f.Path) })
	if i < 0 {
		return handler(w, r)
	}
	fault := p.faults[i]
	p.faults = slices.Delete(p.faults, i, i+1)
	if fault.Lost {
		err = handler(httptest.NewRecorder(), r)
	}
	http.Error(w, fault.Body, fault.Status)
	return err
}

// Fail queues faults.
func (p *Platform) Fail(faults ...Fault) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.faults = append(p.faults, faults...)
}

// NewKey returns a signing key.
func NewKey(id string) jose.JSONWebKey {
	return jose.JSONWebKey{Key: lt.Must(rsa.GenerateKey(rand.Reader, 2048)), KeyID: id, Algorithm: "RS256", Use: "sig"}
}

// RotateKey replaces the platform's key.
func (p *Platform) RotateKey() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.key = NewKey(rand.Text())
}

func (p *Platform) keys(w http.ResponseWriter, _ *http.Request) error {
	return json.NewEncoder(w).Encode(jose.JSONWebKeySet{Keys: []jose.JSONWebKey{p.key.Public()}})
}

// BlockKeys sets whether the platform refuses to fetch the tool's keys, as Moodle does by
// default from a private address or an unusual port.
func (p *Platform) BlockKeys(blocked bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.keysBlocked = blocked
}

// needingKeys answers as Moodle does without the keys: with its page for any exception.
func (p *Platform) needingKeys(next handler) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		if !p.keysBlocked {
			return next(w, r)
		}
		w.WriteHeader(http.StatusNotFound)
		_, err := w.Write([]byte("<!DOCTYPE html><title>Error</title>"))
		return err
	}
}

// verify checks a token from the tool against the keys that the tool publishes now.
func verify[Claims any](p *Platform, token, audience string) (standard jwt.Claims, claims Claims, err error) {
	parsed, err := jwt.ParseSigned(token, []jose.SignatureAlgorithm{jose.RS256})
	if err != nil {
		return standard, claims, err
	}
	response, err := http.Get(p.tool.KeysURL)
	if err != nil {
		return standard, claims, err
	}
	defer response.Body.Close()
	var set jose.JSONWebKeySet
	if err := json.NewDecoder(response.Body).Decode(&set); err != nil {
		return standard, claims, err
	}
	keys := set.Key(parsed.Headers[0].KeyID)
	if len(keys) != 1 || !keys[0].IsPublic() {
		return standard, claims, errors.New("the kid names no one public key")
	}
	if err := parsed.Claims(keys[0], &standard, &claims); err != nil {
		return standard, claims, err
	}
	if standard.IssuedAt == nil || standard.Expiry == nil {
		return standard, claims, errors.New("iat or exp is missing")
	}
	expected := jwt.Expected{Issuer: ClientID, AnyAudience: jwt.Audience{audience}}
	return standard, claims, standard.ValidateWithLeeway(expected, 0)
}

// rule returns an error for a rule that does not hold.
func rule(holds bool, text string) error {
	if holds {
		return nil
	}
	return errors.New(text)
}
