package rows

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/desim/desim/internal/input"
)

// A savedValue is what a workbook stores beside a formula. A script that writes
// a formula does not compute it, and stores nothing or 0.
type savedValue uint8

const (
	noValue savedValue = iota
	zeroValue
	someValue
)

const computeFormulas = "have a spreadsheet program recalculate and save the workbook, or write values in place of the formulas"

type formula struct {
	column int
	saved  savedValue
}

func savedAs(value []byte, kind cellType) savedValue {
	switch value = bytes.TrimSpace(value); {
	case len(value) == 0 && kind != textCell: // a formula may well give the empty text
		return noValue
	case kind == numberCell && len(bytes.Trim(value, "0.")) == 0:
		return zeroValue
	}
	return someValue
}

// A formulaCheck finds the formulas that were never computed, in the cells that
// are read. Those in other columns, or in rows that are left out, stop nothing.
type formulaCheck struct {
	header            Header
	awaitsCalculation bool
	columns           []formulaColumn
	row               sheetRow // the current one
	inHeader          string   // a cell of the header that has no value
	fault             error    // the first cell read that has no value
	hasRows           bool
}

type formulaColumn struct {
	isRead    bool
	hasResult bool // some formula has a value other than 0
	zeroLine  int  // the first that was read with a formula of value 0
	emptyLine int  // the first that looks empty, for want of its formulas' values
}

func newFormulaCheck(header Header, inHeader []formula, awaitsCalculation bool) *formulaCheck {
	f := &formulaCheck{header: header, awaitsCalculation: awaitsCalculation, columns: make([]formulaColumn, len(header.Names))}
	if i := slices.IndexFunc(inHeader, func(c formula) bool { return c.saved == noValue || c.saved == zeroValue && awaitsCalculation }); i >= 0 {
		f.inHeader = fmt.Sprint(columnLetters(inHeader[i].column), header.Line)
	}
	return f
}

// enter moves on to a row.
func (f *formulaCheck) enter(r sheetRow, filled bool) {
	f.row, f.hasRows = r, f.hasRows || filled
	for _, c := range r.formulas {
		if c.column >= len(f.columns) {
			break
		}
		column := &f.columns[c.column]
		column.hasResult = column.hasResult || c.saved == someValue
		if c.saved == noValue && !filled {
			column.emptyLine = cmp.Or(column.emptyLine, r.line)
		}
	}
}

// read notes that a cell of the current row is used.
func (f *formulaCheck) read(column int) {
	f.columns[column].isRead = true
	switch i := slices.IndexFunc(f.row.formulas, func(c formula) bool { return c.column == column }); {
	case i < 0:
	case f.row.formulas[i].saved == zeroValue:
		f.columns[column].zeroLine = cmp.Or(f.columns[column].zeroLine, f.row.line)
	case f.row.formulas[i].saved == noValue && f.fault == nil:
		f.fault = f.refuse(column, f.row.line, "no value is saved with it")
	}
}

// verdict refuses what the rows so far show to be uncomputed.
func (f *formulaCheck) verdict() error {
	if f.fault != nil {
		return f.fault
	}
	for i, c := range f.columns {
		switch {
		case c.emptyLine > 0 && (c.isRead || !f.hasRows):
			return f.refuse(i, c.emptyLine, "no value is saved with it")
		case c.zeroLine > 0 && !c.hasResult && f.awaitsCalculation:
			return f.refuse(i, c.zeroLine, "the 0 saved with it is a placeholder")
		}
	}
	return nil
}

func (f *formulaCheck) refuse(column, line int, why string) error {
	return fmt.Errorf("row %d, column %s: the formula in %s%[1]d was never computed, and %[4]s; %s",
		line, input.Quote(f.header.Names[column]), columnLetters(column), why, computeFormulas)
}

// doubt speaks of a formula that may have been computed, or may not matter.
func (f *formulaCheck) doubt() string {
	if f.inHeader != "" {
		return fmt.Sprintf("; the header's formula in %s was never computed, so its column lacks its name: %s", f.inHeader, computeFormulas)
	}
	for i, c := range f.columns {
		if c.zeroLine > 0 && (f.awaitsCalculation || !c.hasResult) {
			return fmt.Sprintf("; the formula in %s%d is read as its saved value, 0: if it was never computed, %s", columnLetters(i), c.zeroLine, computeFormulas)
		}
	}
	return ""
}
