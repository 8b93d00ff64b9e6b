package config

import (
	"fmt"
	"strings"

	"github.com/desim/desim/airspace"
)

func (s *Scenario) readRoutes(routes field) {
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
			headway = f.at("capacity").capacityAsHeadway()
		case "headway":
			f.at("headway").positive()
			headway = f.at("headway").atLeast(minHeadway)
		case "slots":
			var times []float64
			for _, slot := range f.at("slots").list("a list of times, such as [5, 60]") {
				times = append(times, slot.timeOfDay(&s.Clock))
			}
			route.Timetable = airspace.Listed(times)
		default:
			f.refuse("has no slots; give one of: " + strings.Join(slotSources.keys(), ", "))
		}
		if headway > 0 {
			route.Timetable = airspace.Spaced(s.Fleet.Start, headway)
		}
		s.Routes, s.Headways = append(s.Routes, route), append(s.Headways, headway)
	}
}

func (f field) capacityAsHeadway() float64 {
	f.positive()
	return 60 / f.between(1e-6, 60/minHeadway)
}

// RouteNames lists the routes in order.
func (s *Scenario) RouteNames() []string {
	names := make([]string, len(s.Routes))
	for r, route := range s.Routes {
		names[r] = route.Name
	}
	return names
}
