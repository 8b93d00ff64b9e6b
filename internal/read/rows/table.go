package rows

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/desim/desim/internal/read/cell"
)

var errNoHeader = errors.New("the file starts with no header; it needs a row of column names, then a row for each flight")

// A Table is the rows under a header, whatever the format they came in.
type Table struct {
	Header      Header
	DecimalMark byte     // the one that is usual in the format
	Epoch       cell.Day // from which a date that is a number counts
	Place       string   // the member and sheet it lies in, to put before a message

	rows      iter.Seq2[*Row, error]
	footer    footer
	text      *decodedText  // nil for a sheet
	formulas  *formulaCheck // nil for text
	unpackers []*unpacker   // the streams that it is unpacked from
}

// Each visits the rows that are not empty, up to the footer or the first error. A row is valid until
// the next one. If damage to an archive or an uncomputed formula is behind an error, it says so instead.
func (t *Table) Each(visit func(*Row) error) error {
	err := t.visitRows(visit)
	if err != nil && !errors.Is(err, errTooLarge) && slices.ContainsFunc(t.unpackers, (*unpacker).isDamaged) {
		return errDamaged
	}
	if t.formulas != nil {
		return cmp.Or(t.formulas.verdict(), err)
	}
	return err
}

func (t *Table) visitRows(visit func(*Row) error) error {
	t.footer = footer{width: len(t.Header.filled()), lastLine: t.Header.Line}
	for r, err := range t.rows {
		if err != nil {
			return err
		}
		if t.footer.holds(r) {
			continue
		}
		for _, held := range t.footer.release() {
			if err := visit(held); err != nil {
				return err
			}
		}
		if err := visit(r); err != nil {
			return err
		}
	}
	return nil
}

// Remark gives what a summary must add about how the rows were read. Call it after Each.
func (t *Table) Remark() string {
	remark := t.footer.remark()
	if t.Header.isNumbered {
		remark += fmt.Sprintf("; no header, so the flights start in row %d", t.Header.Line)
	}
	if t.Header.isGuess {
		remark += fmt.Sprintf("; row %d has no time, and is taken as the header: if it is a flight, give it one", t.Header.Line)
	}
	if t.text != nil {
		return remark + t.text.remark()
	}
	return remark + t.formulas.doubt()
}

// locate says in which member and sheet an error arose, and whether garbled text may be behind it.
func (t *Table) locate(err error) error {
	switch {
	case err == nil:
		return nil
	case t.text != nil && t.text.plain.isGarbled():
		return fmt.Errorf("%s%w (%s)", t.Place, err, garbledText)
	}
	return fmt.Errorf("%s%w", t.Place, err)
}
