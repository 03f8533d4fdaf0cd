package derivation

import (
	"regexp"
	"slices"
	"strings"

	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/notation/worksheet"
)

// derivesSign needs only →, since the lexical layer turns every arrow into that.
var derivesSign = regexp.MustCompile(`→(?:_(?:lm|rm|[lr])|(?:lm|rm) )?|\n`)

// readChain reads S ⇒ aSb ⇒ ab, on one line or several.
func readChain(lines []scan.Text) (rows []worksheet.Row, _ error) {
	if strings.HasPrefix(lines[0].String(), "|") {
		return nil, nil
	}
	for _, form := range scan.Join(lines, "\n").SplitAt(derivesSign, -1) {
		if !form.Blank() {
			rows = append(rows, worksheet.Row{Cells: []scan.Text{form}})
		}
	}
	return rows, nil
}

// readForms returns the student's forms and their places. It supplies the start if that is left out.
func (p problem) readForms(sheet worksheet.Sheet) (forms []sententialForm, at []finding.Position, _ error) {
	rows := sheet.Entries[0].Rows
	if len(rows) > maxForms {
		return nil, nil, finding.OverLimit(maxForms, finding.Lines)
	}
	for _, row := range rows {
		text := row.Cells[0]
		form, err := sheet.SententialForm(text, p.grammar)
		if err != nil {
			return nil, nil, err
		}
		if len(form) > worksheet.MaxWordLength {
			return nil, nil, finding.OverLimit(worksheet.MaxWordLength, finding.WordSymbols).At(text.At())
		}
		forms = append(forms, form)
		at = append(at, text.At())
	}
	if !slices.Equal(forms[0], p.start()) {
		return slices.Insert(forms, 0, p.start()), slices.Insert(at, 0, at[0]), nil
	}
	return forms, at, nil
}
