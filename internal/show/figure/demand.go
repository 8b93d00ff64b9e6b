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
	"github.com/desim/desim/internal/show/chart"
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

// binDemand gives the flights scheduled an hour, in bins that cover some times and one more.
func binDemand(flights []airspace.Flight, times chart.Extent) (p bins, demand []float64) {
	const mostBins = 16
	p.length = chart.ClockStep((times.High - times.Low) / float64(min(mostBins, max(len(flights)/8, 4))))
	if p.length == 120 && len(flights) > 200 { // a whole day reads best by the hour
		p.length = 60
	}
	p.start = math.Floor(times.Low/p.length) * p.length
	p.count = int((times.High-p.start)/p.length) + 2
	demand = make([]float64, p.count)
	for _, flight := range flights {
		demand[int((flight.Scheduled-p.start)/p.length)] += 60 / p.length
	}
	return p, demand
}

// demandFigure sets the schedule against the routes' capacity, where there is a schedule to speak of.
func demandFigure(s *source) *drawing {
	const mostRoutes = 6
	t := s.timeline
	if t == nil {
		return nil
	}
	flights := flown(t)
	var times chart.Extent
	for _, flight := range flights {
		times.Cover(flight.Scheduled)
	}
	if times.High-times.Low < 1 {
		return nil
	}
	p, demand := binDemand(flights, times)
	ch := timeChart(t, chart.Interval(p.start, p.edge(p.count)), "flights or slots an hour")
	ch.Legend = chart.Legend{{Label: "scheduled flights", Sample: func(c draw.Canvas, at vg.Point) { chart.Fill(c, chart.Pale, chart.Box(at.X-7, at.Y-4, at.X+7, at.Y+4)) }}}
	layers, note := capacityLayers(t, p, mostRoutes)
	values := chart.Interval(0, slices.Max(demand))
	for _, l := range layers {
		values.Cover(l.rates...)
		ch.Legend = append(ch.Legend, chart.LineKey(l.label, l.style))
	}
	ch.Rows = []chart.Row{{Y: chart.NumberAxis(values.Padded(0, 0.08)), Height: 170, Panels: []chart.Panel{{Paint: func(f chart.Frame) { paintDemand(f, p, demand, layers) }}}}}
	return &drawing{"Demand against capacity", []string{
		fmt.Sprintf("Flights scheduled and slots offered in each %s minutes, as hourly rates. Each line adds a route to those below it. Queues grow where a bar stands above the top line.", chart.Rounded(p.length)),
		note, dayDemandCaption(t), s.pointShown(),
	}, ch}
}

func dayDemandCaption(t *history.Timeline) string {
	if t.Day == nil {
		return ""
	}
	return fmt.Sprintf("The slots are the true ones of replication %d, and the flights that it cancels are left out.", t.Replication)
}

func (s *source) pointShown() string {
	if len(s.study.Points) == 1 {
		return ""
	}
	return "This is " + s.timelinePlace() + "."
}

// A layer is the capacity of a route together with the shorter ones.
type layer struct {
	label string
	style chart.Style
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
		line := chart.Styles[1+len(layers)]
		line.Marker = chart.Marker{}
		layers = append(layers, layer{label, line, slices.Clone(total)})
	}
	return layers, note
}

func paintDemand(f chart.Frame, p bins, demand []float64, layers []layer) {
	for i, rate := range demand {
		chart.Fill(f.Canvas, chart.Pale, chart.Box(f.AtX(p.edge(i))+1, f.AtY(0), f.AtX(p.edge(i+1))-1, f.AtY(rate)))
	}
	for _, l := range layers {
		var steps []vg.Point
		for i, rate := range l.rates {
			steps = append(steps, f.At(p.edge(i), rate), f.At(p.edge(i+1), rate))
		}
		chart.Stroke(f.Canvas, l.style.Line(), chart.Polyline(steps...))
	}
}
