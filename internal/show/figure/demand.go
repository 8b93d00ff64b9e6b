package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/show/history"
)

// bins cut a program into equal spans of time.
type bins struct {
	start, length float64
	count         int
}

func (p bins) edge(i int) float64 { return p.start + float64(i)*p.length }

// slotRates is a route's slots an hour in each bin. A slot at a bin's end was earned during it.
func (p bins) slotRates(t *airspace.Timetable) []float64 {
	rates := make([]float64, p.count)
	for i := range rates {
		const past = 2 * airspace.Tolerance
		rates[i] = float64(slotsBefore(t, p.edge(i+1)+past)-slotsBefore(t, p.edge(i)+past)) * 60 / p.length
	}
	return rates
}

// demandFigure sets the schedule against the routes' capacity, where there is a schedule to speak of.
func demandFigure(s *subject) *drawing {
	const mostBins, mostRoutes = 16, 6
	t := s.timeline
	if t == nil {
		return nil
	}
	var times extent
	for _, flight := range t.Flights {
		times.cover(flight.Scheduled)
	}
	if times.high-times.low < 1 {
		return nil
	}
	p := bins{length: clockStep((times.high - times.low) / float64(min(mostBins, max(len(t.Flights)/8, 4))))}
	if p.length == 120 && len(t.Flights) > 200 { // a whole day reads best by the hour
		p.length = 60
	}
	p.start = math.Floor(times.low/p.length) * p.length
	p.count = int((times.high-p.start)/p.length) + 2
	demand := make([]float64, p.count)
	for _, flight := range t.Flights {
		demand[int((flight.Scheduled-p.start)/p.length)] += 60 / p.length
	}

	ch := &chart{xLabel: "time (min)", yLabel: "flights or slots an hour", x: numberAxis(extent{p.start, p.edge(p.count), true})}
	if t.Clock {
		ch.xLabel, ch.x = "time of day", clockAxis(extent{p.start, p.edge(p.count), true})
	}
	ch.legend = legend{{"scheduled flights", func(c draw.Canvas, at vg.Point) { fill(c, pale, box(at.X-7, at.Y-4, at.X+7, at.Y+4)) }}}
	layers, note := capacityLayers(t, p, mostRoutes)
	values := extent{0, slices.Max(demand), true}
	for _, l := range layers {
		values.cover(l.rates...)
		ch.legend = append(ch.legend, lineKey(l.label, l.style))
	}
	ch.rows = []row{{numberAxis(values.padded(0, 0.08)), 170, []panel{{paint: func(f frame) { f.demand(p, demand, layers) }}}}}
	return &drawing{"Demand against capacity", []string{
		fmt.Sprintf("Flights scheduled and slots offered in each %s minutes, as hourly rates. Each line adds a route to those below it. Queues grow where a bar stands above the top line.", rough(p.length)),
		note, s.pointShown(),
	}, ch}
}

func (s *subject) pointShown() string {
	if len(s.study.Points) == 1 {
		return ""
	}
	return "This is " + s.timelinePlace() + "."
}

// A layer is the capacity of a route together with the shorter ones.
type layer struct {
	label string
	style style
	rates []float64
}

func capacityLayers(t *history.Timeline, p bins, most int) (layers []layer, note string) {
	routes := slices.DeleteFunc(slices.Clone(t.Routes), func(r airspace.Route) bool { return r.Timetable.Unlimited() })
	if len(routes) < len(t.Routes) {
		note = "Routes without a limit are not drawn."
	}
	slices.SortStableFunc(routes, func(a, b airspace.Route) int { return cmp.Compare(a.ExtraTime, b.ExtraTime) })
	total := make([]float64, p.count)
	for i, route := range routes {
		floats.Add(total, p.slotRates(&route.Timetable))
		label := "+ " + route.Name
		switch {
		case i == 0:
			label = "slots on " + route.Name
		case i >= most-1 && len(routes) > most:
			if label = "+ all other routes"; i < len(routes)-1 {
				continue
			}
		}
		line := styles[1+len(layers)]
		line.marker = marker{}
		layers = append(layers, layer{label, line, slices.Clone(total)})
	}
	return layers, note
}

func (f frame) demand(p bins, demand []float64, layers []layer) {
	for i, rate := range demand {
		fill(f.Canvas, pale, box(f.x(p.edge(i))+1, f.y(0), f.x(p.edge(i+1))-1, f.y(rate)))
	}
	for _, l := range layers {
		var steps []vg.Point
		for i, rate := range l.rates {
			steps = append(steps, f.at(p.edge(i), rate), f.at(p.edge(i+1), rate))
		}
		stroke(f.Canvas, l.style.line(), polyline(steps...))
	}
}
