package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Limits on a workbook. A sheet can claim a cell in its millionth row and
// sixteen-thousandth column at no cost in bytes.
const (
	maxUnpacked = 128 << 20
	maxRows     = 100_000
	maxCells    = 5_000_000
)

// ReadXLSX returns a table for each visible worksheet that has a header.
func ReadXLSX(data []byte, isHeader func(Row) bool) (tables []Table, err error) {
	defer func() {
		// The library trusts a workbook's indexes, and a damaged one has bad ones.
		if r := recover(); r != nil {
			tables, err = nil, errors.New("the workbook is damaged")
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, fmt.Errorf("the workbook cannot be opened: %w", err)
	}
	defer book.Close()
	cellsLeft := maxCells
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		rows, err := worksheetRows(book, name, &cellsLeft)
		if err != nil {
			return nil, fmt.Errorf("sheet %q: %w", name, err)
		}
		if table, ok := findTable(rows, isHeader); ok {
			if book.SheetCount > 1 {
				table.Name = name
			}
			tables = append(tables, table)
		}
	}
	return tables, nil
}

// worksheetRows reads each cell twice, as shown and as stored. What is shown keeps
// the zeros of 0011; what is stored gives away a date, or rounding.
func worksheetRows(book *excelize.File, name string, cellsLeft *int) ([]Row, error) {
	shown, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	defer shown.Close()
	stored, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	defer stored.Close()
	var rows []Row
	for number := 1; shown.Next() && stored.Next(); number++ {
		texts, err := shown.Columns()
		values, rawErr := stored.Columns(excelize.Options{RawCellValue: true})
		if err = errors.Join(err, rawErr); err != nil {
			return nil, err
		}
		if *cellsLeft -= len(texts); *cellsLeft < 0 || len(rows) > maxRows {
			return nil, fmt.Errorf("it has more than %d rows or %d cells", maxRows, maxCells)
		}
		row := newRow(number, texts)
		for i := range min(len(row.Cells), len(values)) {
			row.Cells[i] = reconcile(row.Cells[i], values[i])
		}
		if len(row.Cells) > 0 {
			rows = append(rows, row)
		}
	}
	return rows, shown.Error()
}

var (
	dateOrTime = regexp.MustCompile(`\d[-/:]\w|\pL[- ]\d`)
	cellError  = regexp.MustCompile(`^#(?:NAME\?|VALUE!|REF!|DIV/0!|N/A|NUM!|NULL!)$`)
)

func reconcile(c Cell, stored string) Cell {
	const asText = ": format the column as Text and type it again"
	value, err := strconv.ParseFloat(stored, 64)
	shown, shownErr := strconv.ParseFloat(c.Text, 64)
	switch {
	case cellError.MatchString(c.Text):
		c.Fault = "the spreadsheet took this for a formula" + asText
	case err != nil || c.Text == stored && !strings.ContainsAny(stored, "Ee") || c.Text == "TRUE" || c.Text == "FALSE":
	case value >= 1e15 && c.Text != stored:
		c.Fault = "the spreadsheet took this for a number, and rounded it" + asText
	case shownErr != nil && dateOrTime.MatchString(c.Text):
		c.Fault = "the spreadsheet took this for a date or a time" + asText
	case shownErr != nil || shown != value:
		c.Text = strconv.FormatFloat(value, 'f', -1, 64)
	}
	return c
}

// WriteXLSX writes one worksheet whose columns are formatted as text, so that
// what is typed into them later stays as typed.
func WriteXLSX(w io.Writer, rows [][]string) error {
	const name, textFormat = "Sheet1", 49
	book := excelize.NewFile()
	defer book.Close()
	last, err := excelize.ColumnNumberToName(len(rows[0]))
	if err != nil {
		return err
	}
	style, err := book.NewStyle(&excelize.Style{NumFmt: textFormat, Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})
	err = errors.Join(err, book.SetColStyle(name, "A:"+last, style), book.SetColWidth(name, "A", last, 22))
	for i, row := range rows {
		err = errors.Join(err, book.SetSheetRow(name, "A"+strconv.Itoa(i+1), &row))
	}
	if err != nil {
		return fmt.Errorf("building a workbook: %w", err)
	}
	return book.Write(w)
}
