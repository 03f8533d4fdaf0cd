package notation

import (
	"cmp"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/finding"
	"grader/internal/pushdown"
	"grader/internal/theory/language"
)

// stackSettings are what a text says about a PDA apart from its moves.
type stackSettings struct {
	start    span
	declared []span
	acceptBy pushdown.AcceptBy
	isPDA    bool // the file says so
}

func (s stackSettings) mentioned() bool {
	return s.isPDA || !s.start.empty() || len(s.declared) > 0 || s.acceptBy != ""
}

var (
	stackLabel = lazily(`^([^,;]+)[,;]([^,;/→|]*)([;/→|])([^,;→]*)$`)
	commaLabel = lazily(`^([^,;/→|]+),([^,;/→|]+)(,)([^,;/→|]+)$`)
)

// parseArcLabel recognises the diagram labels "a, Z/AZ", "a, Z → AZ" and "a, Z; AZ",
// and "a, Z, AZ" where a pushdown automaton is expected.
func (r *reader) parseArcLabel(text span) arcLabel {
	inside := text
	for _, pair := range []string{"[]", "()"} {
		inside, _ = inside.bracketed(pair)
	}
	if !strings.ContainsAny(inside.text, ",;") {
		return arcLabel{read: text}
	}
	g := inside.match(stackLabel)
	if g == nil && r.Expect == language.Pushdowns && !r.symbols.spells(strings.Join(wordsOf(inside), "")) {
		g = inside.match(commaLabel)
	}
	if g == nil {
		return arcLabel{read: text}
	}
	read, pop, sign, push := g[1], g[2], g[3].text, g[4]
	// "a,b|c" and "a;b;c" may be lists of symbols.
	mayBeList := sign == "|" || r.symbols.has(sign) || !strings.Contains(inside.text, ",")
	if r.Expect != language.Pushdowns && mayBeList && r.isLabel(inside) {
		return arcLabel{read: text}
	}
	return arcLabel{read: read, usesStack: true, pop: pop, push: push}
}

// parseArcLabels also takes several stack labels on one arc: "a, Z/AZ; b, A/ε".
func (r *reader) parseArcLabels(text span) []arcLabel {
	whole := r.parseArcLabel(text)
	if whole.usesStack || !strings.ContainsAny(text.text, ";|") {
		return []arcLabel{whole}
	}
	// Each label repeats the arc's states, whose names may be long.
	const mostLabels = 32
	parts := text.fields(";|")
	if len(parts) == 0 || len(parts) > mostLabels {
		return []arcLabel{whole}
	}
	labels := make([]arcLabel, len(parts))
	for i, part := range parts {
		labels[i] = r.parseArcLabel(part)
	}
	if !all(labels, func(l arcLabel) bool { return l.usesStack }) {
		return []arcLabel{whole}
	}
	return labels
}

func (r *reader) pushdown(d *diagram) (*Document, error) {
	if err := r.expect(language.Pushdowns); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(d.starts, func(q automata.State) bool { return q != d.starts[0] }); i >= 0 {
		return nil, finding.SeveralPushdownStarts().At(d.states[d.starts[i]].At)
	}
	p := &pushdown.PDA{
		Symbols: r.symbols.alphabet.Len(), Start: d.starts[0], Accepting: d.accepting(),
		AcceptBy: cmp.Or(d.stack.acceptBy, r.AcceptBy, pushdown.FinalState),
	}
	doc := &Document{SourceMap: SourceMap{StateAt: d.statePlaces()}}
	for _, a := range d.arcs {
		if err := r.charge(a.pop, a.push); err != nil {
			return nil, err
		}
	}
	stack := r.newStackAlphabet(d)
	size := 0
	for _, a := range d.arcs {
		if !a.usesStack {
			return nil, finding.NotAPushdownMove(d.states[a.from].Name + " " + a.read.String() + " " + d.states[a.to].Name).At(a.at)
		}
		words, err := r.label(a.read, d.fromJFLAP)
		if err != nil {
			return nil, err
		}
		pop, popErr := stack.read(a.pop)
		push, pushErr := stack.read(a.push)
		if err := cmp.Or(popErr, pushErr); err != nil {
			return nil, err
		}
		for _, word := range words {
			p.Moves = append(p.Moves, pushdown.Move{From: a.from, Read: word, Pop: pop, To: a.to, Push: push})
			doc.RuleAt = append(doc.RuleAt, a.at)
			size += 1 + len(pop) + len(push)
		}
		switch {
		case size > maxMoves:
			return nil, finding.OverLimit(maxMoves, finding.Moves).At(a.at)
		case len(stack.names) > MaxSymbols:
			return nil, finding.OverLimit(MaxSymbols, finding.Symbols).At(a.at)
		}
	}
	stack.chooseStart(p, doc.RuleAt, d.stack)
	p.StackSymbols = len(stack.names)
	doc.Model = language.Pushdown{PDA: p, StateNames: d.stateNames(), StackNames: stack.names}
	if len(d.accepts) == 0 && !d.saysWhatAccepts && p.AcceptBy == pushdown.FinalState {
		r.note(finding.NoAcceptingState())
	}
	return doc, nil
}
