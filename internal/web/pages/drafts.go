package pages

import (
	"encoding/json"
	"net/http"
	"time"

	"grader/internal/draft"
	"grader/internal/exercises"
	"grader/internal/ratelimit"
	"grader/internal/refusal"
	"grader/internal/web/site"
)

// The page asks at most four times a second. Visitors in one room share an address.
var (
	draftsOfUser    = ratelimit.Limit{What: "readings of your draft", Count: 300, Window: time.Minute}
	draftsOfAddress = ratelimit.Limit{What: "readings of drafts from this address", Count: 1200, Window: time.Minute}
)

// These routes answer the exercise page's script, in JSON. They store nothing.
func (p *Pages) draftRoutes() {
	const exercise = "/courses/:course/exercises/:exercise"
	const maxBytes = 8 * draft.MaxBytes
	p.upload(exercise+"/draft", site.Visitor, maxBytes, atDesk(p, readDraft), nil)
	p.upload(exercise+"/draft/run", site.Visitor, maxBytes, atDesk(p, func(r *request, desk draft.Desk, _ exercises.Brief) (draft.Run, error) {
		return desk.Run(r.ctx, []byte(r.field("answer")), r.field("word"))
	}), nil)
	p.upload(exercise+"/draft/jflap", site.Visitor, maxBytes, atDesk(p, func(r *request, desk draft.Desk, _ exercises.Brief) (string, error) {
		drawing, err := r.drawing()
		if err != nil {
			return "", err
		}
		return desk.JFLAP([]byte(r.field("answer")), drawing.States)
	}), nil)
	p.upload(exercise+"/draft/sheet", site.Visitor, maxBytes, atDesk(p, func(r *request, _ draft.Desk, brief exercises.Brief) (draft.Filling, error) {
		if !brief.Kind.InSteps() {
			return draft.Filling{}, refusal.Invalid.Because("This exercise is not answered in steps.")
		}
		pad, err := draft.NewPad(brief.Rules, brief.Givens)
		if err != nil {
			return draft.Filling{}, err
		}
		return pad.Fill([]byte(r.field("answer"))), nil
	}), nil)
	p.get(exercise+"/given", site.Visitor, atDesk(p, func(r *request, desk draft.Desk, brief exercises.Brief) (draft.Given, error) {
		if r.QueryParam("second") != "" {
			return desk.Given(brief.SecondGiven)
		}
		return desk.Given(brief.Given)
	}))
}

func readDraft(r *request, desk draft.Desk, _ exercises.Brief) (draft.Reading, error) {
	switch file, err := r.file("file"); {
	case err != nil:
		return draft.Reading{}, err
	case file != nil:
		return desk.Open(file)
	case r.field("drawing") == "":
		return desk.Read([]byte(r.field("answer"))), nil
	}
	drawing, err := r.drawing()
	if err != nil {
		return draft.Reading{}, err
	}
	return desk.Write(drawing)
}

func (r *request) drawing() (m draft.Machine, err error) {
	if text := r.field("drawing"); len(text) > draft.MaxBytes || json.Unmarshal([]byte(text), &m) != nil {
		return m, refusal.Invalid.Because("The drawing is too large, or could not be read. Undo your last change.")
	}
	return m, nil
}

func (p *Pages) limitDrafts(r *request) error {
	if r.User.Known() && !r.User.Guest { // guests are free to make
		return draftsOfUser.Take(r.ctx, p.DB, r.User.ID.String())
	}
	return draftsOfAddress.Take(r.ctx, p.DB, r.RealIP())
}

// atDesk hands on the exercise's brief alone, so that no reply can draw on the key.
func atDesk[T any](p *Pages, work func(*request, draft.Desk, exercises.Brief) (T, error)) handler {
	answer := func(r *request) (reply T, err error) {
		if err := p.limitDrafts(r); err != nil {
			return reply, err
		}
		exercise, err := p.shown(r)
		if err != nil {
			return reply, err
		}
		desk, err := draft.NewDesk(exercise.Rules)
		if err != nil {
			return reply, err
		}
		return work(r, desk, exercise.Brief)
	}
	return func(r *request) error {
		reply, err := answer(r)
		if err == nil {
			return r.JSON(http.StatusOK, reply)
		}
		status, message := p.Explain(r.Context, err)
		return r.JSON(status, struct {
			Detail string `json:"detail"`
		}{message})
	}
}
