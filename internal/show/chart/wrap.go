package chart

import (
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// holds reports whether a text can be written whole on one line.
func (p Pen) holds(text string, room vg.Length) bool {
	return utf8.RuneCountInString(text) <= longestLine && p.Width(text) <= room
}

// wrap breaks a text into at most so many lines, between words where it can.
// Only the last line is ever shortened.
func (p Pen) wrap(text string, room vg.Length, most int) (lines []string) {
	for len(lines) < most-1 && !p.holds(text, room) && text != "" {
		runes := []rune(text)
		fitting := max(sort.Search(min(len(runes), longestLine), func(n int) bool { return !p.holds(string(runes[:n+1]), room) }), 1)
		end := fitting
		for i, r := range slices.Backward(runes[:min(fitting+1, len(runes))]) {
			if r == ' ' && i > 0 {
				end = i
				break
			}
		}
		lines, text = append(lines, string(runes[:end])), strings.TrimLeft(string(runes[end:]), " ")
	}
	if text == "" {
		return lines
	}
	return append(lines, p.Fit(text, room))
}

// depth is the height of so many lines.
func (p Pen) depth(lines int) vg.Length { return 1.2 * p.Size * vg.Length(lines) }

// extra is what lines need beyond the room for one.
func (p Pen) extra(lines []string) vg.Length { return p.depth(max(len(lines)-1, 0)) }

// writeLines writes the first line at a point, and the others below it.
func (p Pen) writeLines(c draw.Canvas, at vg.Point, a Anchor, lines []string) {
	for i, line := range lines {
		p.Write(c, at.Sub(XY(0, p.depth(i))), a, line)
	}
}
