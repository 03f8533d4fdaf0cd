package worksheet

import (
	"regexp"
	"slices"
	"strings"

	"grader/internal/finding"
	"grader/internal/notation"
)

// Limits on an answer. Both are far above any work done by hand, and keep the
// quadratic parts of reading and marking trivial.
const (
	MaxBytes = 128 << 10
	MaxRows  = 1000
)

// A Sheet is an answer as it was read, with an entry for each part of its form.
type Sheet struct {
	notation.Lexer
	Entries []Entry
}

// An Entry is what was written for a part.
type Entry struct {
	// At is the place of its heading or its first line, if it has either.
	At     finding.Position
	Headed bool
	Lines  []notation.Text
	// Rows are a table's. A Grid's are in the order of its part, written or not.
	Rows []Row
	// Starts and Accepts are a Machine's states that a mark or a line calls so.
	Starts, Accepts []notation.Text
	// Legend has a Machine's lines such as A = {q0, q1}.
	Legend []Definition
}

// A Row has a cell for each column. A cell that was not written is blank.
type Row struct {
	Name  notation.Text
	Cells []notation.Text
}

// A Definition gives a state a short name.
type Definition struct{ Name, Meaning notation.Text }

// Value is a Line's text.
func (e Entry) Value() notation.Text {
	if len(e.Lines) == 0 {
		return notation.TextAt("", e.At)
	}
	return notation.Join(e.Lines, "\n").Trim()
}

// Blank reports whether nothing was filled in.
func (s Sheet) Blank(form Form) bool {
	for i, e := range s.Entries {
		if !form[i].isTable() && len(e.Lines) > 0 {
			return false
		}
		for _, row := range e.Rows {
			if form[i].Shape == Machine || slices.ContainsFunc(row.Cells, isFilled) {
				return false
			}
		}
	}
	return true
}

// NeedsHeadings refuses lines above the first heading, for a form whose parts look alike.
func (s Sheet) NeedsHeadings(form Form) error {
	if first := s.Entries[0]; !first.Headed && len(first.Lines) > 0 {
		return finding.NeedsHeading(form[0].Name).At(first.At)
	}
	return nil
}

func isFilled(t notation.Text) bool { return !t.Blank() }

// Read finds the parts of an answer. Every error is a finding.Finding.
func (f Form) Read(answer []byte, options notation.Options) (Sheet, error) {
	sheet := Sheet{Lexer: notation.NewLexer(options), Entries: make([]Entry, len(f))}
	if len(answer) > MaxBytes {
		return sheet, finding.OverLimit(MaxBytes, finding.Bytes)
	}
	lines, err := sheet.Lines(answer, func(line notation.Text) bool { part, _ := f.heading(line); return part >= 0 })
	if err != nil {
		return sheet, err
	}
	if len(lines) > MaxRows {
		return sheet, finding.OverLimit(MaxRows, finding.Lines)
	}
	if err := f.distribute(f.withoutTitle(lines, sheet.Lexer), sheet.Entries); err != nil {
		return sheet, err
	}
	for i, part := range f {
		if part.isTable() {
			if err := part.readTable(&sheet.Entries[i], sheet.Lexer); err != nil {
				return sheet, err
			}
		}
	}
	return sheet, nil
}

var (
	// A spreadsheet pads a heading with separators, and may put its value in the next cell.
	headingLine = regexp.MustCompile(`^(?:\d[.)] +)?(\pL[\pL\d -]*?|\d)\.? *(?:[:=?\t,;][\t,;]*(.*))?$`)
	onlySets    = regexp.MustCompile(`^(?:\S+ *= *)?\{[^{}]*\}(?:[,;] *\{[^{}]*\})*[,;]?$`)
	stepNumber  = regexp.MustCompile(`^(?i:(?:step|pas(?:ul)?) +(\d)\b|(\d)[.)])(?:[^→]*:)? *(.*→.*|(?i:unchanged|same))?[^→]*$`)
)

// heading returns the part that a line opens, or -1, and what follows on the line.
func (f Form) heading(line notation.Text) (part int, rest notation.Text) {
	find := func(name string) int {
		name = strings.ToLower(name)
		return slices.IndexFunc(f, func(p Part) bool { return p.Name == name || slices.Contains(p.Aliases, name) })
	}
	line = line.TrimAny(" \t,;").Unquoted()
	if m := line.Match(stepNumber); m != nil {
		if part = find("step " + m[1].String() + m[2].String()); part >= 0 {
			return part, m[3].TrimAny(". ")
		}
	}
	m := line.Match(headingLine)
	if m == nil {
		return -1, rest
	}
	// A table's name with more cells after it is a header row.
	if part = find(m[1].String()); part >= 0 && f[part].isTable() && !m[2].Blank() && !line.Has(":") {
		return -1, rest
	}
	if rest = m[2].Unquoted(); rest.Blank() {
		rest = m[2] // "" is the empty word
	}
	return part, rest
}

// withoutTitle drops the prose above the first heading, unless it could be the first part.
func (f Form) withoutTitle(lines []notation.Text, lexer notation.Lexer) []notation.Text {
	first := slices.IndexFunc(lines, func(line notation.Text) bool { part, _ := f.heading(line); return part >= 0 })
	if first <= 0 || slices.ContainsFunc(lines[:first], func(line notation.Text) bool { return !line.IsProse() }) {
		return lines
	}
	if part, _ := f.heading(lines[first]); part > 0 {
		return lines
	}
	for _, title := range lines[:first] {
		lexer.Note(finding.Title(title.TrimAny(" \t,;").String()).At(title.At()))
	}
	return lines[first:]
}

// distribute gives each line to a part. A table needs no heading where it comes next.
func (f Form) distribute(lines []notation.Text, entries []Entry) error {
	current, headed := 0, make([]bool, len(f))
	for _, line := range lines {
		if part, _ := f.heading(line); part >= 0 {
			headed[part] = true
		}
	}
	for _, line := range lines {
		if part, rest := f.heading(line); part >= 0 {
			if len(entries[part].Lines) > 0 {
				return finding.PartTwice(f[part].Name).At(line.At())
			}
			current, entries[part].At, entries[part].Headed, line = part, line.At(), true, rest
		} else if next := current + 1; f[current].Shape == Line && next < len(f) && f[next].isTable() && !headed[next] {
			if strings.ContainsAny(line.String()[:1], "|\t") || len(entries[current].Lines) > 0 && line.Match(onlySets) == nil {
				current = next
			}
		}
		if e := &entries[current]; !line.TrimAny(" \t,;").Blank() {
			if e.Lines = append(e.Lines, line); e.At.Line == 0 {
				e.At = line.At()
			}
		}
	}
	return nil
}
