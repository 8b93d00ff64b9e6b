package figure

import (
	"bytes"
	"slices"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

const (
	sheetWidth = 7 * vg.Inch // the text width of a two-column paper
	dpi        = 300
)

// A picture can paint itself on a canvas of the sheet's width and its own height.
type picture interface {
	height() vg.Length
	paint(draw.Canvas)
}

// A drawing is a figure before it is rendered.
type drawing struct {
	title   string
	caption []string // sentences; empty ones are dropped
	picture picture
}

func (d *drawing) render(name string) (Figure, error) {
	height := d.picture.height()
	svg, err := d.encode(vgsvg.New(sheetWidth, height))
	if err != nil {
		return Figure{}, err
	}
	png, err := d.encode(newRaster(height))
	if err != nil {
		return Figure{}, err
	}
	caption := strings.Join(slices.DeleteFunc(d.caption, func(s string) bool { return s == "" }), " ")
	return Figure{Name: name, Title: d.title, Caption: caption, SVG: portable(svg), PNG: png}, nil
}

func (d *drawing) encode(format vg.CanvasWriterTo) ([]byte, error) {
	c := draw.New(format)
	fill(c, white, c.Path())
	d.picture.paint(c)
	var out bytes.Buffer
	_, err := format.WriteTo(&out)
	return out.Bytes(), err
}

// A raster is a PNG canvas that shows a box, not a blank, for a character that the font lacks.
type raster struct{ vgimg.PngCanvas }

func newRaster(height vg.Length) raster {
	return raster{vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(sheetWidth, height), vgimg.UseDPI(dpi))}}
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
