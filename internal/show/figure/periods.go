package figure

import (
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/results"
)

// A period is the submission times that share a shade: one, unless there are too many to tell apart.
type period struct{ first, last float64 }

// periods go from early to late.
type periods []period

// periodsOf covers all the games' times, so that a shade means the same in every panel.
func periodsOf(games []*results.Game) periods {
	const most = 10
	var times []float64
	for _, g := range games {
		times = append(times, g.Times...)
	}
	slices.Sort(times)
	times = slices.Compact(times)
	all := make(periods, min(len(times), most))
	for i := range all {
		all[i] = period{times[i*len(times)/len(all)], times[(i+1)*len(times)/len(all)-1]}
	}
	return all
}

// shares sums a role's mix by period.
func (ps periods) shares(g *results.Game, role *results.Role) []float64 {
	shares := make([]float64, len(ps))
	for t, chance := range role.Mix[:min(len(role.Mix), len(g.Times))] {
		if i := slices.IndexFunc(ps, func(p period) bool { return g.Times[t] <= p.last }); i >= 0 {
			shares[i] += chance
		}
	}
	return shares
}

func (ps periods) legend() chart.Legend {
	write := func(time float64) string { return strconv.FormatFloat(time, 'g', 5, 64) }
	keys := make(chart.Legend, len(ps))
	for i, p := range ps {
		label := write(p.first)
		if p.last > p.first {
			label += " to " + write(p.last)
		}
		keys[i] = chart.Key{Label: "at " + label + " min", Sample: func(c draw.Canvas, at vg.Point) {
			chart.Fill(c, chart.Sequential(i, len(ps)), chart.Box(at.X, at.Y-4, at.X+chart.SampleWidth/2+2, at.Y+4))
		}}
	}
	return keys
}
