package schedule

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
)

// A row is one record of the file. Its cells may share one allocation, so text that
// is kept must be copied, or it keeps the whole row alive.
type row struct {
	line  int
	cells []string
	keys  []cachedKey // by column: a sweep's queries all filter on the same few
}

type cachedKey struct {
	line int
	key  string
}

func newRow(width int) *row { return &row{keys: make([]cachedKey, width)} }

// cell returns the trimmed cell in a column: empty if the row or the file lacks it.
func (r *row) cell(c column) cell {
	if !c.exists() || c.index >= len(r.cells) {
		return cell{line: r.line, column: c.name}
	}
	return cell{text: trim(r.cells[c.index]), line: r.line, column: c.name}
}

// key returns the matchKey of the cell in a column.
func (r *row) key(c column) string {
	cached := &r.keys[c.index]
	if cached.line != r.line {
		*cached = cachedKey{r.line, matchKey(r.cell(c).text)}
	}
	return cached.key
}

// A cell is a value that knows where it came from.
type cell struct {
	text   string
	line   int
	column string
}

// isMissing knows how R, spreadsheets and databases write "no value".
func (c cell) isMissing() bool {
	switch strings.ToUpper(c.text) {
	case "", "NA", "N/A", "#N/A", "NULL":
		return true
	}
	return false
}

// refuse words an error about the cell. The complaint follows its quoted text.
func (c cell) refuse(complaint string) error {
	return fmt.Errorf("row %d, column %s: %s %s", c.line, input.Quote(c.column), input.Quote(c.text), complaint)
}

// kept returns a copy that does not keep its row alive.
func (c cell) kept() cell { return cell{strings.Clone(c.text), c.line, c.column} }

// mention names the cell in a complaint about another.
func (c cell) mention() string { return input.Quote(c.text) + " in row " + strconv.Itoa(c.line) }
