package runner

import (
	"math"
	"testing"

	"github.com/desim/desim/internal/measure"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/stats"
)

// The expected figures are those of a sample that never saw the empty replications.
func TestAMeanAFlightLeavesOutReplicationsWithNoneFlown(t *testing.T) {
	all, some := stats.New(2, 0), stats.New(1, 0)
	for _, x := range []float64{30, 0, 12, 0, 0, 21.5} {
		if all.Add([]float64{x, min(x, 1)}); x > 0 {
			some.Add([]float64{x})
		}
	}
	c := columns{traits: measure.Traits{Day: true}}
	if got, want := c.where(all, 0, 1), some.Mean(0); math.Abs(got.Mean-want.Mean) > 1e-9 || math.Abs(*got.CI95-want.HalfWidth) > 1e-9 {
		t.Errorf("got %v ± %v, want %v", got.Mean, *got.CI95, want)
	}
}

// The timeline counts moves from events, and the results from the manager's records.
func TestADaysTimelineAgreesWithItsFigures(t *testing.T) {
	study, err := experiment.Load("base.toml", []string{
		"replications=1", "submission.lead_cost=0.3", "day={issued=0, revise=20, substitute=true, compress=true}",
		"flights.cancel_chance=0.2", "flights.slip_chance=0.3", "flights.slip=40", "flights.rate=120", "flights.notice=5", "flights.en_route=10",
		`flights.weight={dist="uniform", min=1, max=3}`, "flights.delay_cost=[[10, 5], [30, 90]]", "flights.connections=[{slack=20, cost=9, rate=2}]",
	})
	if err != nil {
		t.Fatal(err)
	}
	var timeline *history.Timeline
	found, err := Run(t.Context(), study, Options{Timeline: func(kept *history.Timeline) { timeline = kept }})
	if err != nil {
		t.Fatal(err)
	}
	for p, policy := range found.Points[0].Policies {
		var cost, holding, flown, parts float64
		for _, a := range timeline.Assignments[p] {
			if !a.Cancelled {
				cost, holding, flown = cost+a.Cost, holding+a.Holding, flown+1
			}
		}
		for _, m := range measure.All {
			if m.Part != "" {
				parts += m.Of(&policy).Mean
			}
		}
		for name, pair := range map[string][2]float64{
			"cost": {cost, policy.Cost.Mean}, "parts": {parts, cost}, "cost a flight": {cost / flown, policy.FlightCost.Mean},
			"holding": {holding / flown, policy.AirHolding.Mean}, "moves": {float64(len(timeline.Day.Moves[p])), policy.Moves.Mean},
			"cancelled": {float64(len(timeline.Flights)) - flown, policy.Cancelled.Mean},
		} {
			if pair[0] == 0 || math.Abs(pair[0]-pair[1]) > rounding(pair[0]) {
				t.Errorf("%s, %s: %v", policy.Name, name, pair)
			}
		}
		if len(timeline.Events[p]) == 0 {
			t.Errorf("%s has no events", policy.Name)
		}
	}
}
