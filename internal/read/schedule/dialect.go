package schedule

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/desim/desim/internal/read/clock"
)

// titleLines is how many lines with text are searched for the header.
const titleLines = 100

// separatorLine is Excel's way to declare a separator. Saving the file again pads it.
var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([\t -!#-~])"?[,;\t ]*\n`)

// A candidate is one reading of one line as the header.
type candidate struct {
	offset    int // where it starts: a byte of text, or a row of a sheet
	separator rune
	sought    int  // how many of its cells are names that the queries seek
	filled    int  // how many are not empty
	hasValues bool // whether any is a number or a time
}

// findHeader picks the line and the separator that show the most sought names.
// Where none shows any, it picks the widest, for an error to list its columns.
func findHeader(head []byte, sought map[string]bool) (best candidate, ok bool) {
	separators, offset := []rune(",;\t|"), 0
	if declared := separatorLine.FindSubmatch(head); declared != nil {
		separators, offset = bytes.Runes(declared[1]), len(declared[0])
	}
	tried := 0
	for line := range bytes.Lines(head[offset:]) {
		if len(bytes.Trim(line, ",;\t| \n")) > 0 {
			for _, separator := range separators {
				if c := lineCandidate(head, offset, separator, sought); c.beats(best) {
					best = c
				}
			}
			if tried++; tried == titleLines {
				break
			}
		}
		offset += len(line)
	}
	return best, best.filled > 0
}

func lineCandidate(head []byte, offset int, separator rune, sought map[string]bool) candidate {
	cells, err := newParser(bytes.NewReader(head[offset:]), separator).Read()
	if err != nil {
		line, _, _ := bytes.Cut(head[offset:], []byte("\n"))
		cells, _ = parseLoosely(line, separator) // the table reports a header that is misquoted
	}
	c := newCandidate(cells, sought)
	c.offset, c.separator = offset, separator
	return c
}

func newCandidate(cells []string, sought map[string]bool) candidate {
	var c candidate
	for _, cell := range cells {
		if isFilled(cell) {
			c.filled++
			if sought[squash(cell)] {
				c.sought++
			}
		}
	}
	c.hasValues = slices.ContainsFunc(cells, isValue)
	return c
}

// beats compares a candidate with one from the same line or above it.
func (c candidate) beats(above candidate) bool {
	switch {
	case c.hasValues && c.filled <= above.filled:
		return false // a flight, even if its status is "scheduled"
	case c.sought != above.sought:
		return c.sought > above.sought
	case c.hasValues && above.filled > 1:
		return false // a flight with a cell too many
	}
	return c.filled > above.filled
}

// isValue reports whether a cell is a number or a time, and so hardly a name.
func isValue(cell string) bool {
	_, isTime := clock.Parse(cell)
	return isTime || isNumber(trim(cell))
}
