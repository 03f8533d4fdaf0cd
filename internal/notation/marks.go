package notation

import (
	"slices"
	"strings"

	"grader/internal/finding"
)

const (
	startMarks  = "→>↔"
	acceptMarks = "*←↔<"
	marks       = "→>↔*←< \t"
)

const (
	shortName = `[\pL\d][\pL\d_'₀-₉]*|\{[^{}]{0,80}\}`
	roleWord  = `(?i:start|initial|accept|accepting|final)(?i: state)?`
)

var (
	nameAndRole  = lazily(`(` + shortName + `) *\((` + roleWord + `(?: *(?:,|/|&|and) *` + roleWord + `)?)\)`)
	doubleCircle = lazily(`\(\((` + shortName + `)\)\)`)
	anglePair    = lazily(`<([\pL\d_'₀-₉]+(?:, ?[\pL\d_'₀-₉]+)+)>`)
	raisedStar   = lazily(`(?:\{\})?\^(?:\*|\{\*\})`)
	leftArrow    = lazily(`(^|[\s|,;"])<-+( *[\pL\d{\[])`)
	// The star of "p → q *". In a table, it is unclear whose it would be.
	trailingStar = lazily(`([\pL\d'₀-₉}]) +\*$`)
)

// foldMarks writes "q2 (final)", "((q2))", "q2^*" and "<-q2" with the usual marks,
// and the pair <p,q>, whose brackets look like marks, as (p,q).
func (r *reader) foldMarks(lines []span) []span {
	folded := make([]span, len(lines))
	for i, line := range lines {
		if strings.Contains(line.text, "(") && !r.symbols.uses('(') {
			line = line.replace(nameAndRole, r.markedByRole)
			line = line.replace(doubleCircle, func(g []span) span { return withMark("*", g[1]) })
		}
		if strings.HasSuffix(line.text, " *") && r.symbols.lacks('*') && hasArrow(line.trimLeft(marks)) {
			line = line.replace(trailingStar, func(g []span) span { return join([]span{g[1], spanAt("*", g[1].end())}, "") })
		}
		if strings.Contains(line.text, "^") {
			line = line.replaceText(raisedStar, "*")
		}
		if strings.Contains(line.text, "<-") && !r.symbols.uses('<') {
			line = line.replace(leftArrow, func(g []span) span { return join([]span{g[1], withMark("←", g[2])}, "") })
		}
		if strings.Contains(line.text, "<") && !r.symbols.uses('<') && !r.symbols.uses('(') {
			line = line.replace(anglePair, func(g []span) span {
				return join([]span{spanAt("(", g[0].at()), g[1], spanAt(")", g[1].end())}, "")
			})
		}
		folded[i] = line
	}
	return folded
}

func withMark(mark string, name span) span { return join([]span{spanAt(mark, name.at()), name}, "") }

func (r *reader) markedByRole(g []span) span {
	name, roles := g[1], strings.ToLower(g[2].text)
	if functionName.MatchString(name.text) && strings.Contains(roles, ",") || r.symbols.has(roles) {
		return g[0] // the arguments of δ, or a label
	}
	if strings.Contains(roles, "accept") || strings.Contains(roles, "final") {
		name = withMark("*", name)
	}
	if strings.Contains(roles, "start") || strings.Contains(roles, "initial") {
		name = withMark(">", name)
	}
	return name
}

// splitMarks strips → and * from a state's name, and says what they mean.
func splitMarks(name span) (bare span, starts, accepts bool) {
	if inside, ok := name.bare().within("'", ""); ok && strings.TrimLeft(inside.text, marks) != inside.text {
		name = inside // a spreadsheet's guard against taking -> for a formula
	}
	bare = name.bare().trimLeft("→>↔*← \t").trimRight("*← ")
	if inside, ok := bare.within("<", ">"); !ok || inside.empty() { // not a pair such as <p,q>
		bare = bare.trimLeft(marks).bare()
	}
	written := strings.Replace(name.text, bare.text, "", 1)
	return bare, strings.ContainsAny(written, startMarks), strings.ContainsAny(written, acceptMarks)
}

// takeMarks strips the marks from every name, and adds what they say to the start
// and accepting states. It returns the states that only a mark calls accepting.
func (s *sketch) takeMarks() (marked []span) {
	var starts []span
	take := func(names []span) {
		for i, name := range names {
			bare, isStart, accepts := splitMarks(name)
			if names[i] = bare; isStart {
				starts = append(starts, bare)
			}
			if accepts {
				marked = append(marked, bare)
			}
		}
	}
	for _, names := range [][]span{s.starts, s.accepts, s.declared, s.rows} {
		take(names)
	}
	for i, e := range s.edges {
		from := []span{e.from}
		take(from)
		take(e.to)
		s.edges[i].from = from[0]
	}
	s.starts = append(s.starts, starts...)
	return marked
}

// circledRows returns the states that a table singles out as (q2), the nearest that
// text comes to a circle.
func (r *reader) circledRows(rows []span) []span {
	circled := slices.DeleteFunc(slices.Clone(rows), func(name span) bool {
		inside, ok := name.bracketed("()")
		return !ok || !plainState.MatchString(inside.text)
	})
	if len(circled) == len(rows) {
		return nil
	}
	for _, name := range circled {
		r.note(finding.CircledAsAccepting(name.String()).At(name.at()))
	}
	return circled
}
