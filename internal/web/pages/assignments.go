package pages

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/google/uuid"

	"grader/internal/courses"
	"grader/internal/exercises"
	"grader/internal/web/site"
)

func (p *Pages) assignmentRoutes() {
	const path = "/courses/:course/assignments/:assignment"
	for _, path := range []string{"/courses/:course/new-assignment", path} {
		p.get(path, site.Instructor, p.assignmentPage)
		p.post(path, site.Instructor, p.saveAssignment, p.assignmentPage)
	}
	p.post(path+"/extensions", site.Instructor, p.extend, p.assignmentPage)
	p.post(path+"/delete", site.Instructor, func(r *request) error {
		if err := courses.DeleteAssignment(r.ctx, p.DB, r.ID, r.Param("assignment")); err != nil {
			return err
		}
		return r.backTo("", "removed")
	}, p.assignmentPage)
}

type assignmentView struct {
	Assignment courses.Assignment
	Choices    []exercises.Summary
	Students   []courses.Member
	Extensions []extensionLine
}

type extensionLine struct {
	courses.Extension
	Name string
}

func (p *Pages) assignmentPage(r *request) (err error) {
	id := r.Param("assignment")
	view := assignmentView{Assignment: courses.Assignment{Terms: courses.PracticeTerms}}
	if view.Choices, err = r.Exercises(r.ctx, p.DB); err != nil {
		return err
	}
	view.Choices = slices.DeleteFunc(view.Choices, func(e exercises.Summary) bool { return e.Assignment != "" && e.Assignment != id })
	if id == "" {
		return render(p, r, "assignment", "New assignment", view)
	}
	if view.Assignment, err = courses.GetAssignment(r.ctx, p.DB, r.ID, id); err != nil {
		return err
	}
	if view.Students, err = courses.Students(r.ctx, p.DB, r.ID); err != nil {
		return err
	}
	extensions, err := courses.Extensions(r.ctx, p.DB, r.ID, nil)
	if err != nil {
		return err
	}
	for _, x := range extensions {
		if i := slices.IndexFunc(view.Students, func(m courses.Member) bool { return m.ID == x.Student }); i >= 0 && x.Assignment == id {
			view.Extensions = append(view.Extensions, extensionLine{x, view.Students[i].Name})
		}
	}
	return render(p, r, "assignment", view.Assignment.Title, view)
}

func (p *Pages) saveAssignment(r *request) error {
	a := courses.Assignment{ID: r.Param("assignment"), Title: r.field("title"), Exercises: r.Request().PostForm["exercises"]}
	a.Counts, a.Feedback = courses.Counts(r.field("counts")), courses.Feedback(r.field("feedback"))
	a.ReleaseSolutions = r.field("release_solutions") != ""
	var errs [5]error
	var penalty *float64
	a.OpensAt, errs[0] = r.ParseTime(r.field("opens_at"))
	a.DueAt, errs[1] = r.ParseTime(r.field("due_at"))
	a.LateDays, errs[2] = r.whole("late_days")
	a.MaxAttempts, errs[3] = r.whole("max_attempts")
	if penalty, errs[4] = r.number("late_penalty"); penalty != nil {
		a.LatePenalty = *penalty
	}
	err := errors.Join(errs[:]...)
	if err == nil && a.ID == "" {
		a.ID, err = p.freeAssignmentID(r, cmp.Or(slug(a.Title), "assignment"))
	}
	if err == nil {
		_, err = p.SaveAssignment(r.ctx, r.ID, a)
	}
	if err != nil {
		return err
	}
	return r.backTo("", "saved")
}

func (p *Pages) freeAssignmentID(r *request, wanted string) (string, error) {
	list, err := courses.Assignments(r.ctx, p.DB, r.ID)
	id := wanted
	for n := 2; slices.ContainsFunc(list, func(a courses.Assignment) bool { return a.ID == id }); n++ {
		id = wanted + "-" + strconv.Itoa(n)
	}
	return id, err
}

func (p *Pages) extend(r *request) error {
	x := courses.Extension{Assignment: r.Param("assignment")}
	var errs [2]error
	x.Student, _ = uuid.Parse(r.field("student")) // a malformed id is nobody's
	x.DueAt, errs[0] = r.ParseTime(r.field("due_at"))
	x.ExtraAttempts, errs[1] = r.whole("extra_attempts")
	err := errors.Join(errs[:]...)
	if err == nil {
		err = p.Submissions.Extend(r.ctx, r.ID, x)
	}
	if err != nil {
		return err
	}
	return r.backTo("/assignments/"+x.Assignment, "saved")
}
