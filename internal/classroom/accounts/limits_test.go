package accounts_test

import (
	"fmt"
	"net/http"
	"testing"

	"grader/internal/classroom/accounts"
	"grader/internal/classroom/courses"
	"grader/internal/classroom/submissions"
	lt "grader/internal/languagetest"
	"grader/internal/web/webtest"
)

func TestRateLimitsStopOnePersonAndNotTheClass(t *testing.T) {
	s := webtest.StartWithWorkers(t, 0)
	s.AddCourse("c", `"counts": "best"`)
	s.UseLink(lt.Must(accounts.NewSetupLink(t.Context(), s.DB)), webtest.Password).Is(http.StatusCreated)
	for i := range 12 {
		s.SignIn(fmt.Sprintf("classmate%d@example.edu", i), "a slip").Is(http.StatusUnauthorized)
		s.SignIn("root@example.edu", webtest.Password).Is(http.StatusCreated)
	}
	for range 10 {
		s.SignIn("root@example.edu", "a guess").Is(http.StatusUnauthorized)
	}
	refused := s.SignIn("root@example.edu", webtest.Password).Is(http.StatusTooManyRequests)
	if refused.Header.Get("Retry-After") == "" {
		t.Error("no Retry-After")
	}
	s.Exec(`UPDATE rate_limits SET reset_at = now()`)
	s.SignIn("root@example.edu", webtest.Password).Is(http.StatusCreated)

	flooder := s.AddMember("c", "flooder", courses.Student)
	for range submissions.PerMinute {
		flooder.Send("c", "ab", "a").Is(http.StatusAccepted)
	}
	flooder.Send("c", "ab", "a").Is(http.StatusTooManyRequests)
	page := flooder.Visit("POST /courses/c/exercises/ab", "answer=abbabab")
	page.Is(http.StatusTooManyRequests).Has("abbabab</textarea>")
	s.AddMember("c", "neighbour", courses.Student).Send("c", "ab", "a").Is(http.StatusAccepted)
}
