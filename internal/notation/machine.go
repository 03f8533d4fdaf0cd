package notation

import (
	"grader/internal/finding"
	"grader/internal/theory/language"
)

// A sketch is a machine as written in text. Its states are still names, since
// whether {p,q} is one state or two depends on the whole text.
type sketch struct {
	starts, accepts, declared []span
	// tuple holds what M = (…) names without defining. It counts only where no
	// line or mark says more.
	tuple map[headerKey]span
	// startSets are the lines "S = {…}" and "I = {…}", which some books use for
	// the start states and others for all states or the inputs.
	startSets     []header
	hasAcceptLine bool
	edges         []edge
	rows          []span // states that a table lists, with or without moves
	stack         stackSettings
}

type edge struct {
	from span
	to   []span
	arcLabel
}

// machine reads declarations, and a table or a list of moves.
func (r *reader) machine(lines []span) (*Document, error) {
	if r.Expect == language.Regexes || r.Expect == language.Grammars {
		return nil, r.expect(language.Automata)
	}
	s := sketch{tuple: map[headerKey]span{}}
	body, err := r.declarations(r.foldMarks(lines), &s)
	if err != nil {
		return nil, err
	}
	if t, ok := r.findTable(body, &s); ok {
		err = r.table(t, &s)
	} else {
		err = r.moves(body, &s)
	}
	if err != nil {
		return nil, err
	}
	d, err := r.resolve(&s)
	if err != nil {
		return nil, err
	}
	if len(d.starts) == 0 {
		return nil, finding.NoStart().At(lines[0].at())
	}
	if err := r.checkTitles(d); err != nil {
		return nil, err
	}
	return r.build(d)
}
