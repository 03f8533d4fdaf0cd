package lti_test

import (
	"fmt"
	"net/http"
	"slices"
	"testing"

	"grader/internal/classroom/courses"
	"grader/internal/lms/lti"
	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

func TestStudentsFromAnLMSHaveKeysInItsCSV(t *testing.T) {
	t.Parallel()
	webtest.ForEachProduct(t, func(t *testing.T, l webtest.LMS) {
		launched := ltitest.Person{Name: "Ana Pop", Roles: webtest.Learner.Roles, Email: "ana@lms.example"}
		listed := ltitest.Person{Name: "Dan Ilie", Roles: launched.Roles, Email: "dan@lms.example", IDNumber: "007"}
		l.Enrol("a", launched, listed)
		addExercise(l, "big", 150)
		student, _ := l.Launch(ltitest.Launch{Person: launched, Link: l.AddLink("a", "exercise:big")})
		awaitRosters(l)
		student.Submit("c", "big", webtest.RightAnswer)

		want := map[ltitest.Product]string{
			ltitest.Moodle: "Email address,ID number,Full name,Ends in ab [ab],min [min],More [big],More [big] (%),Username\n" +
				"ana@lms.example,,Ana Pop,,,150,100,ana.pop\n" +
				"dan@lms.example,007,Dan Ilie,,,,,dan.ilie\n",
			ltitest.Canvas: "Student,ID,SIS User ID,SIS Login ID,Section,Ends in ab [ab],min [min],More [big]\n" +
				"Points Possible,,,,,10,4,150\n" +
				"Ana Pop,,,ana.pop,,,,150\n" +
				"Dan Ilie,,007,,,,,\n",
		}[l.Product]
		if got := l.Admin.Call("GET /courses/c/gradebook.csv?format="+string(l.Product), "").Body; got != want {
			t.Errorf("the file is\n%s\nwant\n%s", got, want)
		}
	})
}

func TestAnIDNumberFollowsMoodleAndSurvivesALaunchThatOmitsIt(t *testing.T) {
	t.Parallel()
	l := webtest.StartLMS(t, ltitest.Moodle)
	launch := ltitest.Launch{Person: webtest.Learner, Link: l.AddLink("a", "exercise:ab")}
	file := func() webtest.Response { return l.Admin.Call("GET /courses/c/gradebook.csv?format=moodle", "") }
	launch.Person.IDNumber = "s-42"
	l.Launch(launch)
	launch.Claims = map[string]any{ltitest.Claim + "lis": nil, ltitest.Claim + "custom": []string{}}
	l.Launch(launch)
	file().Has("s-42")

	launch.Claims = nil
	launch.Person.IDNumber = ""
	l.Launch(launch)
	file().Lacks("s-42")
}

func TestAnLMSsEmailOrIDLeadsToNobodysAccount(t *testing.T) {
	t.Parallel()
	l := webtest.StartLMS(t, ltitest.Moodle)
	link := l.AddLink("a", "exercise:ab")
	ana := l.AddMember("c", "ana", courses.Student)
	impostor := ltitest.Person{Name: "Eve", Roles: webtest.Learner.Roles, Email: "ana@example.edu", IDNumber: "id-ana"}
	eve := l.Open(impostor, link)
	if eve.ID == ana.ID {
		t.Error("the launch signed in to the account that has its email")
	}
	eve.Call("GET /me", "").Lacks(impostor.Email)

	// Nor can an email be claimed before its owner is added.
	impostor.Email = "dan@example.edu"
	impostor.IDNumber = "id-dan"
	l.Open(impostor, link)
	if l.AddMember("c", "dan", courses.Assistant).ID == eve.ID {
		t.Error("adding a person by email found the account from the LMS")
	}
}

func TestARoleThatStaffSetSurvivesLaunches(t *testing.T) {
	t.Parallel()
	l := webtest.StartLMS(t, ltitest.Moodle)
	link := l.AddLink("a", "exercise:ab")
	launch := func(name, lmsRole string, want courses.Role) webtest.Client {
		t.Helper()
		c := l.Open(ltitest.Person{Name: name, Roles: []string{lmsRole}}, link)
		if got := webtest.Decode[struct{ Role courses.Role }](c.Call("GET /courses/c", "")).Role; got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
		return c
	}
	setRole := func(c webtest.Client, role courses.Role) {
		l.Admin.Call("PUT /courses/c/members/"+c.ID, `{"role": "`+string(role)+`"}`).Is(http.StatusNoContent)
	}

	tutor := launch("Tutor", ltitest.Instructor, courses.Instructor)
	setRole(tutor, courses.Assistant)
	launch("Tutor", ltitest.Instructor, courses.Assistant)
	// The LMS can still take rights away, but not give more back.
	launch("Tutor", ltitest.Learner, courses.Student)
	launch("Tutor", ltitest.Instructor, courses.Assistant)
	l.Admin.Call("DELETE /courses/c/members/"+tutor.ID, "").Is(http.StatusNoContent)
	launch("Tutor", ltitest.Instructor, courses.Assistant)
	adding := ltitest.Launch{Person: ltitest.Person{Name: "Tutor", Roles: webtest.Lecturer.Roles}, Context: "a"}
	l.TryLaunch(adding).Is(http.StatusForbidden).Has("only an instructor")

	// Moodle's roster lists a non-editing teacher as a learner, before their first launch.
	grader := launch("Grader", ltitest.Learner, courses.Student)
	setRole(grader, courses.Assistant)
	launch("Grader", ltitest.Learner, courses.Assistant)
	launch("Grader", ltitest.Instructor, courses.Assistant)

	launch("Other", ltitest.Learner, courses.Student)
	launch("Other", ltitest.Instructor, courses.Instructor)
}

func TestRostersAreReadWholeAndDemoteNobody(t *testing.T) {
	t.Parallel()
	webtest.ForEachProduct(t, func(t *testing.T, l webtest.LMS) {
		people := []ltitest.Person{webtest.Lecturer, webtest.Learner}
		for i := range 120 {
			people = append(people, ltitest.Person{Name: fmt.Sprint("Student ", i), Roles: webtest.Learner.Roles})
		}
		l.Enrol("a", people...)
		// Moodle names the roster only now that there is an activity.
		l.Launch(ltitest.Launch{Person: webtest.Lecturer, Link: l.AddLink("a", "assignment:hw")})
		students := func() int {
			return len(l.Gradebook().Rows)
		}
		contexts := func() lti.Context {
			return webtest.Decode[[]lti.Context](l.Admin.Call("GET /courses/c/lti/contexts", ""))[0]
		}
		webtest.Eventually(t, "the roster", func() bool { return contexts().SyncedAt != nil && students() == 121 })

		sync := "POST /courses/c/lti/contexts/" + contexts().ID.String() + "/sync"
		l.Enrol("a", people[:110]...)
		l.Fail(ltitest.Fault{Path: "/members/a", Status: http.StatusServiceUnavailable})
		l.Admin.Call(sync, "").Is(http.StatusAccepted)
		webtest.Eventually(t, "the failure", func() bool { return contexts().SyncError != "" })
		if students() != 121 {
			t.Error("a failed read removed students")
		}
		l.Admin.Call(sync, "").Is(http.StatusAccepted)
		webtest.Eventually(t, "the removals", func() bool { return students() == 109 })
		members := webtest.Decode[[]courses.Member](l.Admin.Call("GET /courses/c/members", ""))
		i := slices.IndexFunc(members, func(m courses.Member) bool { return m.Name == webtest.Lecturer.Name })
		if members[i].Role != courses.Instructor {
			t.Errorf("the lecturer is now %s", members[i].Role)
		}
	})
}
