package web_test

import (
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"grader/fixtures"
	"grader/internal/accounts"
	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
)

const (
	rightDFA = "start: q0\naccept: q2\nq0 a q1\nq0 b q0\nq1 a q1\nq1 b q2\nq2 a q1\nq2 b q0"
	wrongDFA = "start: q0\naccept: q2\nq0 a q1\nq0 b q0\nq1 a q1\nq1 b q2\nq2 a q0\nq2 b q0"
)

func TestAGuestAnswersInTheBrowser(t *testing.T) {
	s := start(t)
	s.must(courses.OfferDemo(t.Context(), s.DB, fixtures.FS, true))
	b := s.browser(t)
	b.open("/sign-in")
	b.look("sign-in")
	b.open("/no-such-page")
	b.look("not-found")
	b.open("/")
	b.look("home")
	b.follow("Demo")
	b.look("demo")
	b.follow("Words that end in ab")
	b.shows(".math:has(math)", "{")
	b.look("exercise")
	b.do("typing", chromedp.SendKeys("#answer", wrongDFA))
	b.press("#submit")
	b.shows("#result", "Not correct", "Should accept abab")
	b.look("result")

	b.fill("answer", "start: q0\naccept: q1\nq0 c q1")
	b.press("#submit")
	b.shows("#result", "Could not be read", "Line 3, column 4", "“c” is not in the alphabet")
	b.do("showing the place", chromedp.Click(".place"))
	if selected := b.evaluate(`answer.value.slice(answer.selectionStart, answer.selectionEnd)`); selected != "c q1" {
		t.Errorf("selected %q", selected)
	}
	b.look("invalid")

	b.upload("[name=file]", "answer.jff", lt.Must(notation.WriteJFLAP(lt.Must(notation.Read([]byte(rightDFA), notation.Options{})).Language)))
	b.press("#submit")
	b.shows("#result", "Correct", "Score 100%", "Proved")

	b.open("/courses/demo/exercises/palindromes")
	b.do("typing", chromedp.SendKeys("#answer", "S -> aSa | bSb | a | b | "), chromedp.Click(".symbols button"))
	b.press("#submit")
	b.shows("#result", "Correct")
	b.look("grammar")
	b.follow("Demo")
	b.shows(".exercises", "Words that end in ab DFA 10 / 10")
}

func TestTheFormWorksWithoutJavaScript(t *testing.T) {
	s := start(t)
	s.must(courses.OfferDemo(t.Context(), s.DB, fixtures.FS, true))
	b := s.browser(t, chromedp.Flag("blink-settings", "scriptEnabled=false"))
	b.open("/courses/demo/exercises/ends-in-0")
	b.do("typing", chromedp.SendKeys("#answer", "1*0"))
	b.press("#submit")
	b.shows("#result", "Should accept 00")
}

// The key of ab-pairs misses the word b, and its examples do not notice.
const spreadsheet = "Homework 1\n\nID;Title;Kind;Alphabet;Reference;Require;Points;Accept;Reject\n" +
	"ends-in-ab;Words that end in ab;DFA;a b;(a|b)*ab;minimal;10;ab bab;ε ba\n" +
	"ab-pairs;Every a is followed by a b;regex;a b;(abb*)*;;7,5;ab;a\n" +
	"anbn;The language aⁿbⁿ;grammar;a b;S -> aSb | ε;;5;ε aabb;aab\n"

func TestFromFirstStartToExportedGrades(t *testing.T) {
	s := start(t)
	teacher := s.browser(t)
	teacher.open("/links/" + lt.Must(accounts.NewSetupLink(t.Context(), s.DB)))
	teacher.look("setup")
	teacher.fill("name", "Instructor", "email", "instructor@example.edu", "password", password)
	teacher.press("main button")
	teacher.fill("title", "Formal Languages", "time_zone", "Europe/Bucharest")
	teacher.look("new-course")
	teacher.press("main button")
	teacher.look("first-steps")

	teacher.follow("Import exercises")
	teacher.upload("#files", "homework.csv", spreadsheet+"broken;;dfa;a b;(a|c;;ten\nuntested;;regex;a b;a*;;1;ab\n")
	teacher.press("#check")
	teacher.shows("main", "3 errors", "homework.csv row 7, column 5", "the reference rejects ab")
	teacher.look("import-errors")
	teacher.upload("#files", "homework.csv", spreadsheet)
	teacher.press("#check")
	teacher.shows("#preview", "3 new")
	teacher.look("import")
	teacher.press("#confirm")

	teacher.follow("Set an assignment")
	teacher.fill("title", "Homework 1", "due_at", time.Now().AddDate(0, 0, 7).Format("2006-01-02")+"T23:59", "late_days", "2", "late_penalty", "10", "max_attempts", "3")
	teacher.do("choosing all", chromedp.Click("legend button"))
	teacher.look("assignment")
	teacher.press("#save")
	teacher.follow("Invite the class")
	teacher.press("#make-code")
	code := teacher.evaluate(`document.querySelector("#join-code").textContent`)
	teacher.upload("#roster", "roster.csv", "name,email,id\nStudent B,b@example.edu,102\nStudent C,c@example.edu,103\nStudent D,d@example.edu,104\n")
	teacher.press("#add-roster")

	student := s.browser(t)
	student.open("/join?code=" + code)
	student.fill("name", "Student A", "email", "a@example.edu", "password", password)
	student.look("join")
	student.press("main button")
	student.follow("Words that end in ab")
	student.fill("answer", rightDFA)
	student.press("#submit")
	student.shows("main", "Correct", "2 of 3 attempts left")
	student.follow("Formal Languages")
	student.follow("Every a is followed")
	student.fill("answer", "(b|ab)*")
	student.press("#submit")
	student.shows("#result", "Should reject b")
	student.follow("Formal Languages")
	student.look("student-course")
	for id, answer := range map[string]string{"102": "b*(abb*)*", "103": "(ab|b)*", "104": "(ab)*"} {
		s.admin.await(s.admin.call("POST /courses/formal-languages/exercises/ab-pairs/submissions", `{"student": "`+id+`", "answer": "`+answer+`"}`))
	}
	teacher.follow("People")
	teacher.look("people")

	teacher.follow("Gradebook")
	teacher.follow("Every a is followed")
	teacher.shows(".mistake", "3 students", "Should reject b")
	teacher.look("mistakes")
	teacher.follow("Edit")
	teacher.fill("statement", `Give a regex over $\{a,b\}$ in which each $a$ has a $b$ straight after it.`, "reference", "b*(abb*)*", "answer", "(b|ab)*")
	teacher.press("#try")
	teacher.shows(".report", "Correct")
	teacher.look("editor")
	teacher.press("#save")
	teacher.press("#regrade")
	teacher.shows("#ready", "Student A", "7.5")
	teacher.look("regrade")
	teacher.press("#apply")
	teacher.shows("#applied", "of 4 answers")

	teacher.follow("Gradebook")
	teacher.follow("Student D")
	teacher.fill("exercise", "ab-pairs", "points", "2,5", "comment", "The idea is there.")
	teacher.press("#override")
	teacher.shows("#audit", "Instructor", "The idea is there.")
	teacher.look("student")
	teacher.press(`(//a[starts-with(@href, "/submissions/")])[1]`)
	teacher.shows("main", "Replaced by a regrade")
	teacher.look("submission")
	teacher.follow("Gradebook")
	teacher.look("gradebook")
	response{t: t, request: "the export", body: teacher.evaluate(`fetch(document.querySelector("#export").href).then((r) => r.text())`)}.has(
		"Student A,a@example.edu,,10,7.5,,17.5\nStudent B,b@example.edu,102,,7.5,,7.5\nStudent C,c@example.edu,103,,7.5,,7.5\nStudent D,d@example.edu,104,,2.5,,2.5\n")
	for _, page := range [][2]string{{"To review", "review"}, {"Settings", "settings"}, {"Formal Languages", "course"}, {"Edit, or give", "extensions"}, {"Instructor", "account"}} {
		teacher.follow(page[0])
		teacher.look(page[1])
	}
}
