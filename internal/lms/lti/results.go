package lti

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"strings"

	"github.com/google/uuid"
)

// A column is a line item, with what is needed to reach it.
type column struct {
	Platform                  uuid.UUID
	Course, Product, LineItem string
}

// A result is what an LMS reports of one student in one column.
type result struct {
	score  score
	exists bool // it may exist and have no score
}

// results are by the students' subjects.
type results map[string]score

func (r results) of(subject string) result {
	found, exists := r[subject]
	return result{cmp.Or(found, noScore), exists}
}

func (s *Service) readResult(ctx context.Context, p Platform, t transfer) (result, *outcome) {
	found, failure := s.readResults(ctx, p, extended(t.LineItem, "/results", "user_id", t.Subject))
	if t.Product == canvasProduct && len(found) == 1 {
		// After two accounts are merged, Canvas finds the student by the old id and reports the new.
		for _, only := range found {
			return result{only, true}, nil
		}
	}
	return found.of(t.Subject), failure
}

func (s *Service) readColumn(ctx context.Context, p Platform, col column) (results, *outcome) {
	// Canvas's pages are small unless it is asked for more. Moodle sends all at once unless it
	// is given a limit, and then its links to further pages are malformed.
	if col.Product == canvasProduct {
		return s.readResults(ctx, p, extended(col.LineItem, "/results", "limit", "100"))
	}
	return s.readResults(ctx, p, extended(col.LineItem, "/results", "", ""))
}

// readResults follows the pages to the end, or says why it could not.
func (s *Service) readResults(ctx context.Context, p Platform, address string) (results, *outcome) {
	const maxPages = 400
	malformed := func(what string) *outcome {
		return &outcome{state: Failed, cause: what + ". Tell the LMS's administrator."}
	}
	first, err := url.Parse(address)
	if err != nil {
		return nil, malformed("The column's address is malformed")
	}
	found := results{}
	for range maxPages {
		reply, err := s.call(ctx, p, resultScope, http.MethodGet, address,
			"application/vnd.ims.lis.v2.resultcontainer+json", "")
		if err != nil || !reply.OK() {
			return nil, new(classify(reply, err))
		}
		var page []struct {
			User    text     `json:"userId"`
			Score   *float64 `json:"resultScore"`
			Maximum float64  `json:"resultMaximum"`
		}
		if json.Unmarshal(reply.Body, &page) != nil {
			return nil, malformed("The LMS's reply is not a list of results")
		}
		for _, r := range page {
			found[string(r.User)] = noScore
			if r.Score != nil {
				found[string(r.User)] = scoreOf(*r.Score, cmp.Or(r.Maximum, 1))
			}
		}
		link := nextPage.FindStringSubmatch(strings.Join(reply.Header.Values("Link"), ","))
		if link == nil {
			return found, nil
		}
		// The token would go wherever the link points.
		if address = link[1]; !strings.HasPrefix(address, first.Scheme+"://"+first.Host+"/") {
			return nil, malformed("The next page of results is on another site")
		}
	}
	return nil, malformed("The pages of results do not end")
}
