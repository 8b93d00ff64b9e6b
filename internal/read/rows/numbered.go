package rows

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/read/cell"
)

// timestamp is loose, as it only tells a flight's row from a header or a title.
var timestamp = regexp.MustCompile(`^[^,;|\t]{0,20}\d:\d\d[^,;|\t]{0,20}$|^\d{4}[zZ+]`)

func isDatum(text string) bool { return cell.IsValue(text) || timestamp.MatchString(cell.Trim(text)) }

// findNumberedText is findNumbered under the separator that shows the most times.
func (c headerClues) findNumberedText(head []byte, offset int, separators []rune) (best headerCandidate, ok bool) {
	most := 0
	for _, separator := range separators {
		var lines [][]string
		var offsets []int
		at := offset
		for line := range bytes.Lines(head[offset:]) {
			// Spaces cannot leave a cell out, so there a short line is no flight.
			if cells := splitLine(line, separator); len(bytes.Trim(line, ",;\t| \n")) > 0 && (separator != spaces || len(cells) >= c.timeColumn) {
				lines, offsets = append(lines, cells), append(offsets, at)
			}
			if at += len(line); len(lines) == titleLines {
				break
			}
		}
		if found, times := c.findNumbered(lines); times > most {
			best, most = found, times
			best.offset, best.separator = offsets[found.offset], separator
			if separator == spaces { // every row must be as wide as the first
				best.filled = len(lines[found.offset])
			}
		}
	}
	return best, most > 0
}

// findNumbered finds where a table starts whose column of times is known by its number: at its
// header if it has one, or else at its first flight. It counts the lines with a time in that column.
func (c headerClues) findNumbered(lines [][]string) (start headerCandidate, times int) {
	if c.timeColumn < 1 {
		return start, 0
	}
	first := -1
	for i, cells := range lines {
		if len(cells) < c.timeColumn || isComment(cells[0]) {
			continue
		}
		if isDatum(cells[c.timeColumn-1]) {
			times++
		}
		// A first flight whose time is missing must not pass for a title.
		if first < 0 && slices.ContainsFunc(cells, isDatum) {
			first = i
		}
		if first >= 0 {
			start.filled = max(start.filled, len(cells))
		}
	}
	if times == 0 {
		return headerCandidate{}, 0
	}
	flight := lines[first]
	if c.namesByNumber(flight) {
		start.offset = first
		return start, times
	}
	for first > 0 && c.isUnscheduled(lines[first-1], flight) {
		first--
		start.filled = max(start.filled, len(lines[first]))
	}
	if first > 0 && len(lines[first-1]) >= len(flight) && !isComment(lines[first-1][0]) {
		start.offset, start.isGuess = first-1, !c.hasName(lines[first-1])
	} else {
		start.offset, start.isFlight = first, true
	}
	return start, times
}

// isUnscheduled reports whether a line above a flight is a flight too, with its time missing.
// A title, or a header that leaves a column unnamed, has an empty cell as well; but its others are unlike the flight's.
func (c headerClues) isUnscheduled(cells, flight []string) bool {
	due := cellAt(cells, c.timeColumn-1)
	if !due.GivesNoTime() || isComment(cellAt(cells, 0).Text) || c.hasName(cells) {
		return false
	}
	if due.Text != "" {
		return true
	}
	const spread = 3 // by how much the ids of one file differ in length
	var filled, coded, worded, longer int
	for i := range cells {
		own, below := cellAt(cells, i), cellAt(flight, i)
		if own.GivesNoTime() {
			continue
		}
		filled++
		if hasDigit(own.Text) {
			coded++
		} else if hasDigit(below.Text) {
			worded++
		}
		if len(own.Text) > len(below.Text)+spread {
			longer++
		}
	}
	return filled > 0 && (coded > 0 || worded == 0) && (filled > 1 || longer == 0)
}

func cellAt(cells []string, i int) cell.Cell {
	if i >= len(cells) {
		return cell.Cell{}
	}
	return cell.Cell{Text: cell.Trim(cells[i])}
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// hasName reports whether a line has a name that is sought, and is no column's number.
func (c headerClues) hasName(cells []string) bool {
	return slices.ContainsFunc(cells, func(name string) bool { return cell.IsFilled(name) && !isDatum(name) && c.names[nameKey(name)] })
}

// isComment knows "# text" and "%text", but not the flight #12.
func isComment(text string) bool {
	rest := strings.TrimLeft(text, "#%")
	return rest != text && (rest == "" || rest[0] < '0' || rest[0] > '9')
}

// namesByNumber knows a header that has numbers among its names: 0,1,2 as pandas writes it, or id,1,2.
func (c headerClues) namesByNumber(cells []string) bool {
	names := newHeader(cells, 0).filled()
	if c.hasName(names) {
		return true
	}
	first, err := strconv.Atoi(names[0])
	for i, name := range names {
		if name != strconv.Itoa(first+i) {
			return false
		}
	}
	return err == nil && first <= 1 && len(names) > 1
}

// numberedHeader stands for the header that a table lacks.
func numberedHeader(width, firstLine int) Header {
	h := Header{Line: firstLine, isNumbered: true}
	for i := range width {
		h.Names = append(h.Names, strconv.Itoa(i+1))
	}
	return h
}
