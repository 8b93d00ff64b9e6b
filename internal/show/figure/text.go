package figure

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

// A pen writes one line of plain text.
type pen struct {
	size   vg.Length
	weight xfont.Weight
	colour color.Color
}

var (
	titlePen = pen{size: 9, weight: xfont.WeightBold, colour: ink}
	labelPen = pen{size: 9.5, colour: ink}
	tickPen  = pen{size: 8.5, colour: ink}
	notePen  = pen{size: 7.5, colour: ink}
)

// An anchor is how far along a text its position is.
type anchor vg.Length

const (
	left   anchor = 0
	centre anchor = 0.5
	right  anchor = 1
)

func (p pen) face() font.Face {
	return fonts.Lookup(font.Font{Typeface: "Liberation", Variant: "Sans", Weight: p.weight}, p.size)
}

func lacks(face font.Face, r rune) bool {
	glyph, err := face.Face.GlyphIndex(nil, r)
	return err != nil || glyph == 0
}

// width allows a full square for a character that the font lacks, as a browser finds it elsewhere.
func (p pen) width(text string) vg.Length {
	face := p.face()
	var lacking vg.Length
	known := strings.Map(func(r rune) rune {
		if lacks(face, r) {
			lacking += p.size
			return -1
		}
		return r
	}, legible(text))
	return face.Width(known) + lacking
}

func (p pen) widest(texts []string) vg.Length {
	var widest vg.Length
	for _, text := range texts {
		widest = max(widest, p.width(text))
	}
	return widest
}

// fit shortens a text from the middle, since long names tend to differ at their ends.
func (p pen) fit(text string, room vg.Length) string {
	runes := []rune(legible(text))
	text = string(runes)
	for keep := len(runes) - 1; keep >= 0 && p.width(text) > room; keep-- {
		text = elide(runes, keep)
	}
	return text
}

func elide(runes []rune, keep int) string {
	return string(runes[:keep-keep/2]) + "…" + string(runes[len(runes)-keep/2:])
}

// legible bounds a name's length, and replaces what XML forbids or a line cannot hold.
func legible(text string) string {
	const longest = 120
	runes := []rune(text)
	if len(runes) > longest {
		text = elide(runes, longest-1)
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// write centres the text's capitals on the height of at.
func (p pen) write(c draw.Canvas, at vg.Point, a anchor, text string) {
	if text == "" {
		return
	}
	const capHeight = 0.7
	c.SetColor(p.colour)
	c.FillString(p.face(), at.Sub(xy(vg.Length(a)*p.width(text), capHeight*p.size/2)), legible(text))
}

// writeUp centres a text on at, reading upwards.
func (p pen) writeUp(c draw.Canvas, at vg.Point, text string) {
	c.Push()
	defer c.Pop()
	c.Translate(at)
	c.Rotate(math.Pi / 2)
	p.write(c, vg.Point{}, centre, text)
}
