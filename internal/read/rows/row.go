package rows

import "github.com/desim/desim/internal/read/cell"

// A Row is one record of the file. Its cells may share one allocation, so text that
// is kept must be copied, or it keeps the whole row alive.
type Row struct {
	Line  int
	Cells []string
	keys  []cachedKey // by column: many filters may ask for the same few

	formulas *formulaCheck // nil for text
}

type cachedKey struct {
	line int
	key  string
}

func newRow(width int) *Row { return &Row{keys: make([]cachedKey, width)} }

// Cell returns the trimmed cell in a column: empty if the row or the file lacks it.
// The table's rows are refused if it holds a formula that was never computed.
func (r *Row) Cell(c Column) cell.Cell {
	if r.formulas != nil && c.Exists() && c.Index < len(r.Cells) {
		r.formulas.read(c.Index)
	}
	return r.Peek(c)
}

// Peek is Cell for a column that no flight depends on, so its formulas stop nothing.
func (r *Row) Peek(c Column) cell.Cell {
	if !c.Exists() || c.Index >= len(r.Cells) {
		return cell.Cell{Line: r.Line, Column: c.Name}
	}
	return cell.Cell{Text: cell.Trim(r.Cells[c.Index]), Line: r.Line, Column: c.Name}
}

// Key returns the [cell.MatchKey] of the cell in a column.
func (r *Row) Key(c Column) string {
	cached := &r.keys[c.Index]
	if cached.line != r.Line {
		*cached = cachedKey{r.Line, cell.MatchKey(r.Cell(c).Text)}
	}
	return cached.key
}
