package lti

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"

	lt "grader/internal/languagetest"
	"grader/internal/lms/egress"
	"grader/internal/lms/ltitest"
)

func TestAPlatformsKeysAreFetchedAgainOnlyWhenDue(t *testing.T) {
	key := ltitest.NewKey("")
	var published atomic.Value // the id of the platform's one key, or "" while it is down
	var fetches atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fetches.Add(1)
		public := key.Public()
		public.KeyID = published.Load().(string)
		if public.KeyID == "" {
			w.WriteHeader(http.StatusServiceUnavailable)
			return
		}
		lt.Must(0, json.NewEncoder(w).Encode(jose.JSONWebKeySet{Keys: []jose.JSONWebKey{public}}))
	}))
	defer server.Close()
	s := &Service{client: egress.NewClient(egress.System(true))}
	p := Platform{PlatformSettings: PlatformSettings{KeysURL: server.URL}}

	const (
		justNow   = -time.Hour // in the future, so that a slow test cannot outlast the pause
		aWhileAgo = 2 * keySetPause
		longAgo   = 2 * keySetLifetime
	)
	for _, step := range []struct {
		name             string
		lastFetch        time.Duration
		published, asked string
		fetches          int32
		keys             int
		err              string
	}{
		{"the first launch", longAgo, "a", "a", 1, 1, ""},
		{"a known key", aWhileAgo, "a", "a", 0, 1, ""},
		{"an unknown key within the pause", justNow, "b", "b", 0, 0, ""},
		{"an unknown key after the pause", aWhileAgo, "b", "b", 1, 1, ""},
		{"a known key during an outage", longAgo, "", "b", 1, 1, ""},
		{"an unknown key during an outage", aWhileAgo, "", "c", 1, 0, "HTTP 503"},
		{"a withdrawn key", longAgo, "c", "b", 1, 0, ""},
	} {
		published.Store(step.published)
		fetches.Store(0)
		lt.Must(0, s.keySets.with(server.URL, func(set *keySet) error {
			set.fetchedAt = time.Now().Add(-step.lastFetch)
			set.triedAt = set.fetchedAt
			return nil
		}))
		keys, err := s.platformKeys(t.Context(), p, step.asked)
		if len(keys) != step.keys || fetches.Load() != step.fetches {
			t.Errorf("%s: %d keys after %d fetches", step.name, len(keys), fetches.Load())
		}
		if (err == nil) != (step.err == "") || err != nil && !strings.Contains(err.Error(), step.err) {
			t.Errorf("%s: the error is %v", step.name, err)
		}
	}
}
