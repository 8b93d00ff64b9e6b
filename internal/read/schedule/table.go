package schedule

import (
	"errors"
	"fmt"
	"iter"
)

var errNoHeader = errors.New("the file starts with no header; it needs a row of column names, then a row for each flight")

// A table is the rows under a header, whatever the format they came in.
type table struct {
	header header
	// rows yields each row that is not empty. A row is valid until the next one.
	rows        iter.Seq2[*row, error]
	decimalMark byte
	epoch       day           // from which a date that is a number counts
	remark      func() string // what the summary must own up to, once the rows are read
	place       string        // the member and sheet it lies in, to put before a message
	packing     *unpacker     // the outermost stream that it is unpacked from, if any
}

// blame puts an error in a row down to damage, if that is what garbled the row.
func (t *table) blame(err error) error {
	if t.packing != nil && t.packing.isDamaged() {
		return errDamaged
	}
	return err
}

// locate says in which member and sheet an error arose.
func (t *table) locate(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s%w", t.place, err)
}
