package figure

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/results"
)

// A course is a study's points laid along one axis: the last sweep, or else the cases.
type course struct {
	key    string    // the last sweep's, if there is one
	at     []float64 // where each of a track's points is
	names  []string  // of those places; nil if they are numbers that a curve can join
	tracks []track
	note   string // says what is left out
}

// A track is the points of one panel.
type track struct {
	title      string
	points     []*results.Point
	crossovers []results.Crossover
}

const (
	mostOnCurve = 200
	mostNames   = 16
)

// course lays the study out in at most so many tracks.
func (s *subject) course(mostTracks int) course { return s.courseWithin(mostTracks, mostOnCurve) }

// courseWithin also bounds how many numbers it runs along.
func (s *subject) courseWithin(mostTracks, mostNumbers int) course {
	if len(s.study.Sweeps) == 0 {
		return s.courseOfCases()
	}
	first := s.lines[0].Points
	order, numeric := sweepOrder(first)
	c := course{key: swept(&first[0]).Key}
	numeric = numeric && len(order) > 1 && c.key != "seed" // nothing lies between two seeds
	most := mostNames
	if numeric {
		most = mostNumbers
	}
	picked := spread(len(order), most)
	for place, i := range picked {
		setting := swept(&first[order[i]])
		at, _ := setting.Number()
		if !numeric {
			at, c.names = float64(place), append(c.names, setting.Label())
		}
		c.at = append(c.at, at)
	}
	lines, linesNote := s.pickLines(mostTracks)
	for _, l := range lines {
		line := &s.lines[l]
		t := track{title: line.Label(), crossovers: line.Crossovers}
		for _, i := range picked {
			t.points = append(t.points, &line.Points[order[i]])
		}
		c.tracks = append(c.tracks, t)
	}
	c.note = joined(linesNote, " ", leftOut(len(picked), len(order), "values of "+legible(c.key), evenly))
	return c
}

func (s *subject) courseOfCases() course {
	cases, note := s.pickLines(mostNames) // each is a line of one point
	c := course{tracks: make([]track, 1), note: note}
	for place, i := range cases {
		point := &s.study.Points[i]
		c.at, c.names = append(c.at, float64(place)), append(c.names, point.Case)
		c.tracks[0].points = append(c.tracks[0].points, point)
	}
	return c
}

// swept is a point's value of the last sweep.
func swept(p *results.Point) results.Setting { return p.Settings[len(p.Settings)-1] }

// sweepOrder sorts a line's indexes by the swept values if all are numbers.
func sweepOrder(points []results.Point) (order []int, numeric bool) {
	values := make([]float64, len(points))
	numeric = true
	for i := range points {
		x, ok := swept(&points[i]).Number()
		order, values[i], numeric = append(order, i), x, numeric && ok
	}
	if numeric {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	}
	return order, numeric
}

func (c *course) curved() bool { return c.names == nil }

// places names each place on the course, even if it is a number.
func (c *course) places() []string {
	if !c.curved() {
		return c.names
	}
	var names []string
	for _, point := range c.tracks[0].points {
		names = append(names, swept(point).Label())
	}
	return names
}

// intervalMarks is what a caption calls the marks that show intervals.
func (c *course) intervalMarks() string {
	if c.curved() {
		return "Bands"
	}
	return "Whiskers"
}

// series measures each of a track's points. The label is the policy's name, if it is one's series.
func (c *course) series(t track, label string, s style, measure func(*results.Point) results.Estimate) series {
	measured := series{label: label, style: s}
	for i, point := range t.points {
		measured.samples = append(measured.samples, policySample(c.at[i], measure(point), point, label))
	}
	return measured
}

// A facet is the series of one panel.
type facet struct {
	title  string
	series []series
	under  func(frame) // paints beneath curves; may be nil
}

// chart shows facets as curves along the course, or as dots down its names.
func (c *course) chart(facets []facet, columns int, values extent, valueLabel string) *chart {
	ch := &chart{legend: c.legend(facets)}
	panels := make([]panel, len(facets))
	lanes := 1
	for i, fc := range facets {
		lanes = max(lanes, len(fc.series))
		panels[i] = panel{title: fc.title, paint: func(f frame) {
			if !c.curved() {
				f.partNames(len(c.names))
				f.dots(fc.series)
				return
			}
			if fc.under != nil {
				fc.under(f)
			}
			f.curves(fc.series)
		}}
	}
	if c.curved() {
		ch.x, ch.xLabel, ch.yLabel = sweepAxis(c.at), axisLabel(c.key), valueLabel
		if ch.x.log {
			ch.xLabel += ", log scale"
		}
		ch.rows = tile(panels, columns, numberAxis(values), panelHeight(columns))
		return ch
	}
	ch.x, ch.xLabel, ch.yLabel = numberAxis(values), valueLabel, axisLabel(c.key)
	pitch := min(vg.Length(8+5*lanes), 32)
	ch.rows = tile(panels, columns, listAxis(c.names), max(pitch*vg.Length(len(c.names)), 70))
	return ch
}

// legend has a key for each series that some facet shows.
func (c *course) legend(facets []facet) legend {
	var keys legend
	var all []series
	for _, fc := range facets {
		all = append(all, fc.series...)
		for _, s := range fc.series {
			switch {
			case slices.ContainsFunc(keys, func(k key) bool { return k.label == s.label }):
			case c.curved():
				keys = append(keys, lineKey(s.label, s.style))
			default:
				keys = append(keys, markerKey(s.label, s.style.dot(), s.style.colour))
			}
		}
	}
	return append(keys, crossKeys(all)...)
}

// against ends a title with what the course runs along.
func (c *course) against() string {
	if c.key == "" {
		return "by case"
	}
	return "against " + legible(c.key)
}
