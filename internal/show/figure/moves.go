package figure

import (
	"math"
	"strings"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/view"
)

// moveKinds are stacked in this order.
var moveKinds = []struct {
	kind history.MoveKind
	name string
}{
	{history.Revision, "revision"},
	{history.Compression, "compression"},
	{history.Substitution, "substitution"},
	{history.RoutingOut, "routing out"},
	{history.Rebooking, "slip"},
}

// movesFigure counts one replication's changes of slot, by when and why they were made.
func movesFigure(s *source) *drawing {
	const mostBins = 60
	t := s.timeline
	if t == nil || t.Day == nil {
		return nil
	}
	policies := t.Policies[:min(len(t.Policies), mostDayPanels)]
	var times chart.Extent
	for p := range policies {
		for _, move := range t.Day.Moves[p] {
			times.Cover(t.Day.Issued, move.Time)
		}
	}
	if !times.Set {
		return nil
	}
	p := bins{length: chart.ClockStep(max(times.High-times.Low, 60) / mostBins)}
	p.start = math.Floor(times.Low/p.length) * p.length
	p.count = max(int((times.High-p.start)/p.length)+1, 12)
	ch := timeChart(t, chart.Interval(p.start, p.edge(p.count)).Padded(0.01, 0.01), "moves")
	tallest, seen := 5.0, make([]bool, len(moveKinds)) // with fewer, the ticks would be fractions
	var panels []chart.Panel
	for policy, name := range policies {
		tops, totals := stackMoves(t.Day.Moves[policy], p)
		var counts []string
		for k, total := range totals {
			if total > 0 {
				seen[k], counts = true, append(counts, moveKinds[k].name+" "+view.Thousands(total))
			}
		}
		for _, top := range tops[len(tops)-1] {
			tallest = max(tallest, top)
		}
		if counts == nil {
			counts = []string{"no moves"}
		}
		panels = append(panels, chart.Panel{Title: name, Note: strings.Join(counts, ", "), Paint: func(f chart.Frame) { paintMoves(f, p, tops) }})
	}
	for k, kind := range moveKinds {
		if seen[k] {
			ch.Legend = append(ch.Legend, swatch(kind.name, chart.Sequential(k, len(moveKinds))))
		}
	}
	ch.Rows = chart.Tile(panels, 1, chart.NumberAxis(chart.Interval(0, tallest).Padded(0, 0.06)), dayPanelHeight(len(panels)))
	return &drawing{"Moves in one replication", []string{
		s.replication(t), "Changes of slot in each " + chart.Rounded(p.length) + " min, by when they were made and what caused them. Each panel's totals stand above it.",
		"One flight may move many times.", leftOut(len(policies), len(t.Policies), "policies", "the first listed"),
	}, ch}
}

// stackMoves gives, by kind, the count in each bin of that kind and those before it, and the kind's total.
func stackMoves(moves []history.Move, p bins) (tops [][]float64, totals []int) {
	below := make([]float64, p.count)
	totals = make([]int, len(moveKinds))
	for k, kind := range moveKinds {
		top := append([]float64(nil), below...)
		for _, move := range moves {
			if move.Kind == kind.kind {
				top[int((move.Time-p.start)/p.length)]++
				totals[k]++
			}
		}
		tops, below = append(tops, top), top
	}
	return tops, totals
}

func paintMoves(f chart.Frame, p bins, tops [][]float64) {
	for i := range p.count {
		below := 0.0
		for k, top := range tops {
			if top[i] > below {
				chart.Fill(f.Canvas, chart.Sequential(k, len(tops)), chart.Box(f.AtX(p.edge(i))+0.4, f.AtY(below), f.AtX(p.edge(i+1))-0.4, f.AtY(top[i])))
			}
			below = top[i]
		}
	}
}
