package sheet

import "fmt"

// A Budget bounds the time and the memory that reading takes, since a few compressed
// bytes can stand for millions of cells. The files of one upload share one Budget.
// The zero value has spent nothing.
type Budget struct {
	rows, cells, elements, text meter
}

type limit struct {
	most int
	unit string
}

// The largest import, of 20,000 exercises with all their columns, uses at most about half of each.
var (
	rowLimit     = limit{100_000, "filled rows"}
	cellLimit    = limit{1_000_000, "cells"}
	elementLimit = limit{4_000_000, "XML elements"}
	textLimit    = limit{64 << 20, "bytes of text"}
)

// The size of a worksheet in Excel and in LibreOffice.
const (
	lastRow    = 1 << 20
	lastColumn = 1 << 14
)

type meter int

func (m *meter) spend(amount int, l limit) error {
	if *m += meter(amount); int(*m) > l.most {
		return fmt.Errorf("there are more than %d %s", l.most, l.unit)
	}
	return nil
}
