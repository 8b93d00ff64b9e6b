package rows

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
)

// spaces is the separator of text whose cells have any run of spaces or tabs between them.
const spaces rune = -1

var spacedCell = regexp.MustCompile(`"(?:[^"]|"")*"|\S+`)

// splitSpaced appends the cells of a line. One that holds a space is in quotes, or is a time such as 2:05 PM.
func splitSpaced(cells []string, line string) []string {
	var words []string
	if strings.Contains(line, `"`) {
		words = spacedCell.FindAllString(line, -1)
	} else {
		words = strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || r == '\t' || r == '\n' })
	}
	for i, word := range words {
		switch {
		case len(word) > 1 && word[0] == '"' && word[len(word)-1] == '"':
			cells = append(cells, strings.ReplaceAll(word[1:len(word)-1], `""`, `"`))
		case i > 0 && isMeridiem(word) && twelveHour.MatchString(words[i-1]):
			cells[len(cells)-1] += " " + word
		default:
			cells = append(cells, word)
		}
	}
	return cells
}

var twelveHour = regexp.MustCompile(`^(0?\d|1[0-2]):\d\d(:\d\d)?$`)

func isMeridiem(word string) bool {
	word = strings.ReplaceAll(word, ".", "")
	return strings.EqualFold(word, "am") || strings.EqualFold(word, "pm")
}

// splitLine gives the cells of one line, as well as it can.
func splitLine(line []byte, separator rune) []string {
	if separator == spaces {
		return splitSpaced(nil, string(line))
	}
	cells, _ := parseLoosely(line, separator)
	return cells
}

// spacedRecord refuses a row of another width than the first: nothing shows which of its cells have moved.
func (d *delimited) spacedRecord() ([]string, error) {
	if err := d.text.startRow(); err != nil {
		return nil, d.explainLongRow(err)
	}
	line := string(bytes.TrimSpace(d.text.row))
	d.cells = splitSpaced(d.cells[:0], line)
	switch {
	case d.width == 0 || len(d.cells) == 0:
	case isComment(line) || noteLabel.MatchString(line) || len(d.cells) != d.width && noteMark.MatchString(line):
		return append(d.cells[:0], line), nil
	case len(d.cells) != d.width:
		return nil, d.atRow(fmt.Errorf(`with spaces as the separator, the first row has %d cells and this one %d; `+
			`write "" for an empty cell, and put quotes around one that holds a space`, d.width, len(d.cells)))
	}
	return d.cells, nil
}
