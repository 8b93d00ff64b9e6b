package chart

import (
	"bytes"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// The sizes of figures.
const (
	FigureWidth = 7 * vg.Inch   // the text width of a two-column paper
	NarrowWidth = 3.5 * vg.Inch // a phone shows this at about its true size
	dpi         = 300
)

// A Picture can paint itself on a canvas of either width, and of the height that it asks for.
type Picture interface {
	Height(width vg.Length) vg.Length
	Paint(draw.Canvas)
}

func narrow(width vg.Length) bool { return width < (FigureWidth+NarrowWidth)/2 }

// SVG renders a picture as vectors.
func SVG(p Picture, width vg.Length) ([]byte, error) {
	svg, err := encode(p, vgsvg.New(width, p.Height(width)))
	return portable(svg), err
}

// PNG renders a picture as pixels.
func PNG(p Picture, standIns StandIns) ([]byte, error) {
	p = noted{p, standIns}
	return encode(p, vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(FigureWidth, p.Height(FigureWidth)), vgimg.UseDPI(dpi))})
}

// PDF renders a picture as vectors and text, with its fonts embedded.
func PDF(p Picture, standIns StandIns) ([]byte, error) {
	p = noted{p, standIns}
	return encode(p, newPDFCanvas(FigureWidth, p.Height(FigureWidth)))
}

func encode(p Picture, format vg.CanvasWriterTo) ([]byte, error) {
	c := draw.New(format)
	Fill(c, White, c.Path())
	p.Paint(c)
	var out bytes.Buffer
	_, err := format.WriteTo(&out)
	return out.Bytes(), err
}

// portable names fonts with the same widths, for a reader who lacks ours. The
// quote keeps it to attributes, for quotes in text are escaped.
func portable(svg []byte) []byte {
	const ours = `"font-family:Liberation Sans`
	return bytes.ReplaceAll(svg, []byte(ours), []byte(ours+",Arial,Helvetica,sans-serif"))
}
