package program

import (
	"cmp"

	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/draw"
)

// overlayDay lays more specific traits of the day over those that a flight would otherwise have.
func overlayDay(under, over *day.Traits) *day.Traits {
	if under == nil || over == nil {
		return cmp.Or(over, under)
	}
	return &day.Traits{
		EnRoute: cmp.Or(over.EnRoute, under.EnRoute), Notice: cmp.Or(over.Notice, under.Notice), CancelChance: cmp.Or(over.CancelChance, under.CancelChance),
		SlipChance: cmp.Or(over.SlipChance, under.SlipChance), Slip: cmp.Or(over.Slip, under.Slip),
	}
}

func (s *Setup) layOutDay() {
	byOperator := make([]*day.Traits, len(s.Fleet.Operators))
	for i, op := range s.Fleet.Operators {
		byOperator[i] = overlayDay(s.Fleet.Day, op.Day)
	}
	s.dayTraits = make([]*day.Traits, len(s.Flights))
	for n, owner := range s.owners {
		if s.dayTraits[n] = byOperator[owner]; s.Fleet.Listed != nil {
			flight := &s.Fleet.Listed[n]
			if s.dayTraits[n] = overlayDay(byOperator[owner], flight.Day); flight.Elapsed > 0 {
				s.dayTraits[n] = overlayDay(&day.Traits{EnRoute: draw.Fixed(flight.Elapsed)}, s.dayTraits[n])
			}
		}
	}
}

func (sim *Simulation) newDay() *day.Day {
	return day.New(&sim.engine, day.Config{
		Issued: sim.Day.Issued, Weather: sim.Day.Weather, Flights: sim.Flights, Traits: sim.dayTraits,
		Window: func(plan *trafficmanager.Plan, submits func(int) bool) error {
			return sim.engine.Nest(func() error {
				sim.plan(submits)
				sim.openWindow()
				return sim.manager.Follow(plan)
			})
		},
	})
}

// LogDay has the day's agents tell of each event; nil stops that.
func (sim *Simulation) LogDay(log func(day.Entry)) {
	if sim.day != nil {
		sim.day.Log = log
	}
}

// Story is what the day did to a flight in the last run: nothing, without a day.
func (sim *Simulation) Story(flight int) day.Story {
	if sim.day == nil {
		return day.Story{}
	}
	return sim.day.Story(flight)
}

// Clears is when the weather truly clears in this replication of a scenario with a day.
func (sim *Simulation) Clears() float64 { return sim.day.Clears() }
