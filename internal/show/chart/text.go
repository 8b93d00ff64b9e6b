package chart

import (
	"image/color"
	"math"
	"strings"
	"unicode"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var fonts = font.NewCache(liberation.Collection())

// A Pen writes one line of plain text.
type Pen struct {
	Size   vg.Length
	weight xfont.Weight
	Colour color.Color
}

// The pens, by what they write.
var (
	titlePen = Pen{Size: 9, weight: xfont.WeightBold, Colour: Ink}
	labelPen = Pen{Size: 9.5, Colour: Ink}
	TickPen  = Pen{Size: 8.5, Colour: Ink}
	NotePen  = Pen{Size: 7.5, Colour: Ink}
)

// An Anchor is how far along a text its position is.
type Anchor vg.Length

// The anchors.
const (
	Left   Anchor = 0
	Centre Anchor = 0.5
	Right  Anchor = 1
)

func (p Pen) face() font.Face {
	return fonts.Lookup(font.Font{Typeface: "Liberation", Variant: "Sans", Weight: p.weight}, p.Size)
}

func lacks(face font.Face, r rune) bool {
	glyph, err := face.Face.GlyphIndex(nil, r)
	return err != nil || glyph == 0
}

// Width allows a full square for a character that the font lacks, as a browser finds it elsewhere.
func (p Pen) Width(text string) vg.Length {
	face := p.face()
	var lacking vg.Length
	known := strings.Map(func(r rune) rune {
		if lacks(face, r) {
			lacking += p.Size
			return -1
		}
		return r
	}, Legible(text))
	return face.Width(known) + lacking
}

func (p Pen) widest(texts []string) vg.Length {
	var widest vg.Length
	for _, text := range texts {
		widest = max(widest, p.Width(text))
	}
	return widest
}

// Fit shortens a text from the middle, since long names tend to differ at their ends.
func (p Pen) Fit(text string, room vg.Length) string {
	runes := []rune(Legible(text))
	text = string(runes)
	for keep := len(runes) - 1; keep >= 0 && p.Width(text) > room; keep-- {
		text = elide(runes, keep)
	}
	return text
}

func elide(runes []rune, keep int) string {
	return string(runes[:keep-keep/2]) + "…" + string(runes[len(runes)-keep/2:])
}

const longestLine = 120 // characters

// Legible bounds a name's length, and replaces what XML forbids or a line cannot hold.
func Legible(text string) string {
	runes := []rune(text)
	if len(runes) > longestLine {
		text = elide(runes, longestLine-1)
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// Write centres the text's capitals on the height of at.
func (p Pen) Write(c draw.Canvas, at vg.Point, a Anchor, text string) {
	if text == "" {
		return
	}
	const capHeight = 0.7
	if m, ok := c.Canvas.(markingCanvas); ok {
		text = m.mark(Legible(text))
	}
	c.SetColor(p.Colour)
	c.FillString(p.face(), at.Sub(XY(vg.Length(a)*p.Width(text), capHeight*p.Size/2)), Legible(text))
}

// writeUp centres the first line on at, reading upwards.
func (p Pen) writeUp(c draw.Canvas, at vg.Point, lines []string) {
	c.Push()
	defer c.Pop()
	c.Translate(at)
	c.Rotate(math.Pi / 2)
	p.writeLines(c, vg.Point{}, Centre, lines)
}
