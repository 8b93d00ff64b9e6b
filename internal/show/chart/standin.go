package chart

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A StandIn is a mark, such as [1], that a PNG or a PDF shows for text that the font lacks.
// An SVG needs none, for a browser finds the characters in another font.
type StandIn struct{ Mark, Text string }

// StandIns are in the order of their marks.
type StandIns []StandIn

// For gives the stand-ins that the picture in an SVG needs. It adds those that
// are new, so that a text has the same mark in every picture.
func (all *StandIns) For(svg []byte) StandIns {
	needed := map[string]bool{}
	replaceLacking(string(svg), func(text string) string {
		if !needed[text] && all.index(text) < 0 {
			*all = append(*all, StandIn{fmt.Sprintf("[%d]", len(*all)+1), text})
		}
		needed[text] = true
		return ""
	})
	return slices.DeleteFunc(slices.Clone(*all), func(s StandIn) bool { return !needed[s.Text] })
}

func (all *StandIns) index(text string) int {
	return slices.IndexFunc(*all, func(s StandIn) bool { return s.Text == text })
}

// replaceLacking replaces each stretch of characters that the font lacks, with any spaces, joiners and ellipses within it.
func replaceLacking(text string, replace func(string) string) string {
	face := TickPen.face()
	lacking := func(r rune) bool { return r >= utf8.RuneSelf && lacks(face, r) }
	var out strings.Builder
	for {
		start := strings.IndexFunc(text, lacking)
		if start < 0 {
			return out.String() + text
		}
		end := start
		for i, r := range text[start:] {
			if lacking(r) {
				end = start + i + utf8.RuneLen(r)
			} else if r != ' ' && r != '…' && !unicode.Is(unicode.Cf, r) {
				break
			}
		}
		out.WriteString(text[:start] + replace(text[start:end]))
		text = text[end:]
	}
}

// A markingCanvas has pens write stand-ins.
type markingCanvas struct {
	vg.Canvas
	standIns StandIns
}

func (m markingCanvas) mark(text string) string {
	return replaceLacking(text, func(lacking string) string {
		if i := m.standIns.index(lacking); i >= 0 {
			return m.standIns[i].Mark
		}
		return "□"
	})
}

// noted is a picture with stand-ins, over a note that gives their code points.
type noted struct {
	Picture
	standIns StandIns
}

func (n noted) note(width vg.Length) (lines []string) {
	if len(n.standIns) == 0 {
		return nil
	}
	const mostLines = 3 // for each
	lines = []string{"Numbers in brackets stand for characters that this font lacks. The report and the SVG show them."}
	for _, s := range n.standIns {
		entry := s.Mark
		for _, r := range s.Text {
			entry += fmt.Sprintf(" %U", r)
		}
		if last := len(lines) - 1; last > 0 && NotePen.holds(lines[last]+";  "+entry, width-2*Margin) {
			lines[last] += ";  " + entry
		} else {
			lines = append(lines, NotePen.wrap(entry, width-2*Margin, mostLines)...)
		}
	}
	return lines
}

func (n noted) Height(width vg.Length) vg.Length {
	height := n.Picture.Height(width)
	if lines := n.note(width); lines != nil {
		height += NotePen.depth(len(lines)) + Margin
	}
	return height
}

func (n noted) Paint(c draw.Canvas) {
	width := c.Size().X
	c.Canvas, c.Min.Y = markingCanvas{c.Canvas, n.standIns}, c.Max.Y-n.Picture.Height(width)
	n.Picture.Paint(c)
	NotePen.writeLines(c, XY(Margin, c.Min.Y-NotePen.Size/2), Left, n.note(width))
}
