package rows

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/desim/desim/internal/read/cell"
)

var (
	// noteLabel starts a note even where a comma has split it into cells.
	noteLabel = regexp.MustCompile(`^(?i:(data )?sources?|notes?)\s*:`)
	// noteMark starts a note that is alone in its row.
	noteMark  = regexp.MustCompile(`^(?i:[#%*©]|//|-{3}|={3}|copyright\b|end of\b|\(?\d+ (rows?|records?)\b)`)
	clockTime = regexp.MustCompile(`\d:\d\d`)
)

// A footer is the notes under a table, such as "SOURCE: ...". Only the end of
// the file shows that they are under it, so until then they are held back.
type footer struct {
	width    int // the header's filled cells
	lastLine int
	held     []*Row
}

// holds takes in a row if it may be part of the footer.
func (f *footer) holds(r *Row) bool {
	setApart := r.Line > f.lastLine+1 || len(f.held) > 0
	if f.lastLine = r.Line; len(f.held) == titleLines || !f.isNote(r, setApart) {
		return false
	}
	held := newRow(len(r.keys))
	held.Line, held.Cells = r.Line, slices.Clone(r.Cells)
	f.held = append(f.held, held)
	return true
}

func (f *footer) isNote(r *Row, setApart bool) bool {
	first := slices.IndexFunc(r.Cells, cell.IsFilled)
	text, rest := cell.Trim(r.Cells[first]), r.Cells[first+1:]
	switch {
	case r.formulas != nil && len(r.formulas.row.formulas) > 0:
		return false
	case text[0] > '9' && strings.Contains(text, ":") && noteLabel.MatchString(text):
		return !slices.ContainsFunc(rest, cell.IsValue) || newCandidate(r.Cells, nil).filled < f.width && !slices.ContainsFunc(rest, clockTime.MatchString)
	case slices.ContainsFunc(rest, cell.IsFilled) || cell.IsValue(text):
		return false
	case len(f.held) > 0 && f.width > 1 && text[0] > '9':
		return true
	}
	return noteMark.MatchString(text) || setApart && f.width > 1 && isProse(text)
}

// isProse tells a sentence from a flight's id or a timestamp, which have two words of letters at most.
func isProse(text string) bool {
	words := slices.DeleteFunc(strings.Fields(text), func(word string) bool { return strings.ContainsFunc(word, unicode.IsDigit) })
	return len(words) > 2 || len(words) == 2 && !clockTime.MatchString(text)
}

// release gives up the rows held, once a flight has come after them.
func (f *footer) release() []*Row {
	held := f.held
	f.held = nil
	return held
}

func (f *footer) remark() string {
	if len(f.held) == 0 {
		return ""
	}
	return fmt.Sprintf("; the footer from row %d passed over", f.held[0].Line)
}
