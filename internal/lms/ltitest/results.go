package ltitest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strconv"
)

type result struct {
	User    string   `json:"userId"`
	Score   *float64 `json:"resultScore,omitempty"`
	Maximum float64  `json:"resultMaximum,omitempty"`
}

// results follows Moodle's results.php, which reports what the gradebook shows, and Canvas's
// results_controller.rb and result.rb, which report the tool's last post until a teacher changes the grade.
func (p *Platform) results(w http.ResponseWriter, r *http.Request) error {
	link, err := p.column(w, r, "result.readonly")
	if link == nil {
		return err
	}
	query := r.URL.Query()
	list := []result{}
	for _, student := range slices.Sorted(maps.Keys(link.grades)) {
		g := link.grades[student]
		if g.at.IsZero() || query.Has("user_id") && query.Get("user_id") != student {
			continue
		}
		share := g.shown
		if p.Product == Canvas && !g.byTeacher {
			share = g.posted
		}
		entry := result{User: student}
		if p.conditions.Merged {
			entry.User = "merged " + student
		}
		if share != nil {
			entry.Score, entry.Maximum = new(*share*link.maximum), link.maximum
		}
		list = append(list, entry)
	}
	from, _ := strconv.Atoi(query.Get("from"))
	limit, _ := strconv.Atoi(query.Get("limit"))
	next := `<%s%s?from=%d&limit=%d>; rel=“next”` // Moodle's quotes are curly
	if p.Product == Canvas {
		limit, next = min(cmp.Or(limit, 10), 50), `<%s%s?from=%d&limit=%d>; rel="next"`
	}
	list = list[min(from, len(list)):]
	if limit > 0 && limit < len(list) {
		list = list[:limit]
		w.Header().Set("Link", fmt.Sprintf(next, p.URL, r.URL.Path, from+limit, limit))
	}
	return json.NewEncoder(w).Encode(list)
}
