package pages

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"grader/internal/classroom/courses"
	"grader/internal/classroom/gradebook"
	"grader/internal/classroom/submissions"
	"grader/internal/exercises"
	"grader/internal/web/site"
)

func (p *Pages) gradeRoutes() {
	const course = "/courses/:course"
	p.get(course+"/gradebook", site.Assistant, p.gradebookPage)
	p.get(course+"/gradebook.csv", site.Assistant, func(r *request) error {
		return r.send(p.GradesFile(r.ctx, r.ID, r.QueryParam("assignment"), cmp.Or(r.QueryParam("format"), "plain")))
	})
	p.get(course+"/people/:user", site.Assistant, p.studentPage)
	p.post(course+"/people/:user/overrides", site.Assistant, p.override, p.studentPage)
	p.get(course+"/review", site.Assistant, p.reviewPage)
	p.post(course+"/submissions/:submission/review", site.Assistant, p.review, p.submissionPage)
}

// gradebookRows keeps the table small enough for a browser to lay out at once.
const gradebookRows = 100

type gradebookView struct {
	gradebook.Gradebook
	Assignments        []courses.Assignment
	Assignment, Search string
	Students           int
	Page               int
	Pages              []int
}

func (p *Pages) gradebookPage(r *request) (err error) {
	view := gradebookView{Assignment: r.QueryParam("assignment"), Search: r.QueryParam("search")}
	if view.Assignments, err = r.Assignments(r.ctx, p.DB); err != nil {
		return err
	}
	if view.Gradebook, err = p.Gradebook.OfCourse(r.ctx, r.ID, view.Assignment); err != nil {
		return err
	}
	search := strings.ToLower(strings.TrimSpace(view.Search))
	view.Rows = slices.DeleteFunc(view.Rows, func(row gradebook.Row) bool {
		searched := row.Student.Name + " " + row.Student.Email + " " + row.Student.ExternalID
		return !strings.Contains(strings.ToLower(searched), search)
	})
	view.Students = len(view.Rows)
	for n := 0; n*gradebookRows < view.Students; n++ {
		view.Pages = append(view.Pages, n+1)
	}
	view.Page, _ = strconv.Atoi(r.QueryParam("page")) // what is not a number means the first page
	view.Page = max(min(view.Page, len(view.Pages)), 1)
	view.Rows = view.Rows[(view.Page-1)*gradebookRows : min(view.Page*gradebookRows, view.Students)]
	return render(p, r, "gradebook", "Gradebook", view)
}

// A submissionList is one page of submissions.
type submissionList []submissions.Submission

// Older returns the id that the next page starts before, if there may be one.
func (l submissionList) Older() string {
	if len(l) < submissions.PageSize {
		return ""
	}
	return l[len(l)-1].ID.String()
}

func (p *Pages) submissionList(r *request, f submissions.Filter) (submissionList, error) {
	if before, err := uuid.Parse(r.QueryParam("before")); err == nil {
		f.Before = &before
	}
	return p.Submissions.List(r.ctx, r.Access, f)
}

type studentView struct {
	Student  courses.Member
	Lines    []exerciseGrade
	Attempts submissionList
	Audit    []submissions.AuditEntry
}

func (p *Pages) studentPage(r *request) error {
	book, err := p.Gradebook.OfPerson(r.ctx, r.Access, r.pathID("user"))
	if err != nil {
		return err
	}
	view := studentView{Student: book.Rows[0].Student}
	hasAssignments := slices.ContainsFunc(book.Exercises, isAssigned)
	for i, e := range book.Exercises {
		grade := book.Rows[0].Grades[i]
		if !hasAssignments || isAssigned(e) || grade.Attempts > 0 {
			view.Lines = append(view.Lines, exerciseGrade{e, grade})
		}
	}
	if view.Attempts, err = p.submissionList(r, submissions.Filter{User: &view.Student.ID}); err != nil {
		return err
	}
	if view.Audit, err = p.Submissions.Audit(r.ctx, r.ID, view.Student.ID); err != nil {
		return err
	}
	return render(p, r, "student", view.Student.Name, view)
}

func isAssigned(e exercises.Summary) bool { return e.Assignment != "" }

// ruling reads a score and a comment from a form. Staff type points, and the score is their
// fraction of the exercise's points. An exercise that is worth no points is scored out of 1.
func (p *Pages) ruling(r *request, exercise string) (submissions.Ruling, error) {
	ruling := submissions.Ruling{Comment: r.field("comment")}
	e, _, err := r.Exercise(r.ctx, p.DB, exercise)
	if err != nil {
		return ruling, err
	}
	ruling.Score, err = r.number("points")
	if ruling.Score != nil {
		*ruling.Score /= cmp.Or(e.Points, 1)
	}
	return ruling, err
}

func (p *Pages) override(r *request) error {
	ruling, err := p.ruling(r, r.field("exercise"))
	if err == nil {
		err = p.Submissions.Override(r.ctx, r.Access, r.pathID("user"), r.field("exercise"), ruling)
	}
	if err != nil {
		return err
	}
	return r.backTo("/people/"+r.Param("user"), "saved")
}

func (p *Pages) reviewPage(r *request) error {
	list, err := p.submissionList(r, submissions.Filter{ForStaff: true})
	if err != nil {
		return err
	}
	return render(p, r, "review", "To review", list)
}

func (p *Pages) review(r *request) error {
	sub, _, err := p.Submissions.Get(r.ctx, r.User, r.pathID("submission"), 0)
	if err != nil {
		return err
	}
	ruling, err := p.ruling(r, sub.Exercise)
	if err == nil {
		err = p.Submissions.Review(r.ctx, r.Access, sub.ID, ruling)
	}
	if err != nil {
		return err
	}
	return r.Redirect(http.StatusSeeOther, "/submissions/"+sub.ID.String()+"?done=saved")
}
