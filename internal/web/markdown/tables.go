package markdown

import (
	"bytes"
	"regexp"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// tableParser is goldmark's, except that a bar inside a formula or a code span,
// as in $|w|$ or `a|b`, does not end the cell.
//
// Goldmark finds the cells in a copy of the source in which those bars are
// masked. A cell is only a pair of offsets, so its text still comes from the original.
type tableParser struct{}

var (
	maskedSourceKey = parser.NewContextKey()
	delimiterRow    = regexp.MustCompile(`^\s*\|?(?:\s*:?-+:?\s*\|)*\s*:?-+:?\s*\|?\s*$`)
	// An escape is matched too, so that \$ does not open a formula.
	formulaOrCode = regexp.MustCompile("\\\\.|``.+?``|`[^`]+`|" + displayFormula + "|" + inlineFormula)
)

func (tableParser) Transform(paragraph *ast.Paragraph, reader text.Reader, pc parser.Context) {
	masked, ok := pc.Get(maskedSourceKey).([]byte)
	if !ok {
		masked = bytes.Clone(reader.Source())
		pc.Set(maskedSourceKey, masked)
	}
	var rows [][]byte
	columns := 0
	for _, line := range paragraph.Lines().Sliced(0, paragraph.Lines().Len()) {
		row := masked[line.Start:line.Stop]
		rows = append(rows, row)
		if columns == 0 && delimiterRow.Match(row) {
			columns = countCells(row)
		}
	}
	for _, row := range rows {
		// A row that fits the table as it stands is left alone. In |q|$|r|$|, each $ is a stack symbol.
		if columns > 0 && countCells(row) != columns {
			maskBars(row)
		}
	}
	extension.NewTableParagraphTransformer().Transform(paragraph, text.NewReader(masked), pc)
}

func countCells(row []byte) int {
	row = bytes.TrimSpace(row)
	row = bytes.TrimPrefix(row, []byte("|"))
	row = bytes.TrimSuffix(row, []byte("|"))
	return 1 + bytes.Count(row, []byte("|")) - bytes.Count(row, []byte(`\|`))
}

// maskBars leaves an escaped bar, since goldmark must see it to drop the backslash in a code span.
func maskBars(row []byte) {
	for _, span := range formulaOrCode.FindAllIndex(row, -1) {
		for i := span[0] + 1; i < span[1]; i++ {
			if row[i] == '|' && row[i-1] != '\\' {
				row[i] = '!'
			}
		}
	}
}
