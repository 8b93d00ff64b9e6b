package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xFF}
}

var (
	white = rgb(0xFFFFFF)
	faint = rgb(0xE8E8E8)
	pale  = rgb(0xB8B8B8)
	grey  = rgb(0x777777)
	ink   = rgb(0x222222)

	// Okabe and Ito's colours, less the yellow, which is lost on white.
	blue       = rgb(0x0072B2)
	vermillion = rgb(0xD55E00)
	green      = rgb(0x009E73)
	purple     = rgb(0xCC79A7)
	orange     = rgb(0xE69F00)
	sky        = rgb(0x56B4E9)
)

// A style tells one series from the others, in print without colour too.
type style struct {
	colour color.NRGBA
	dashes []vg.Length
	marker marker // the zero marker draws nothing
	thin   bool
}

var styles = []style{
	{colour: rgb(0x444444), dashes: []vg.Length{1.5, 2}, marker: diamond},
	{colour: blue, marker: disc},
	{colour: vermillion, dashes: []vg.Length{5, 2}, marker: square},
	{colour: green, dashes: []vg.Length{6, 2, 1.5, 2}, marker: triangle},
	{colour: purple, dashes: []vg.Length{10, 2.5}, marker: wedge},
	{colour: orange, dashes: []vg.Length{3, 3}, marker: disc.hollowed()},
	{colour: sky, dashes: []vg.Length{6, 2, 1.5, 2, 1.5, 2}, marker: square.hollowed()},
	{colour: grey, dashes: []vg.Length{10, 2, 3, 2}, marker: triangle.hollowed()},
}

// style is the same for a policy in every figure of a study.
func (s *subject) style(policy string) style {
	i := slices.Index(s.policies, policy)
	if i < 0 {
		return style{colour: grey}
	}
	return styles[i%len(styles)]
}

// shownPolicies are as many as can be told apart, and a sentence on the rest.
func (s *subject) shownPolicies() (names []string, note string) {
	names = s.policies[:min(len(s.policies), len(styles))]
	return names, leftOut(len(names), len(s.policies), "policies", "the first listed")
}

// theoryStyle goes with the policy that a theory approximates.
func (s *subject) theoryStyle(policy string) style {
	like := s.style(policy)
	return style{colour: like.colour, dashes: like.dashes, thin: true}
}

func (s style) line() draw.LineStyle {
	line := draw.LineStyle{Color: s.colour, Width: 1.4, Dashes: s.dashes}
	if s.thin {
		line.Width = 0.6
	}
	return line
}

func hairline(colour color.Color) draw.LineStyle { return draw.LineStyle{Color: colour, Width: 0.6} }

// wash is a colour that what lies under it shows through.
func wash(colour color.NRGBA) color.NRGBA {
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

// inkOn is a colour for text that can be read on a background.
func inkOn(background color.NRGBA) color.NRGBA {
	if 0.3*float64(background.R)+0.59*float64(background.G)+0.11*float64(background.B) < 125 {
		return white
	}
	return ink
}

// viridis keeps its order for the colour-blind, and in grey.
var viridis = []color.NRGBA{rgb(0x440154), rgb(0x3B528B), rgb(0x21918C), rgb(0x5EC962), rgb(0xFDE725)}

// sequential is the i-th of n shades, from dark to light.
func sequential(i, n int) color.NRGBA {
	x := float64(i*(len(viridis)-1)) / float64(max(n-1, 1))
	stop := min(int(x), len(viridis)-2)
	from, to := viridis[stop], viridis[stop+1]
	blend := func(a, b uint8) uint8 {
		return uint8(math.Round(float64(a) + (x-float64(stop))*(float64(b)-float64(a))))
	}
	return color.NRGBA{R: blend(from.R, to.R), G: blend(from.G, to.G), B: blend(from.B, to.B), A: 0xFF}
}
