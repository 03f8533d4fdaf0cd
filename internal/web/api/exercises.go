package api

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"sync"
	"time"

	"grader/internal/checker"
	"grader/internal/classroom/courses"
	"grader/internal/exercises"
	"grader/internal/web/site"
)

type importRequest struct {
	InCourse
	DryRun bool   `query:"dry_run" doc:"Say what would happen, and write nothing."`
	Name   string `query:"name" doc:"The file's name, for the errors."`
	Prefer string `header:"Prefer" doc:"With \"progress\", 102 responses carry Grader-Progress: DONE/TOTAL until the final one."`
}

type trial struct {
	Exercise string `json:"exercise" doc:"The text of an exercise file that holds one exercise."`
	Answer   string `json:"answer"`
}

type (
	tryExerciseRequest struct {
		InCourse
		Body trial
	}
	getTemplateRequest struct {
		Format string `path:"format" enum:"csv,xlsx,yaml"`
	}
)

func (a *api) exerciseRoutes() {
	handle(a, operation{
		id:      "list-exercises",
		route:   "GET /courses/{course}/exercises",
		summary: "List the exercises that you may see",
		need:    site.Visitor,
	}, func(ctx context.Context, c call, _ *InCourse) (*reply[[]exercises.Summary], error) {
		return replyWith(c.Exercises(ctx, a.DB))
	})

	handle(a, operation{
		id:      "get-exercise",
		route:   "GET /courses/{course}/exercises/{exercise}",
		summary: "Get an exercise: a student gets their instance of it, and staff its key and recipe",
		need:    site.Visitor,
	}, func(ctx context.Context, c call, in *InExercise) (*reply[courses.Shown], error) {
		if !c.Staff() {
			return replyWith(c.Shown(ctx, a.DB, in.Exercise, courses.Whose{}))
		}
		e, _, err := c.Exercise(ctx, a.DB, in.Exercise)
		return replyWith(courses.Shown{Stored: e}, err)
	})

	handle(a, operation{
		id:      "delete-exercise",
		route:   "DELETE /courses/{course}/exercises/{exercise}",
		summary: "Delete an exercise that nobody has answered",
		need:    site.Instructor,
	}, func(ctx context.Context, c call, in *InExercise) (*empty, error) {
		return replyEmpty(exercises.Delete(ctx, a.DB, c.ID, in.Exercise))
	})

	handle(a, operation{
		id:      "import-exercises",
		route:   "POST /courses/{course}/exercises/import",
		summary: "Create or revise exercises, all or nothing",
		need:    site.Instructor,
		maxBody: exercises.MaxFileBytes,
		body:    fileBody("A YAML, JSON, CSV, XLSX or ZIP file. Its format is found by content."),
	}, a.importExercises)

	handle(a, operation{
		id:      "export-exercises",
		route:   "GET /courses/{course}/export",
		summary: "Export the exercises as YAML",
		need:    site.Assistant,
	}, func(ctx context.Context, c call, _ *InCourse) (*site.Download, error) {
		return a.ExercisesFile(ctx, c.ID)
	})

	handle(a, operation{
		id:      "try-exercise",
		route:   "POST /courses/{course}/trials",
		summary: "Check an answer against an unsaved exercise, and store nothing",
		need:    site.Instructor,
	}, func(ctx context.Context, _ call, in *tryExerciseRequest) (*reply[checker.Report], error) {
		var batch exercises.Batch
		batch.ReadFile("", []byte(in.Body.Exercise))
		return replyWith(batch.Try(ctx, []byte(in.Body.Answer)))
	})

	handle(a, operation{
		id:      "get-template",
		route:   "GET /templates/{format}",
		summary: "Download sample exercises to fill in",
		need:    site.Anyone,
	}, func(_ context.Context, _ call, in *getTemplateRequest) (*site.Download, error) {
		return site.TemplateFile(in.Format)
	})
}

func (a *api) importExercises(ctx context.Context, c call, in *importRequest) (*reply[exercises.Import], error) {
	data, err := io.ReadAll(c.echo.Request().Body)
	if err != nil {
		return nil, err
	}
	var batch exercises.Batch
	batch.ReadFile(in.Name, data)
	var progress func()
	if in.Prefer == "progress" {
		progress = reportProgress(c.echo.Response().Writer, len(batch.Exercises()))
	}
	return replyWith(batch.Import(ctx, a.DB, c.ID, in.DryRun, progress))
}

// ProgressHeader is in the interim responses of an import.
const ProgressHeader = "Grader-Progress"

// reportProgress returns a function to call after each exercise. It reports in interim
// (102) responses, so the final status and body are the same as without them.
func reportProgress(w http.ResponseWriter, total int) func() {
	var mu sync.Mutex
	var done int
	var last time.Time
	return func() {
		mu.Lock()
		defer mu.Unlock()
		done++
		if done == total || time.Since(last) > 250*time.Millisecond {
			last = time.Now()
			w.Header().Set(ProgressHeader, fmt.Sprintf("%d/%d", done, total))
			w.WriteHeader(http.StatusProcessing)
		}
	}
}
