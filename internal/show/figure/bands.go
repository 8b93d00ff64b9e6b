package figure

import (
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
)

// A band is the times, or the exaggerations, that share a shade: one, unless there are too many to tell apart.
type band struct{ first, last float64 }

// bands go from low to high.
type bands []band

// bandsOf covers the rising values of all games, so that a shade means the same in every panel.
func bandsOf(values []float64) bands {
	const most = 10
	all := make(bands, min(len(values), most))
	for i := range all {
		all[i] = band{values[i*len(values)/len(all)], values[(i+1)*len(values)/len(all)-1]}
	}
	return all
}

// shares sums a role's mix by band.
func (bs bands) shares(levels []view.Level) []float64 {
	shares := make([]float64, len(bs))
	for _, level := range levels {
		if i := slices.IndexFunc(bs, func(b band) bool { return level.At <= b.last }); i >= 0 {
			shares[i] += level.Share
		}
	}
	return shares
}

func (bs bands) legend(format string) chart.Legend {
	write := func(x float64) string { return strconv.FormatFloat(x, 'g', 5, 64) }
	keys := make(chart.Legend, len(bs))
	for i, b := range bs {
		label := write(b.first)
		if b.last > b.first {
			label += " to " + write(b.last)
		}
		keys[i] = chart.Key{Label: fmt.Sprintf(format, label), Sample: func(c draw.Canvas, at vg.Point) {
			chart.Fill(c, chart.Sequential(i, len(bs)), chart.Box(at.X, at.Y-4, at.X+chart.SampleWidth/2+2, at.Y+4))
		}}
	}
	return keys
}
