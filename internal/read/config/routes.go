package config

import (
	"fmt"
	"strings"

	"github.com/desim/desim/airspace"
)

func (l *loader) readRoutes(s *Scenario, routes field) {
	names := routes.names()
	switch {
	case len(names) == 0:
		routes.refuse("no route is given; add one, such as [routes.nominal] with capacity = 30")
	case len(names) > airspace.MaxRoutes:
		routes.refuse(fmt.Sprintf("%d routes are past the limit of %d; remove some", len(names), airspace.MaxRoutes))
		return
	}
	for _, name := range names {
		f := routes.named(name).only(schema["routes.NAME"])
		route := airspace.Route{Name: name, ExtraTime: f.at("extra_time").or(0).atLeast(0)}
		headway := 0.0
		switch f.choose(slotSources) {
		case "capacity":
			if f.at("capacity").finite() == 0 {
				f.at("capacity").refuse("must be above 0; to close the route, give slots = []")
			}
			headway = 60 / f.at("capacity").capacity()
		case "slots", "rates":
			route.Timetable = l.listedTimetable(s, f)
		case "unlimited":
			f.at("unlimited").bool()
			route.Timetable = airspace.Unlimited()
		case "headway":
			f.at("headway").positive()
			headway = f.at("headway").atLeast(minHeadway)
		default:
			f.refuse("has no slots; give one of: " + strings.Join(slotSources.keys(), ", "))
		}
		if headway > 0 {
			route.Timetable = airspace.Spaced(s.Fleet.Start, headway)
		}
		s.Routes, s.Headways = append(s.Routes, route), append(s.Headways, headway)
	}
}

// listedTimetable reads a route's slots or rates.
func (l *loader) listedTimetable(s *Scenario, route field) airspace.Timetable {
	slots, rates := route.at("slots"), route.at("rates")
	key := timetableKey{slots: slots.value, rates: rates.value}
	if rates.given() {
		key.start = s.Fleet.Start
	}
	t := once(l.timetables, key, func() (t timetable) {
		if rates.given() {
			t.Timetable = airspace.Varying(s.Fleet.Start, l.readRates(s, rates, &t.clock))
		} else {
			t.Timetable = airspace.Listed(l.readSlots(slots, &t.clock))
		}
		return t
	})
	s.Clock = s.Clock || t.clock
	return t.Timetable
}

func (l *loader) readSlots(f field, clocked *bool) []float64 {
	if !f.want(listKind, "a list of times, such as [5, 60]") || !l.hold(f, len(f.items)) {
		return nil
	}
	times := make([]float64, len(f.items))
	// There may be millions, so only a faulty one has its path spelled.
	unnamed := rootField(nil)
	for i := range times {
		unnamed.value = f.items[i]
		if times[i] = unnamed.timeOfDay(clocked); unnamed.err() != nil {
			f.item(i).timeOfDay(clocked)
			break
		}
	}
	return times
}

func (f field) capacity() float64 {
	f.positive()
	return f.between(1e-6, 60/minHeadway)
}

func (l *loader) readRates(s *Scenario, f field, clocked *bool) []airspace.Rate {
	const wanted = `a list such as [{ from = "14:00", capacity = 30 }]`
	var rates []airspace.Rate
	for i, item := range f.list(wanted) {
		item.only(schema["routes.NAME.rates"])
		rate := airspace.Rate{From: item.at("from").timeOfDay(clocked), Capacity: item.at("capacity").atLeast(0)}
		if rate.Capacity > 0 {
			item.at("capacity").capacity()
		}
		if i > 0 && rate.From <= rates[i-1].From {
			item.at("from").refuse(`is not after the one before; list the rates in order, and write a time after midnight as "25:30"`)
		}
		rates = append(rates, rate)
	}
	l.hold(f, len(rates))
	s.Clock = s.Clock || *clocked // for the note
	if len(rates) == 0 {
		f.refuse("is empty; give " + wanted)
	} else if rates[0].From > s.Fleet.Start {
		l.note(fmt.Sprintf("%s: the route is closed until its first rate, at %s", f.path, s.timeText(rates[0].From)))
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
