package pages

import (
	"errors"
	"slices"
	"strings"

	"grader/internal/checker"
	"grader/internal/checker/kinds"
	"grader/internal/exercises"
	"grader/internal/refusal"
	"grader/internal/web/site"
)

func (p *Pages) editorRoutes() {
	p.get("/courses/:course/new-exercise", site.Instructor, p.editorPage)
	p.post("/courses/:course/new-exercise", site.Instructor, p.edit, p.editorPage)
	p.get("/courses/:course/exercises/:exercise/edit", site.Instructor, p.editorPage)
	p.post("/courses/:course/exercises/:exercise/edit", site.Instructor, p.edit, p.editorPage)
	p.post("/courses/:course/exercises/:exercise/delete", site.Instructor, func(r *request) error {
		if err := exercises.Delete(r.ctx, p.DB, r.ID, r.Param("exercise")); err != nil {
			return err
		}
		return r.backTo("", "removed")
	}, p.editorPage)
}

type editorView struct {
	// Row has a text for each of exercises.Columns.
	Row              []string
	Existing         bool
	Requirements     []checker.Requirement
	Preview          *exercises.Exercise
	Errors, Warnings []exercises.Problem
	Answer           string
	Report           *checker.Report
}

// Get returns the text of a column.
func (v editorView) Get(column string) string { return v.Row[slices.Index(exercises.Columns, column)] }

// Kinds lists the choices of the column kind.
func (editorView) Kinds() []checker.KindName { return kinds.All.Names() }

// Requires reports whether a requirement is ticked.
func (v editorView) Requires(name checker.Requirement) bool {
	return slices.Contains(strings.Split(v.Get("require"), ", "), string(name))
}

// editorView starts from what was posted, or else from what is stored.
func (p *Pages) editorView(r *request) (editorView, error) {
	id := r.Param("exercise")
	view := editorView{Existing: id != "", Requirements: checker.Requirements(), Answer: r.field("answer")}
	stored := exercises.Stored{Exercise: exercises.Exercise{Brief: exercises.Brief{Points: 10, PartialCredit: true}}}
	if view.Existing {
		var err error
		if stored, _, err = r.Exercise(r.ctx, p.DB, id); err != nil {
			return view, err
		}
		view.Preview = &stored.Exercise
	}
	view.Row = stored.Row()
	if r.field("action") == "" {
		return view, nil
	}
	view.Preview = nil
	for i, column := range exercises.Columns {
		view.Row[i] = strings.Join(r.Request().PostForm[column], ", ")
		switch {
		case column == "id" && view.Existing:
			view.Row[i] = id
		case column == "id" && view.Row[i] == "":
			view.Row[i] = slug(r.field("title"))
		case view.Row[i] == "" && (column == "partial_credit" || column == "ignore_empty_word"):
			view.Row[i] = "false"
		}
	}
	return view, nil
}

func (p *Pages) editorPage(r *request) error {
	view, err := p.editorView(r)
	if err != nil {
		return err
	}
	return p.renderEditor(r, view)
}

func (p *Pages) renderEditor(r *request, view editorView) error {
	if view.Existing {
		return render(p, r, "editor", "Edit "+view.Get("id"), view)
	}
	return render(p, r, "editor", "New exercise", view)
}

// edit previews or saves, by the same path as an import.
func (p *Pages) edit(r *request) error {
	view, err := p.editorView(r)
	if err != nil {
		return err
	}
	saving := r.field("action") == "save"
	if _, err := exercises.Get(r.ctx, p.DB, r.ID, strings.TrimSpace(view.Get("id"))); err == nil && saving && !view.Existing {
		return refusal.Conflict.Because("An exercise with this id exists. Choose another id, or edit that one.")
	}
	var batch exercises.Batch
	batch.ReadRow(view.Row)
	result, err := batch.Import(r.ctx, p.DB, r.ID, !saving, nil)
	if invalid, ok := errors.AsType[exercises.InvalidError](err); ok {
		view.Errors = invalid
		r.refused = refusal.Invalid.Because("The exercise has errors, and was not saved.")
		return p.renderEditor(r, view)
	} else if err != nil {
		return err
	}
	// A tried answer is graded on this instance, so it is the one to show.
	preview, err := batch.Exercises()[0].Instance(exercises.SampleSeed)
	if err != nil {
		return err
	}
	view.Preview = &preview
	view.Warnings = result.Warnings
	switch {
	case saving && len(result.Changed) > 0:
		return r.backTo("/exercises/"+view.Preview.ID+"/mistakes", "revised")
	case saving:
		return r.backTo("/exercises/"+view.Preview.ID, "saved")
	case strings.TrimSpace(view.Answer) != "":
		task, err := view.Preview.Task()
		if err != nil {
			return err
		}
		report, err := task.Check(r.ctx, []byte(view.Answer))
		if err != nil {
			return err
		}
		view.Report = &report
	}
	return p.renderEditor(r, view)
}
