package figure

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A layout is a study's points laid along one axis: the last sweep, or else the cases.
type layout struct {
	key    string    // the last sweep's, if there is one
	at     []float64 // where each of a group's points is
	names  []string  // of those places; nil if they are numbers that a curve can join
	groups []pointGroup
	term   view.Term // what the key is called
	note   string    // says what is left out
}

// A pointGroup is the points of one panel.
type pointGroup struct {
	title      string
	points     []*results.Point
	crossovers []results.Crossover
}

const (
	mostOnCurve = 200
	mostNames   = 16
)

// layout lays the study out in at most so many groups.
func (s *source) layout(mostGroups int) layout { return s.layoutWithin(mostGroups, mostOnCurve) }

// layoutWithin also bounds how many numbers it runs along.
func (s *source) layoutWithin(mostGroups, mostNumbers int) layout {
	if len(s.study.Sweeps) == 0 {
		return s.layoutOfCases()
	}
	first := s.lines[0].Points
	order, numeric := sweepOrder(first)
	l := layout{key: swept(&first[0]).Key}
	l.term = view.TermIn(s.study, l.key)
	numeric = numeric && len(order) > 1 && l.key != "seed" // nothing lies between two seeds
	most := mostNames
	if numeric {
		most = mostNumbers
	}
	picked := spread(len(order), most)
	if numeric && most == mostOnCurve {
		picked = s.withFailed(picked, order)
	}
	for place, i := range picked {
		setting := swept(&first[order[i]])
		at, _ := view.Position(setting)
		if !numeric {
			at, l.names = float64(place), append(l.names, view.Value(setting))
		}
		l.at = append(l.at, at)
	}
	lines, linesNote := s.pickLines(mostGroups)
	for _, n := range lines {
		line := &s.lines[n]
		group := pointGroup{title: view.Place(s.study, line.Case, line.Settings), crossovers: line.Crossovers}
		if !slices.ContainsFunc(line.Points, func(p results.Point) bool { return p.Failure == nil }) {
			group.title += " (failed)"
		}
		for _, i := range picked {
			group.points = append(group.points, &line.Points[order[i]])
		}
		l.groups = append(l.groups, group)
	}
	l.note = joined(linesNote, " ", leftOut(len(picked), len(order), "values of "+chart.Legible(l.term.Words), evenly))
	l.note = joined(l.note, " ", keyCaption(l.key, l.term))
	return l
}

func (s *source) layoutOfCases() layout {
	cases, note := s.pickLines(mostNames) // each is a line of one point
	l := layout{groups: make([]pointGroup, 1), note: note}
	for place, i := range cases {
		point := &s.study.Points[i]
		l.at, l.names = append(l.at, float64(place)), append(l.names, point.Case)
		l.groups[0].points = append(l.groups[0].points, point)
	}
	return l
}

// swept is a point's value of the last sweep.
func swept(p *results.Point) results.Setting { return p.Settings[len(p.Settings)-1] }

// sweepOrder sorts a line's indexes by the swept values if all are numbers.
func sweepOrder(points []results.Point) (order []int, numeric bool) {
	values := make([]float64, len(points))
	numeric = true
	for i := range points {
		x, ok := view.Position(swept(&points[i]))
		order, values[i], numeric = append(order, i), x, numeric && ok
	}
	if numeric {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	}
	return order, numeric
}

func (l *layout) curved() bool { return l.names == nil }

// places names each place on the layout, even if it is a number.
func (l *layout) places() []string {
	if !l.curved() {
		return l.names
	}
	var names []string
	for _, point := range l.groups[0].points {
		names = append(names, view.Value(swept(point)))
	}
	return names
}

// intervalMarks is what a caption calls the marks that show intervals.
func (l *layout) intervalMarks() string {
	if l.curved() {
		return "Bands"
	}
	return "Whiskers"
}

// series measures each of a group's points. The label is the policy's name, if it is one's series.
func (l *layout) series(group pointGroup, label string, s chart.Style, measure func(*results.Point) results.Estimate) chart.Series {
	measured := chart.Series{Label: label, Style: s}
	for i, point := range group.points {
		if point.Failure != nil {
			measured.Samples = append(measured.Samples, failedSample(l.at[i]))
			continue
		}
		measured.Samples = append(measured.Samples, policySample(l.at[i], measure(point), point, label))
	}
	return measured
}

// A facet is the series of one panel.
type facet struct {
	title  string
	series []chart.Series
	under  func(chart.Frame) // paints beneath curves; may be nil
}

// chart shows facets as curves along the layout, or as dots down its names.
func (l *layout) chart(facets []facet, columns int, values chart.Extent, valueLabel string) *chart.Chart {
	ch := &chart.Chart{Legend: l.legend(facets)}
	panels := make([]chart.Panel, len(facets))
	lanes := 1
	for i, fc := range facets {
		lanes = max(lanes, len(fc.series))
		panels[i] = chart.Panel{Title: fc.title, Paint: func(f chart.Frame) {
			if !l.curved() {
				f.RuleBetweenNames(len(l.names))
				f.Dots(fc.series)
				return
			}
			if fc.under != nil {
				fc.under(f)
			}
			f.Curves(fc.series)
		}}
	}
	if l.curved() {
		ch.X, ch.XLabel, ch.YLabel = chart.SweepAxis(l.at), l.term.String(), valueLabel
		if view.OnClock(l.key) {
			ch.X = chart.ClockAxis(chart.Interval(l.at[0], max(l.at[len(l.at)-1], l.at[0]+1)).Padded(0.03, 0.03))
		} else if ch.X.Log {
			ch.XLabel += ", log scale"
		}
		ch.Rows = chart.Tile(panels, columns, chart.NumberAxis(values), chart.PanelHeight(columns))
		return ch
	}
	ch.X, ch.XLabel, ch.YLabel = chart.NumberAxis(values), valueLabel, l.term.String()
	pitch := min(vg.Length(8+5*lanes), 32)
	ch.Rows = chart.Tile(panels, columns, chart.ListAxis(l.names), max(pitch*vg.Length(len(l.names)), 70))
	return ch
}

// legend has a key for each series that some facet shows.
func (l *layout) legend(facets []facet) chart.Legend {
	var keys chart.Legend
	var all []chart.Series
	for _, fc := range facets {
		all = append(all, fc.series...)
		for _, s := range fc.series {
			switch {
			case slices.ContainsFunc(keys, func(k chart.Key) bool { return k.Label == s.Label }):
			case l.curved():
				keys = append(keys, chart.LineKey(s.Label, s.Style))
			default:
				keys = append(keys, chart.MarkerKey(s.Label, s.Style.Dot(), s.Style.Colour))
			}
		}
	}
	return append(keys, crossKeys(all)...)
}

// against ends a title with what the layout runs along.
func (l *layout) against() string {
	if l.key == "" {
		return "by case"
	}
	return "against " + chart.Legible(l.term.Words)
}
