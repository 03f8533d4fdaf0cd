package webtest

import (
	"net/http"
	"regexp"
)

const (
	// GeneratedExercise is the file of the exercise gen, which gives each student their own problem.
	GeneratedExercise = `{id: gen, title: Subsets, kind: subset-construction, generate: {size: 5}, points: 10}`
	// GeneratedPath is that exercise's path, among the pages and in the API.
	GeneratedPath = "/courses/c/exercises/gen"
)

// AssignGenerated puts the exercise gen alone into the assignment own.
func (s *Server) AssignGenerated(terms string) {
	s.T.Helper()
	assignment := `{"title": "Own", "exercises": ["gen"], ` + terms + `}`
	s.Admin.Call("PUT /courses/c/assignments/own", assignment).Is(http.StatusOK)
}

// An Instance is one student's problem: its id, and the automaton that they are given.
type Instance struct {
	ID    string `json:"instance"`
	Given string
}

// Instance returns the student's instance of gen, and checks that they are not shown its recipe.
func (c Client) Instance() Instance {
	c.Server.T.Helper()
	return Decode[Instance](c.Call("GET "+GeneratedPath, "").Lacks(`"generate"`))
}

// SolutionOf returns a right answer to an instance of gen.
func (s *Server) SolutionOf(i Instance) string {
	s.T.Helper()
	return Decode[struct{ Answer string }](s.Admin.Call("GET "+GeneratedPath+"/solution?instance="+i.ID, "")).Answer
}

var instanceField = regexp.MustCompile(`name="instance" value="([^"]+)"`)

// InstanceID returns the instance that a page's form would answer.
func (r Response) InstanceID() string { return instanceField.FindStringSubmatch(r.Body)[1] }
