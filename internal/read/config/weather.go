package config

import (
	"fmt"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/tree"
)

const needsClears = `needs weather.clears; say when the weather may clear, as clears = { dist = "uniform", min = "15:00", max = "18:00" }, or remove this`

var weatherTable = &tree.Table{Path: "weather", Keys: []string{"clears", "actual", "warning"}}

// readWeather comes after the routes.
func (s *Scenario) readWeather(f tree.Field) {
	if f.Only(weatherTable.Keys); s.Day == nil {
		if names := f.Names(); len(names) > 0 {
			f = f.At(names[0])
		}
		s.givenForDay(f)
		return
	}
	weather := &s.Day.Weather
	weather.Start, weather.Routes = s.Fleet.Start, s.Routes
	if !f.At("clears").Given() {
		for _, key := range f.Names() {
			f.At(key).Refuse(needsClears)
		}
		return
	}
	var first, last float64
	weather.Clears, first, last = s.readClears(f.At("clears"))
	weather.Warning = f.At("warning").Or(0).AtLeast(0)
	if actual := f.At("actual"); actual.Given() {
		time := actual.TimeOfDay(&s.Clock)
		if time < first-airspace.Tolerance || time > last+airspace.Tolerance {
			actual.Refuse(fmt.Sprintf("%s is outside weather.clears, which is %s; change it, or widen weather.clears", s.timeText(time), s.spanText(first, last)))
		}
		weather.Actual = draw.Fixed(time)
	}
}

// readClears reads a time of day or a distribution of them, and gives its range.
func (s *Scenario) readClears(f tree.Field) (dist draw.Dist, first, last float64) {
	if !f.Is(tree.TableKind) {
		time := f.TimeOfDay(&s.Clock)
		return draw.Fixed(time), time, time
	}
	inMinutes := f
	inMinutes.Value = f.Clone()
	for _, key := range []string{"min", "max", "mode", "mean"} {
		if f.At(key).Given() {
			inMinutes.Put(key, tree.NewNumber(f.At(key).TimeOfDay(&s.Clock)))
		}
	}
	if name := f.Get("dist").Raw(); hasEnds(name) {
		f.Only(distKeys(name))
		f.At("min").TimeOfDay(&s.Clock)
		f.At("max").TimeOfDay(&s.Clock)
	}
	first, last = inMinutes.At("min").Or(0).Finite(), inMinutes.At("max").Or(tree.MaxNumber).Finite()
	if last < first {
		f.Refuse(fmt.Sprintf(`min (%s) is after max (%s); swap them, or write a time after midnight as "25:30"`, s.timeText(first), s.timeText(last)))
	}
	if mode := inMinutes.At("mode").Or(first).Finite(); mode < first || mode > last {
		f.At("mode").Refuse(fmt.Sprintf("%s is outside min and max; give a time %s", s.timeText(mode), s.spanText(first, last)))
	}
	dist = readDist(inMinutes, 0, tree.MaxNumber, false)
	if time, fixed := dist.(draw.Fixed); fixed {
		first, last = float64(time), float64(time)
	}
	return dist, first, last
}

func (s *Scenario) spanText(first, last float64) string {
	switch last {
	case first:
		return "exactly " + s.timeText(first)
	case tree.MaxNumber:
		return "from " + s.timeText(first) + " on"
	}
	return "from " + s.timeText(first) + " to " + s.timeText(last)
}

// readClearing reads what the weather's clearing does to a route, which has these rates until then.
func (s *Scenario) readClearing(f, weather tree.Field, rates []airspace.Rate) *day.Clearing {
	switch {
	case !s.givenForDay(f):
		return nil
	case rates == nil:
		f.Refuse("goes only with capacity, headway or rates, as listed slots and an unlimited route have no capacity to change; remove it, or give the route one of those")
	case !weather.At("clears").Given():
		f.Refuse(needsClears)
	case f.Finite() == 0:
		f.Refuse("must be above 0, as flights on their way to the route could never pass; give the aircraft an hour once the weather has cleared")
	}
	return &day.Clearing{Rates: rates, Capacity: readCapacity(f)}
}
