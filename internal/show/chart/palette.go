package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xFF}
}

// The colours.
var (
	White = rgb(0xFFFFFF)
	faint = rgb(0xE8E8E8)
	Pale  = rgb(0xB8B8B8)
	Grey  = rgb(0x777777)
	Ink   = rgb(0x222222)

	// Okabe and Ito's colours, less the yellow, which is lost on white.
	blue       = rgb(0x0072B2)
	vermillion = rgb(0xD55E00)
	green      = rgb(0x009E73)
	purple     = rgb(0xCC79A7)
	orange     = rgb(0xE69F00)
	sky        = rgb(0x56B4E9)
)

// A Style tells one series from the others, in print without colour too.
type Style struct {
	Colour color.NRGBA
	Dashes []vg.Length
	Marker Marker // the zero marker draws nothing
	Thin   bool
}

// Styles are as many as can be told apart.
var Styles = []Style{
	{Colour: rgb(0x444444), Dashes: []vg.Length{1.5, 2}, Marker: diamond},
	{Colour: blue, Marker: Disc},
	{Colour: vermillion, Dashes: []vg.Length{5, 2}, Marker: square},
	{Colour: green, Dashes: []vg.Length{6, 2, 1.5, 2}, Marker: triangle},
	{Colour: purple, Dashes: []vg.Length{10, 2.5}, Marker: wedge},
	{Colour: orange, Dashes: []vg.Length{3, 3}, Marker: Disc.hollowed()},
	{Colour: sky, Dashes: []vg.Length{6, 2, 1.5, 2, 1.5, 2}, Marker: square.hollowed()},
	{Colour: Grey, Dashes: []vg.Length{10, 2, 3, 2}, Marker: triangle.hollowed()},
}

// Line is how the style's curves are stroked.
func (s Style) Line() draw.LineStyle {
	line := draw.LineStyle{Color: s.Colour, Width: 1.4, Dashes: s.Dashes}
	if s.Thin {
		line.Width = 0.6
	}
	return line
}

// Hairline is the thin line of axes and rules.
func Hairline(colour color.Color) draw.LineStyle { return draw.LineStyle{Color: colour, Width: 0.6} }

// Translucent is a colour that what lies under it shows through.
func Translucent(colour color.NRGBA) color.NRGBA {
	colour.A = 0x38
	return colour
}

// diverging runs from vermillion at -1 through white to blue at 1. It deepens
// fastest near 0, so that the sign of a small value shows.
func diverging(x float64) color.NRGBA {
	end, depth := blue, math.Pow(min(math.Abs(x), 1), 0.6)
	if x < 0 {
		end = vermillion
	}
	tint := func(full uint8) uint8 { return uint8(math.Round(0xFF - depth*float64(0xFF-full))) }
	return color.NRGBA{R: tint(end.R), G: tint(end.G), B: tint(end.B), A: 0xFF}
}

// InkOn is a colour for text that can be read on a background.
func InkOn(background color.NRGBA) color.NRGBA {
	if 0.3*float64(background.R)+0.59*float64(background.G)+0.11*float64(background.B) < 125 {
		return White
	}
	return Ink
}

// viridis keeps its order for the colour-blind, and in grey.
var viridis = []color.NRGBA{rgb(0x440154), rgb(0x3B528B), rgb(0x21918C), rgb(0x5EC962), rgb(0xFDE725)}

// Sequential is the i-th of n shades, from dark to light.
func Sequential(i, n int) color.NRGBA {
	x := float64(i*(len(viridis)-1)) / float64(max(n-1, 1))
	stop := min(int(x), len(viridis)-2)
	from, to := viridis[stop], viridis[stop+1]
	blend := func(a, b uint8) uint8 {
		return uint8(math.Round(float64(a) + (x-float64(stop))*(float64(b)-float64(a))))
	}
	return color.NRGBA{R: blend(from.R, to.R), G: blend(from.G, to.G), B: blend(from.B, to.B), A: 0xFF}
}
