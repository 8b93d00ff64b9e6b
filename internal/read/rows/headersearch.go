package rows

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/desim/desim/internal/read/cell"
)

// titleLines is how many lines with text are searched for the header.
const titleLines = 100

// separatorLine is Excel's way to declare a separator. Saving the file again pads it.
var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([\t -!#-~])"?[,;\t ]*\n`)

// headerClues are what a request knows of the header.
type headerClues struct {
	names      map[string]bool // the nameKey of each name sought
	timeColumn int
}

// A headerCandidate is one reading of one line as the header.
type headerCandidate struct {
	offset    int // where it starts: a byte of text, or a row of a sheet
	separator rune
	sought    int  // how many of its cells are among the names sought
	filled    int  // how many are not empty
	hasValues bool // whether any is a number or a time
	isFlight  bool // the table has no header and starts here, and filled is its width
	isGuess   bool // only its place above the first time makes it the header
}

// findHeader picks the line and the separator that show the most sought names.
// Where none shows any, it picks the widest, for an error to list its columns.
func findHeader(head []byte, clues headerClues) (headerCandidate, bool) {
	separators, offset := []rune(",;\t|"), 0
	if declared := separatorLine.FindSubmatch(head); declared != nil {
		separators, offset = bytes.Runes(declared[1]), len(declared[0])
	}
	if clues.timeColumn > 0 {
		if numbered, ok := clues.findNumberedText(head, offset, append(separators, spaces)); ok {
			return numbered, true
		}
	}
	best := bestLine(head, offset, separators, clues.names)
	// Names hold spaces too, so those separate only where nothing else does.
	if best.sought == 0 && (best.filled == 1 || best.hasValues) {
		if spaced := bestLine(head, offset, []rune{spaces}, clues.names); spaced.sought > 0 && !spaced.hasValues {
			return spaced, true
		}
	}
	return best, best.filled > 0
}

func bestLine(head []byte, offset int, separators []rune, sought map[string]bool) (best headerCandidate) {
	tried := 0
	for line := range bytes.Lines(head[offset:]) {
		if len(bytes.Trim(line, ",;\t| \n")) > 0 {
			for _, separator := range separators {
				if c := lineCandidate(head, offset, separator, sought); c.betterThan(best) {
					best = c
				}
			}
			if tried++; tried == titleLines {
				break
			}
		}
		offset += len(line)
	}
	return best
}

func lineCandidate(head []byte, offset int, separator rune, sought map[string]bool) headerCandidate {
	cells, err := newParser(bytes.NewReader(head[offset:]), separator).Read()
	if err != nil { // as it is for spaces, which the parser does not take
		line, _, _ := bytes.Cut(head[offset:], []byte("\n"))
		cells = splitLine(line, separator) // the table reports a header that is misquoted
	}
	c := newCandidate(cells, sought)
	c.offset, c.separator = offset, separator
	return c
}

func newCandidate(cells []string, sought map[string]bool) headerCandidate {
	var c headerCandidate
	for _, text := range cells {
		if cell.IsFilled(text) {
			c.filled++
			if sought[nameKey(text)] {
				c.sought++
			}
		}
	}
	c.hasValues = slices.ContainsFunc(cells, cell.IsValue)
	return c
}

// betterThan compares a candidate with one from the same line or above it.
func (c headerCandidate) betterThan(above headerCandidate) bool {
	switch {
	case c.hasValues && c.filled <= above.filled:
		return false // a row of data, even if one of its cells is a name sought
	case c.sought != above.sought:
		return c.sought > above.sought
	case c.hasValues && above.filled > 1:
		return false // a row of data with a cell too many
	}
	return c.filled > above.filled
}
