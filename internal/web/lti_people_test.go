package web_test

import (
	"net/http"
	"testing"
	"time"

	"grader/internal/courses"
	"grader/internal/lms/lti"
	"grader/internal/lms/ltitest"
)

func (l lms) contexts() []lti.Context {
	return decode[[]lti.Context](l.admin.call("GET /courses/c/lti/contexts", ""))
}

// awaitRosters waits until every context's roster has been read once.
func (l lms) awaitRosters() {
	eventually(l.t, "the rosters", func() bool {
		for _, c := range l.contexts() {
			if c.SyncedAt == nil {
				return false
			}
		}
		return true
	})
}

func TestStudentsFromAnLMSHaveKeysInItsCSV(t *testing.T) {
	forEachProduct(t, func(t *testing.T, l lms) {
		launched := ltitest.Person{Name: "Ana Pop", Roles: learner.Roles, Email: "ana@lms.example"}
		listed := ltitest.Person{Name: "Dan Ilie", Roles: learner.Roles, Email: "dan@lms.example", IDNumber: "007"}
		l.Enrol("a", launched, listed)
		l.addExercise("big", 150)
		student, _ := l.open(ltitest.Launch{Person: launched, Link: l.link("a", "exercise:big")})
		l.awaitRosters()
		student.submit("c", "big", right)

		want := map[ltitest.Product]string{
			ltitest.Moodle: "Email address,ID number,Full name,Username,Ends in ab [ab],min [min],More [big] (%)\n" +
				"ana@lms.example,,Ana Pop,ana.pop,,,100\n" +
				"dan@lms.example,007,Dan Ilie,dan.ilie,,,\n",
			ltitest.Canvas: "Student,ID,SIS User ID,SIS Login ID,Section,Ends in ab [ab],min [min],More [big]\n" +
				"Points Possible,,,,,10,4,150\n" +
				"Ana Pop,,,ana.pop,,,,150\n" +
				"Dan Ilie,,007,,,,,\n",
		}[l.Product]
		if got := l.admin.call("GET /courses/c/gradebook.csv?format="+string(l.Product), "").body; got != want {
			t.Errorf("the file is\n%s\nwant\n%s", got, want)
		}
	})
}

func TestAnIDNumberFollowsMoodleAndSurvivesALaunchThatOmitsIt(t *testing.T) {
	l := newLMS(t, ltitest.Moodle)
	launch := ltitest.Launch{Person: learner, Link: l.link("a", "exercise:ab")}
	file := func() response { return l.admin.call("GET /courses/c/gradebook.csv?format=moodle", "") }
	launch.Person.IDNumber = "s-42"
	l.open(launch)
	launch.Claims = map[string]any{ltitest.Claim + "lis": nil, ltitest.Claim + "custom": []string{}}
	l.open(launch)
	file().has("s-42")

	launch.Claims, launch.Person.IDNumber = nil, ""
	l.open(launch)
	file().lacks("s-42")
}

func TestAnLMSsEmailOrIDLeadsToNobodysAccount(t *testing.T) {
	l := newLMS(t, ltitest.Moodle)
	link := l.link("a", "exercise:ab")
	ana := l.member("c", "ana", courses.Student)
	impostor := ltitest.Person{Name: "Eve", Roles: learner.Roles, Email: "ana@example.edu", IDNumber: "id-ana"}
	eve, _ := l.open(ltitest.Launch{Person: impostor, Link: link})
	if eve.id == ana.id {
		t.Error("the launch signed in to the account that has its email")
	}
	eve.call("GET /me", "").lacks(impostor.Email)

	// Nor can an email be claimed before its owner is added.
	impostor.Email, impostor.IDNumber = "dan@example.edu", "id-dan"
	l.open(ltitest.Launch{Person: impostor, Link: link})
	if l.member("c", "dan", courses.Assistant).id == eve.id {
		t.Error("adding a person by email found the account from the LMS")
	}
}

func TestARoleThatStaffSetSurvivesLaunches(t *testing.T) {
	l := newLMS(t, ltitest.Moodle)
	link := l.link("a", "exercise:ab")
	launch := func(name, lmsRole string, want courses.Role) client {
		t.Helper()
		c, _ := l.open(ltitest.Launch{Person: ltitest.Person{Name: name, Roles: []string{lmsRole}}, Link: link})
		if got := decode[struct{ Role courses.Role }](c.call("GET /courses/c", "")).Role; got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
		return c
	}
	setRole := func(c client, role courses.Role) {
		l.admin.call("PUT /courses/c/members/"+c.id, `{"role": "`+string(role)+`"}`).is(http.StatusNoContent)
	}

	tutor := launch("Tutor", ltitest.Instructor, courses.Instructor)
	setRole(tutor, courses.Assistant)
	launch("Tutor", ltitest.Instructor, courses.Assistant)
	// The LMS can still take rights away, but not give more back.
	launch("Tutor", ltitest.Learner, courses.Student)
	launch("Tutor", ltitest.Instructor, courses.Assistant)
	l.admin.call("DELETE /courses/c/members/"+tutor.id, "").is(http.StatusNoContent)
	launch("Tutor", ltitest.Instructor, courses.Assistant)
	adding := ltitest.Launch{Person: ltitest.Person{Name: "Tutor", Roles: lecturer.Roles}, Context: "a"}
	l.finish(l.begin(adding)).is(http.StatusForbidden).has("only an instructor")

	// Moodle's roster lists a non-editing teacher as a learner, before their first launch.
	grader := launch("Grader", ltitest.Learner, courses.Student)
	setRole(grader, courses.Assistant)
	launch("Grader", ltitest.Learner, courses.Assistant)
	launch("Grader", ltitest.Instructor, courses.Assistant)

	launch("Other", ltitest.Learner, courses.Student)
	launch("Other", ltitest.Instructor, courses.Instructor)
}

func TestACopyTakesNoGradesFromAnOriginalThatStillRuns(t *testing.T) {
	forEachProduct(t, func(t *testing.T, l lms) {
		l.Enrol("original", learner)
		l.Enrol("copy", learner)
		original := l.link("original", "exercise:ab")
		student, _ := l.open(ltitest.Launch{Person: learner, Link: original})
		copied := l.Copy(original, "copy")
		teacher, page := l.open(ltitest.Launch{Person: lecturer, Link: copied})
		teacher.visit("POST "+page+"/connect", "course=c&how=share").is(http.StatusSeeOther)
		l.awaitRosters()

		student.submit("c", "ab", unrelated)
		l.expectHistory(original, "0")

		// A look at the copy changes nothing.
		l.open(ltitest.Launch{Person: learner, Link: copied})
		override := "/courses/c/members/" + student.id + "/overrides/ab"
		l.admin.call("PUT "+override, `{"score": 0.5, "comment": "c"}`).is(http.StatusNoContent)
		l.expectHistory(original, "0", "5")

		// An answer there moves the student, and one in the original brings them back.
		student.submit("c", "ab", right)
		l.admin.call("PUT "+override, `{"score": 0.7, "comment": "c"}`).is(http.StatusNoContent)
		l.expectHistory(original, "0", "5")
		l.open(ltitest.Launch{Person: learner, Link: original})
		student.submit("c", "ab", right)
		l.expectHistory(original, "0", "5", "7")
	})
}

func TestWorkDoneInTheOriginalIsGradedThereAfterItsStudentMovesToACopy(t *testing.T) {
	l := newLMS(t, ltitest.Moodle)
	l.terms("c", `"feedback": "none", "due_at": `+in(time.Hour))
	first, second := l.link("original", "exercise:ab"), l.link("original", "exercise:min")
	l.open(ltitest.Launch{Person: learner, Link: second})
	student, _ := l.open(ltitest.Launch{Person: learner, Link: first})
	student.submit("c", "ab", right)

	copied := l.Copy(second, "copy")
	teacher, page := l.open(ltitest.Launch{Person: lecturer, Link: copied})
	teacher.visit("POST "+page+"/connect", "course=c&how=share").is(http.StatusSeeOther)
	l.open(ltitest.Launch{Person: learner, Link: copied})
	student.submit("c", "min", "start: p\naccept: p\np a p")

	l.terms("c", `"feedback": "full"`)
	l.expectHistory(first, "10")
	l.expectHistory(copied, "4")
	l.expectHistory(second)
}
