package pages

import (
	"cmp"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"grader/internal/classroom/courses"
	"grader/internal/classroom/gradebook"
	"grader/internal/exercises"
	"grader/internal/web/site"
)

func (p *Pages) courseRoutes() {
	p.get("/", site.Anyone, p.homePage)
	p.post("/courses", site.Account, p.createCourse, p.homePage)
	p.get("/courses/:course", site.Visitor, p.coursePage)
	p.get("/courses/:course/settings", site.Instructor, p.settingsPage)
	p.post("/courses/:course/settings", site.Instructor, p.saveSettings, p.settingsPage)
}

type homeView struct {
	Courses   []courses.Access
	MayCreate bool
}

func (p *Pages) homePage(r *request) (err error) {
	var view homeView
	if view.Courses, err = courses.List(r.ctx, p.DB, r.User); err != nil {
		return err
	}
	if view.MayCreate, err = courses.MayCreate(r.ctx, p.DB, r.User); err != nil {
		return err
	}
	return render(p, r, "home", "Courses", view)
}

var (
	accents  = regexp.MustCompile(`\pM`)
	notInIDs = regexp.MustCompile(`[^a-z0-9]+`)
)

// slug suggests an id for a title.
func slug(title string) string {
	unaccented := accents.ReplaceAllString(norm.NFD.String(strings.ToLower(title)), "")
	id := notInIDs.ReplaceAllString(unaccented, "-")
	return strings.Trim(id[:min(len(id), 48)], "-")
}

func (r *request) settings() courses.Settings {
	return courses.Settings{
		Title:        r.field("title"),
		TimeZone:     strings.TrimSpace(r.field("time_zone")),
		OpenToGuests: r.field("open_to_guests") != "",
		Practice:     r.field("practice") != "",
	}
}

func (p *Pages) createCourse(r *request) (err error) {
	id := cmp.Or(strings.TrimSpace(r.field("id")), slug(r.field("title")))
	course := courses.Course{ID: id, Settings: r.settings()}
	if course, err = p.CreateCourse(r.ctx, r.User, course); err != nil {
		return err
	}
	r.Course = course
	return r.backTo("", "")
}

type courseView struct {
	Sections []section
	// These counts tell which of the first steps a new course still needs.
	Exercises, Assignments, Students int
}

// A section lists the exercises of one assignment. The section with no id lists those that are in none.
type section struct {
	courses.Assignment
	Lines []exerciseGrade
}

// An exerciseGrade is an exercise with one person's grade for it.
type exerciseGrade struct {
	exercises.Summary
	Grade gradebook.Grade
}

func (p *Pages) coursePage(r *request) error {
	assignments, err := r.Assignments(r.ctx, p.DB)
	if err != nil {
		return err
	}
	book, err := p.Gradebook.OfPerson(r.ctx, r.Access, r.User.ID)
	if err != nil {
		return err
	}
	lines := map[string][]exerciseGrade{}
	for i, e := range book.Exercises {
		lines[e.Assignment] = append(lines[e.Assignment], exerciseGrade{e, book.Rows[0].Grades[i]})
	}
	view := courseView{Exercises: len(book.Exercises), Assignments: len(assignments)}
	if len(lines[""]) > 0 {
		assignments = append(assignments, courses.Assignment{})
	}
	only := r.QueryParam("assignment")
	for _, a := range assignments {
		if only == "" || only == a.ID {
			view.Sections = append(view.Sections, section{a, lines[a.ID]})
		}
	}
	if r.Teaches() {
		students, err := courses.Students(r.ctx, p.DB, r.ID)
		if err != nil {
			return err
		}
		view.Students = len(students)
	}
	return render(p, r, "course", r.Title, view)
}

func (p *Pages) settingsPage(r *request) error {
	return render(p, r, "settings", "Settings", struct{}{})
}

func (p *Pages) saveSettings(r *request) error {
	if _, err := courses.Update(r.ctx, p.DB, r.ID, r.settings()); err != nil {
		return err
	}
	return r.backTo("/settings", "saved")
}
