package pumping

import (
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/notation/scan"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// A Language is what the game is played on. It is safe for concurrent use.
type Language struct {
	Alphabet *automata.Alphabet
	// Document is nil for a set expression or a pattern.
	Document *notation.Document
	set      *set
}

var (
	opensSet   = scan.Lazy(`^[\s$]*(L\S{0,4}\s*=\s*)?(\\left)?\\?\{`)
	ruleOrMove = scan.Lazy(`->|→|::=|\\to\b|\\rightarrow|(?i:start\s*:)|^\s*<`)
)

// ReadLanguage reads a set expression, a pattern, or whatever notation.Read does.
// The options must have an alphabet, since any other letter is a variable. Every
// error is a finding.Finding.
func ReadLanguage(text string, options notation.Options, b *budget.Budget) (*Language, error) {
	l := &Language{Alphabet: options.Alphabet}
	var err error
	if !opensSet.MatchString(text) || ruleOrMove.MatchString(text) {
		if l.Document, err = notation.Read([]byte(text), options); err == nil || ruleOrMove.MatchString(text) {
			return l, err
		}
	}
	l.set, err = readSet(text, options.Alphabet, b)
	return l, err
}

// A decider answers the game's questions about one language. It may cache, so it is
// not safe for concurrent use.
type decider interface {
	has(w Word, b *budget.Budget) (bool, error)
	// escape looks for an i with xyⁱz outside the language.
	escape(s Split, b *budget.Budget) (Escape, error)
}

// A Game is a language that is ready for play. It is not safe for concurrent use.
type Game struct {
	alphabet *automata.Alphabet
	decider  decider
	// scale is the p below which the language's own constants may spoil a good word.
	scale int64
	// hints are patterns of the language's words.
	hints []builder
}

// NewGame converts a machine or a grammar, which can spend the budget.
func (l *Language) NewGame(b *budget.Budget) (*Game, error) {
	if l.set != nil {
		return &Game{alphabet: l.Alphabet, decider: l.set, scale: l.set.scale, hints: l.set.builders}, nil
	}
	c, err := newContextFree(l.Document, b)
	if err != nil {
		return nil, err
	}
	shortest, err := c.cnf.ShortestWords(b)
	if err != nil {
		return nil, err
	}
	return &Game{alphabet: l.Alphabet, decider: c, scale: int64(len(shortest[c.cnf.Start]))}, nil
}

// Has decides membership.
func (g *Game) Has(w Word, b *budget.Budget) (bool, error) { return g.decider.has(w, b) }

// Accepts is Has for a word that is written out.
func (g *Game) Accepts(w automata.Word, b *budget.Budget) (bool, error) { return g.Has(letters(w), b) }

// Notes say how the text was read.
func (l *Language) Notes() []finding.Finding {
	if l.Document == nil {
		return nil
	}
	return l.Document.Notes
}
