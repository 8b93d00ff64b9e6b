package report

import (
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/desim/desim/internal/input"
)

// A table is figures laid out for a person, in a terminal or on a page.
type table struct {
	Caption string
	Groups  []string // a heading over each column; neighbours with the same one share it
	Header  []string
	Rows    [][]string
	Labels  int // how many columns at the left hold names, not figures
}

func (t *table) column(group, header string) {
	t.Groups, t.Header = append(t.Groups, group), append(t.Header, header)
}

func (t *table) columns(group string, headers ...string) {
	for _, header := range headers {
		t.column(group, header)
	}
}

// width is fixed to one reading of ambiguous characters, so that output does not vary by locale.
var width = (&runewidth.Condition{StrictEmojiNeutral: true}).StringWidth

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// A span is a heading over several columns.
type span struct {
	Heading string
	Columns int
}

// Spans merges the groups of neighbouring columns. It is nil if no column has one.
func (t *table) Spans() []span {
	var spans []span
	for i, group := range t.Groups {
		if i == 0 || group != t.Groups[i-1] {
			spans = append(spans, span{Heading: input.Printable(group)})
		}
		spans[len(spans)-1].Columns++
	}
	if len(spans) == 1 && spans[0].Heading == "" {
		return nil
	}
	return spans
}

func (t *table) text() string {
	const gap = 2
	rows := [][]string{t.Header}
	rows = append(rows, t.Rows...)
	cells := make([][]string, len(t.Header)) // by column
	widths := make([]int, len(t.Header))
	for c := range cells {
		for _, row := range rows {
			cells[c] = append(cells[c], input.Printable(row[c]))
		}
		if c >= t.Labels {
			alignIntervals(cells[c][1:])
		}
		for _, cell := range cells[c] {
			widths[c] = max(widths[c], width(cell))
		}
	}
	var lines []string
	if t.Caption != "" {
		lines = append(lines, wrap(t.Caption))
	}
	line, c := "", 0
	for _, s := range t.Spans() {
		room := -gap
		for _, w := range widths[c : c+s.Columns] {
			room += w + gap
		}
		widths[c] += max(width(s.Heading)-room, 0)
		line += spaces(room-width(s.Heading)) + s.Heading + spaces(gap)
		c += s.Columns
	}
	if line != "" {
		lines = append(lines, strings.TrimRight(line, " "))
	}
	for r := range rows {
		var b strings.Builder
		for c := range cells {
			cell, padding := cells[c][r], spaces(widths[c]-width(cells[c][r]))
			if c < t.Labels {
				b.WriteString(cell + padding + spaces(gap))
			} else {
				b.WriteString(padding + cell + spaces(gap))
			}
		}
		lines = append(lines, strings.TrimRight(b.String(), " "))
	}
	return strings.Join(lines, "\n")
}

// alignIntervals pads a column so that its means line up, with or without a ±.
func alignIntervals(cells []string) {
	interval := func(cell string) int {
		if i := strings.Index(cell, " ±"); i >= 0 {
			return width(cell[i:])
		}
		return 0
	}
	widest := 0
	for _, cell := range cells {
		widest = max(widest, interval(cell))
	}
	for i, cell := range cells {
		cells[i] += spaces(widest - interval(cell))
	}
}

// wrap breaks a paragraph into lines that fit a terminal, and keeps a ± with its figures.
func wrap(paragraph string) string {
	const columns = 88
	var lines []string
	line := ""
	for word := range strings.SplitSeq(strings.ReplaceAll(input.Printable(paragraph), " ± ", "\x00"), " ") {
		word = strings.ReplaceAll(word, "\x00", " ± ")
		switch {
		case line == "":
			line = word
		case width(line)+1+width(word) > columns:
			lines, line = append(lines, line), word
		default:
			line += " " + word
		}
	}
	return strings.Join(append(lines, line), "\n")
}
