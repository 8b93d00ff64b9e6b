package rows

import (
	"errors"
	"fmt"
	"iter"

	"github.com/desim/desim/internal/read/cell"
)

var errNoHeader = errors.New("the file starts with no header; it needs a row of column names, then a row for each flight")

// A Table is the rows under a header, whatever the format they came in.
type Table struct {
	Header      Header
	DecimalMark byte     // the one that is usual in the format
	Epoch       cell.Day // from which a date that is a number counts
	Place       string   // the member and sheet it lies in, to put before a message
	// Remark gives what a summary must add about how the rows were read. Call it after Each.
	Remark func() string

	rows     iter.Seq2[*Row, error]
	unpacker *unpacker // the outermost stream that it is unpacked from, if any
}

// Each visits the rows that are not empty, up to the first error. A row is valid
// until the next one. If damage to an archive garbled a row, the error says so instead.
func (t *Table) Each(visit func(*Row) error) error {
	for r, err := range t.rows {
		if err == nil {
			err = visit(r)
		}
		if err == nil {
			continue
		}
		if t.unpacker != nil && t.unpacker.isDamaged() {
			return errDamaged
		}
		return err
	}
	return nil
}

// locate says in which member and sheet an error arose.
func (t *Table) locate(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s%w", t.Place, err)
}
