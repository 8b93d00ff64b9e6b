package config

import (
	"fmt"
	"strings"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/read/tree"
)

// minHeadway keeps slots further apart than the tolerance.
const minHeadway = 1e-6

var slotSources = tree.Group{{Key: "capacity"}, {Key: "headway"}, {Key: "slots"}, {Key: "rates"}, {Key: "unlimited", Switch: true}}

// RouteTable describes [routes.NAME].
var RouteTable = &tree.Table{Path: "routes.NAME", Keys: append(slotSources.Keys(), "extra_time", "clear_capacity"), Alternatives: []tree.Group{slotSources}}

var rateTable = &tree.Table{Path: "routes.NAME.rates", Keys: []string{"from", "capacity"}}

func (rd *Reader) readRoutes(s *Scenario, root tree.Field) {
	routes := root.At("routes")
	names := routes.Names()
	switch {
	case len(names) == 0:
		routes.Refuse("no route is given; add one, such as [routes.nominal] with capacity = 30")
	case len(names) > airspace.MaxRoutes:
		routes.Refuse(fmt.Sprintf("%d routes are past the limit of %d; remove some", len(names), airspace.MaxRoutes))
		return
	}
	for _, name := range names {
		f := routes.Named(name).Only(RouteTable.Keys)
		route := airspace.Route{Name: name, ExtraTime: f.At("extra_time").Or(0).AtLeast(0)}
		headway := 0.0
		var rates []airspace.Rate
		switch f.Choose(slotSources) {
		case "capacity":
			if f.At("capacity").Finite() == 0 {
				f.At("capacity").Refuse("must be above 0; to close the route, give slots = []")
			}
			headway = 60 / readCapacity(f.At("capacity"))
		case "slots", "rates":
			listed := rd.listedTimetable(s, f)
			route.Timetable, rates = listed.Timetable, listed.rates
		case "unlimited":
			f.At("unlimited").Bool()
			route.Timetable = airspace.Unlimited()
		case "headway":
			f.At("headway").Positive()
			headway = f.At("headway").AtLeast(minHeadway)
		default:
			f.Refuse("has no slots; give one of: " + strings.Join(slotSources.Keys(), ", "))
		}
		if headway > 0 {
			route.Timetable = airspace.Spaced(s.Fleet.Start, headway)
			rates = []airspace.Rate{{From: s.Fleet.Start, Capacity: 60 / headway}}
		}
		if clearing := s.readClearing(f.At("clear_capacity"), root.At("weather"), rates); s.Day != nil {
			s.Day.Weather.Clearings = append(s.Day.Weather.Clearings, clearing)
		}
		s.Routes, s.Headways = append(s.Routes, route), append(s.Headways, headway)
	}
}

// listedTimetable reads a route's slots or rates.
func (rd *Reader) listedTimetable(s *Scenario, route tree.Field) timetable {
	slots, rates := route.At("slots"), route.At("rates")
	key := timetableKey{slots: slots.Value, rates: rates.Value}
	if rates.Given() {
		key.start = s.Fleet.Start
	}
	t := cached(rd.timetables, key, func() (t timetable) {
		if rates.Given() {
			t.rates = rd.readRates(s, rates, &t.clock)
			t.Timetable = airspace.Varying(s.Fleet.Start, t.rates)
		} else {
			t.Timetable = airspace.Listed(rd.readSlots(slots, &t.clock))
		}
		return t
	})
	s.Clock = s.Clock || t.clock
	return t
}

func (rd *Reader) readSlots(f tree.Field, clocked *bool) []float64 {
	if !f.Want(tree.ListKind, "a list of times, such as [5, 60]") || !rd.reserve(f, len(f.Items())) {
		return nil
	}
	return f.TimesOfDay(clocked)
}

func readCapacity(f tree.Field) float64 {
	f.Positive()
	return f.Between(1e-6, 60/minHeadway)
}

func (rd *Reader) readRates(s *Scenario, f tree.Field, clocked *bool) []airspace.Rate {
	const wanted = `a list such as [{ from = "14:00", capacity = 30 }]`
	var rates []airspace.Rate
	for i, item := range f.List(wanted) {
		item.Only(rateTable.Keys)
		rate := airspace.Rate{From: item.At("from").TimeOfDay(clocked), Capacity: item.At("capacity").AtLeast(0)}
		if rate.Capacity > 0 {
			readCapacity(item.At("capacity"))
		}
		if i > 0 && rate.From <= rates[i-1].From {
			item.At("from").Refuse(`is not after the one before; list the rates in order, and write a time after midnight as "25:30"`)
		}
		rates = append(rates, rate)
	}
	rd.reserve(f, len(rates))
	s.Clock = s.Clock || *clocked // for the note
	if len(rates) == 0 {
		f.Refuse("is empty; give " + wanted)
	} else if rates[0].From > s.Fleet.Start {
		rd.Note(fmt.Sprintf("%s: the route is closed until its first rate, at %s", f.Path(), s.timeText(rates[0].From)))
	}
	return rates
}

// RouteNames lists the routes in order.
func (s *Scenario) RouteNames() []string {
	names := make([]string, len(s.Routes))
	for r, route := range s.Routes {
		names[r] = route.Name
	}
	return names
}
