package chart

import (
	"bytes"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// The size of every figure.
const (
	FigureWidth = 7 * vg.Inch // the text width of a two-column paper
	dpi         = 300
)

// A Picture can paint itself on a canvas of the figure's width and its own height.
type Picture interface {
	Height() vg.Length
	Paint(draw.Canvas)
}

// SVG renders a picture as vectors.
func SVG(p Picture) ([]byte, error) {
	svg, err := encode(p, vgsvg.New(FigureWidth, p.Height()))
	return portable(svg), err
}

// PNG renders a picture as pixels.
func PNG(p Picture) ([]byte, error) { return encode(p, newRaster(p.Height())) }

func encode(p Picture, format vg.CanvasWriterTo) ([]byte, error) {
	c := draw.New(format)
	Fill(c, White, c.Path())
	p.Paint(c)
	var out bytes.Buffer
	_, err := format.WriteTo(&out)
	return out.Bytes(), err
}

// A raster is a PNG canvas that shows a box, not a blank, for a character that the font lacks.
type raster struct{ vgimg.PngCanvas }

func newRaster(height vg.Length) raster {
	return raster{vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(FigureWidth, height), vgimg.UseDPI(dpi))}}
}

func (r raster) FillString(face font.Face, at vg.Point, text string) {
	r.PngCanvas.FillString(face, at, strings.Map(func(character rune) rune {
		if lacks(face, character) {
			return '□'
		}
		return character
	}, text))
}

// portable names fonts with the same widths, for a reader who lacks ours. The
// quote keeps it to attributes, for quotes in text are escaped.
func portable(svg []byte) []byte {
	const ours = `"font-family:Liberation Sans`
	return bytes.ReplaceAll(svg, []byte(ours), []byte(ours+",Arial,Helvetica,sans-serif"))
}
