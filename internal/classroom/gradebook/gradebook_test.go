package gradebook_test

import (
	"net/http"
	"testing"
	"time"

	"grader/internal/classroom/courses"
	"grader/internal/web/webtest"
)

func TestLatenessAndTheAttemptThatCounts(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", "")
	ana := s.AddMember("c", "ana", courses.Student)
	bob := s.AddMember("c", "bob", courses.Student)
	s.Admin.Call("PUT /courses/c", `{"title": "T", "practice": true}`).Is(http.StatusOK)
	bob.Submit("c", "ab", webtest.RightAnswer)
	s.ExpectScores("ana -, bob 10")
	late := webtest.DueIn(-25*time.Hour) + `, "late_days": 3, "late_penalty": 15`
	s.SetTerms("c", late)
	s.ExpectScores("ana -, bob -") // practice does not count towards an assignment
	if sub := ana.Submit("c", "ab", webtest.RightAnswer); sub.LatePenalty != 0.3 || sub.Report.Score != 1 {
		t.Errorf("got %+v", sub)
	}
	ana.Submit("c", "ab", webtest.WrongAnswer)
	bob.Submit("c", "ab", webtest.RightAnswer)
	bob.Submit("c", "ab", "(unreadable")
	s.ExpectScores("ana 7, bob 7")
	s.SetTerms("c", late+`, "counts": "last"`)
	s.ExpectScores("ana 0, bob 7")
	s.Extend(bob, webtest.DueIn(-time.Hour))
	s.ExpectScores("ana 0, bob 8.5")
}

func TestGradesExportSafely(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", `"counts": "best"`)
	s.AddMember("c", "ana", courses.Student).Submit("c", "ab", webtest.RightAnswer)
	const formulas = `{"name": "=HYPERLINK(\"x\"), B", "external_id": "-1"}`
	s.Admin.Call("POST /courses/c/members", formulas).Is(http.StatusCreated)
	const evil = `"'=HYPERLINK(""x""), B"`
	for format, want := range map[string]string{
		"plain": "\ufeffName,Email,ID,Ends in ab [ab],min [min],Total\n" +
			evil + ",,'-1,,,0\n" +
			"ana,ana@example.edu,id-ana,10,,10\n",
		"canvas": "Student,ID,SIS User ID,SIS Login ID,Section,Ends in ab [ab],min [min]\n" +
			"Points Possible,,,,,10,4\n" +
			evil + ",,'-1,,,,\n" +
			"ana,,id-ana,ana@example.edu,,10,\n",
		"moodle": "Email address,ID number,Full name,Ends in ab [ab],min [min]\n" +
			",'-1," + evil + ",,\n" +
			"ana@example.edu,id-ana,ana,10,\n",
	} {
		if got := s.Admin.Call("GET /courses/c/gradebook.csv?format="+format, "").Body; got != want {
			t.Errorf("%s:\n%s\nwant:\n%s", format, got, want)
		}
	}
}
