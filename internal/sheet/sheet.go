// Package sheet reads and writes tables as spreadsheets really save them, for
// exercises, rosters and grades.
package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
)

// A Row's number counts from 1, empty rows included, as a spreadsheet shows it.
type Row struct {
	Number int
	Cells  []Cell
}

// A Cell's text has no surrounding space.
type Cell struct {
	Text string
	// Fault is set if the cell cannot hold what was typed into it.
	Fault string
}

// A Table is the rows from a header on. Any title above it is dropped.
type Table struct {
	Name   string // the worksheet's, if there are several
	Header Row
	Rows   []Row
}

// titleRows is how far down a header is looked for.
const titleRows = 20

// ReadCSV finds the separator under which one of the first rows is a header,
// and of those the one that gives it the most columns.
func ReadCSV(text string, isHeader func(Row) bool) (Table, bool) {
	best, width := ',', 0
	for _, separator := range ",;\t|" {
		if table, ok := findTable(csvRows(text, separator, titleRows), isHeader); ok && len(table.Header.Cells) > width {
			best, width = separator, len(table.Header.Cells)
		}
	}
	if width == 0 {
		return Table{}, false
	}
	return findTable(csvRows(text, best, -1), isHeader)
}

func findTable(rows []Row, isHeader func(Row) bool) (Table, bool) {
	for i, row := range rows[:min(len(rows), titleRows)] {
		if isHeader(row) {
			return Table{Header: row, Rows: rows[i+1:]}, true
		}
	}
	return Table{}, false
}

// csvRows reads up to limit rows that are not empty, or all for a negative limit.
func csvRows(text string, separator rune, limit int) []Row {
	text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, true, separator != '\t'
	var rows []Row
	for inCells := 0; len(rows) != limit; {
		start := reader.InputOffset()
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return append(rows, Row{Cells: []Cell{{Text: "?", Fault: err.Error()}}})
		}
		line, _ := reader.FieldPos(0)
		row := newRow(line-inCells, record)
		breaks := strings.Count(strings.Join(record, ""), "\n")
		// With lazy quotes, one that is never closed swallows the rows after it.
		if breaks > 0 && strings.Count(text[start:reader.InputOffset()], `"`)%2 == 1 {
			for i, cell := range record {
				if strings.Contains(cell, "\n") && i < len(row.Cells) {
					row.Cells[i].Fault = "a quotation mark in this cell is never closed"
				}
			}
		}
		if inCells += breaks; len(row.Cells) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

// newRow drops the empty cells at the end.
func newRow(number int, texts []string) Row {
	row := Row{Number: number}
	used := 0
	for i, text := range texts {
		text = unguarded(strings.Trim(text, " \t\n\u00a0\u200b\ufeff"))
		if row.Cells = append(row.Cells, Cell{Text: text}); text != "" {
			used = i + 1
		}
	}
	row.Cells = row.Cells[:used]
	return row
}

const formulaStarts = "=+-@\t\r"

// unguarded removes what people and exports add to keep a cell as text: the
// apostrophe in '+1, and the formula in ="0011".
func unguarded(text string) string {
	if len(text) > 1 && text[0] == '\'' && strings.ContainsAny(text[1:2], formulaStarts+"0") && strings.Count(text, "'") == 1 {
		return text[1:]
	}
	if inside, ok := strings.CutPrefix(text, `="`); ok && inside != "" && strings.Index(inside, `"`) == len(inside)-1 {
		return strings.TrimSuffix(inside, `"`)
	}
	return text
}

// WriteCSV puts an apostrophe before any cell that a spreadsheet would run as a
// formula. None of our numbers is negative, so they are unaffected.
func WriteCSV(w io.Writer, rows [][]string) error {
	out := csv.NewWriter(w)
	for _, row := range rows {
		guarded := make([]string, len(row))
		for i, text := range row {
			if start := strings.TrimLeft(text, " \n"); start != "" && strings.ContainsAny(start[:1], formulaStarts) {
				text = "'" + text
			}
			guarded[i] = text
		}
		if err := out.Write(guarded); err != nil {
			return fmt.Errorf("writing CSV: %w", err)
		}
	}
	out.Flush()
	return out.Error()
}
