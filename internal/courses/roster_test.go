package courses_test

import (
	"net/http"
	"strings"
	"testing"

	"grader/internal/courses"
	"grader/internal/web/webtest"
)

func TestRosters(t *testing.T) {
	s := webtest.StartWithWorkers(t, 0)
	s.AddCourse("c", "")
	s.Admin.Call(webtest.SubmitAB, `{"answer": "a", "student": "007"}`).Is(http.StatusAccepted)
	bad := "email,name,id,role\nok@example.edu,Ok,,\nnope,Bad,,\nOK@example.edu,Twice,,\nx@example.edu,X,,dean\ny@example.edu,Pop, Ana,1,student\n"
	s.Admin.Call("POST /courses/c/roster", bad).Is(http.StatusUnprocessableEntity).Has(`"line":3`, `"line":4`, "row 2", `"line":5`, `"line":6`)
	s.Admin.Call("GET /courses/c/members", "").Lacks("ok@example.edu")

	moodle := "Anul I\r\n\r\nFirst name;Last name;ID number;Email address;Groups\r\n\xaatefan;Bra\xbaoveanu;007;Stefan@example.edu;1\r\n;;;;\r\n"
	canvas := "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (12)\n    Points Possible,,,,,10\n\"Pop, Ana\",55,s-1,ana@example.edu,A,7\n"
	for range 2 {
		s.Admin.Call("POST /courses/c/roster", moodle).Is(http.StatusOK).Has("Windows-1250")
		s.Admin.Call("POST /courses/c/roster", canvas).Is(http.StatusOK)
	}
	var got []string
	for _, m := range webtest.Decode[[]courses.Member](s.Admin.Call("GET /courses/c/members", "")) {
		got = append(got, m.Name+"|"+m.Email+"|"+m.ExternalID)
	}
	if want := "Pop, Ana|ana@example.edu|s-1 Ştefan Braşoveanu|stefan@example.edu|007"; strings.Join(got, " ") != want {
		t.Errorf("got %q", got)
	}
	if invitations := webtest.Decode[[]courses.Invitation](s.Admin.Call("POST /courses/c/invitations", "")); len(invitations) != 2 {
		t.Errorf("got %v", invitations)
	}
}

func TestALaterRosterFillsInOnlyAMissingName(t *testing.T) {
	s := startTwoCourses(t)
	s.a.Call("POST /courses/a/roster", "email,id\nana@example.edu,\n,s2\n").Is(http.StatusOK)
	s.a.Call("POST /courses/a/roster", "email,id\nbob@example.edu,s2\n").Is(http.StatusOK)
	s.a.Call("POST /courses/a/roster", "email,name\nana@example.edu,Ana Pop\nbob@example.edu,Bob Ion\n").Is(http.StatusOK)
	s.b.Call("POST /courses/b/roster", "email,name\nana@example.edu,Someone Else\n").Is(http.StatusOK)
	s.a.Call("GET /courses/a/members", "").Has(`"name":"Ana Pop"`, `"name":"Bob Ion"`)
}
