package checker

import (
	"context"
	"slices"

	"grader/internal/budget"
	"grader/internal/credit"
	"grader/internal/finding"
	"grader/internal/repair"
	"grader/internal/theory/language"
)

// A Measure is one of the things that a partial score rests on.
type Measure string

// The measures, in the order of a breakdown.
const (
	Nearness       Measure = "nearness"
	Agreement      Measure = "agreement"
	Language       Measure = "language"
	Gain           Measure = "gain"
	RequirementMet Measure = "requirement"
	StepsRight     Measure = "steps"
)

var labels = map[Measure]finding.Remark{
	Nearness: finding.NearnessLabel, Agreement: finding.AgreementLabel, Language: finding.LanguageLabel,
	Gain: finding.GainLabel, RequirementMet: finding.RequirementLabel, StepsRight: finding.StepsLabel,
}

// Label names the measure for a student.
func (m Measure) Label() finding.Remark { return labels[m] }

// A Figure is one line of a score's breakdown.
type Figure struct {
	Measure Measure `json:"measure" enum:"nearness,agreement,language,gain,requirement,steps"`
	Value   float64 `json:"value" minimum:"0" maximum:"1"`
	finding.Message
}

// MarshalJSON writes the English text beside the message's id and arguments.
func (f Figure) MarshalJSON() ([]byte, error) {
	type fields Figure // without this method
	f.Text = f.String()
	return finding.EncodeJSON(fields(f))
}

func figure(m Measure, value float64, message finding.Remark) Figure {
	return Figure{m, credit.Round(value), message.Message}
}

// WithPartialCredit returns a task whose incorrect answers may score above 0.
// The givens are what the exercise shows to students: only work beyond them earns.
func (t *Task) WithPartialCredit(givens ...string) *Task {
	task := *t
	task.partialCredit = true
	for _, given := range givens {
		if given == "" || t.problem != nil {
			continue
		}
		// One that is no valid answer cannot be handed back.
		if doc, err := t.read([]byte(given)); err == nil {
			task.shown = append(slices.Clip(task.shown), doc)
		}
	}
	return &task
}

// award works from the rounded figures, so that a student can redo the sum.
func (t *Task) award(ctx context.Context, r *Report, d *diagnosis) error {
	given, err := t.diagnoseGiven(ctx)
	if err != nil {
		return err
	}
	r.Breakdown, r.Score = d.languageFigures()
	if given != nil && !given.right && !d.right {
		if _, head := given.languageFigures(); head > 0 {
			gain := figure(Gain, credit.Gain(r.Score, head), finding.GainOverGiven(head))
			r.Breakdown, r.Score = append(r.Breakdown, gain), gain.Value
		}
	}
	for _, name := range t.counted() {
		f, err := t.requirementFigure(ctx, name, r, d, given)
		if err != nil {
			return err
		}
		if f != nil {
			r.Breakdown, r.Score = append(r.Breakdown, *f), r.Score*f.Value
		}
	}
	// Only a correct answer scores 1, even if a broken requirement went uncounted.
	const most = 0.9
	r.Score = min(credit.Round(r.Score), most)
	return nil
}

func (t *Task) counted() []Requirement {
	if t.rules.MaxStates > 0 {
		return append(slices.Clone(t.requirements), withinStates)
	}
	return t.requirements
}

var trivialities = map[credit.Triviality]finding.Remark{
	credit.Nothing: finding.AcceptsNothing, credit.OnlyEmptyWord: finding.AcceptsOnlyEmpty,
	credit.Everything: finding.AcceptsEverything, credit.ShortWords: finding.AcceptsOnlyShort,
}

func (d *diagnosis) languageFigures() (figures []Figure, mark float64) {
	switch {
	case d.right:
		return []Figure{figure(Language, 1, finding.LanguageIsRight)}, 1
	case d.trivial != "":
		return []Figure{figure(Language, 0, trivialities[d.trivial])}, 0
	}
	nearness, agreement := figure(Nearness, 0, finding.NoRepairFound), figure(Agreement, 0, finding.NotCounted)
	if edits := d.edits(); edits.Count > 0 {
		nearness = figure(Nearness, edits.Nearness(), finding.EditsRepair(edits.Count))
	}
	if d.census != nil {
		accepted, rejected := credit.Round(d.census.Accepted()), credit.Round(d.census.Rejected())
		agreement = figure(Agreement, credit.Agreement(accepted, rejected), finding.Overlap(d.languages.Length, accepted, rejected))
	}
	language := figure(Language, credit.Language(nearness.Value, agreement.Value), finding.LanguageCombined)
	return []Figure{nearness, agreement, language}, language.Value
}

// requirementFigure is nil for a requirement that costs nothing.
func (t *Task) requirementFigure(ctx context.Context, name Requirement, r *Report, d, given *diagnosis) (*Figure, error) {
	var failure error
	count := func(l language.Language) credit.Faults {
		faults, err := t.countFaults(name, l, budget.New(ctx, Steps))
		if budget.UnlessSpent(err) != nil {
			failure = err
		}
		return faults
	}
	written := count(d.doc.Language)
	if name == Unambiguous && r.Ambiguity != nil {
		written = wholly // the verdict's search goes further
	}
	repaired := written
	if d.repair != nil {
		repaired = count(d.repair.Result)
	}
	var inGiven credit.Faults
	if given != nil && given.right {
		inGiven = count(given.doc.Language)
	}
	// A slip that spoils both language and form is charged once. But spoiling the
	// given's language is no way to be rid of its faults.
	faults := written
	if repaired.Count < written.Count || inGiven.Count > 0 {
		faults = repaired
	}
	if failure != nil || faults.Count == 0 {
		return nil, failure
	}
	f := figure(RequirementMet, faults.Factor(), finding.BrokenIn(string(name), faults.Count, faults.Of))
	if faults == wholly {
		f.Message = finding.BrokenAsAWhole(string(name)).Message
	}
	if inGiven.Count > 0 && faults.Progress(inGiven) < f.Value {
		if slip, err := t.slipOfItsOwn(ctx, d, given); err != nil || slip {
			return &f, err
		}
		f = figure(RequirementMet, faults.Progress(inGiven), finding.StillBroken(string(name), faults.Count, inGiven.Count))
	}
	return &f, nil
}

// slipOfItsOwn reports whether one edit would make the answer correct, though none
// would the given. Its faults are then not the given's, however few those are.
func (t *Task) slipOfItsOwn(ctx context.Context, d, given *diagnosis) (bool, error) {
	if !d.right {
		return false, nil
	}
	goal := t.goal(t.counted())
	if near, err := repair.FindInForm(d.doc.Language, goal, budget.New(ctx, repairSteps)); !near || err != nil {
		return false, err
	}
	near, err := repair.FindInForm(given.doc.Language, goal, budget.New(ctx, repairSteps))
	return !near, err
}
