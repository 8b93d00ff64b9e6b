package program

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/policies"
)

// simulate wires the base scenario under some settings.
func simulate(tb testing.TB, settings ...string) *Simulation {
	tb.Helper()
	study, err := experiment.Load("base.toml", settings)
	if err != nil {
		tb.Fatal(err)
	}
	setup, err := NewSetup(study.Points[0].Scenario)
	if err != nil {
		tb.Fatal(err)
	}
	var made []policies.Policy
	for _, p := range setup.Policies {
		made = append(made, p.New(0))
	}
	return setup.NewSimulation(made)
}

// The expected order is a plain stable sort of the replication's order of ties.
func TestFlightsSubmitByTimeThenByTheDrawOfTies(t *testing.T) {
	for _, settings := range [][]string{
		nil,
		{"submission.time=7"},
		{`submission.time={dist="normal", mean=30, sd=0.01}`, "flights.count=300"},
		{"operators={a={flights=2, submit=60}, b={flights=38}}"},
		{`submission.time={dist="uniform", min=30, max=30.00000000001}`}, // ties in only some replications
	} {
		sim := simulate(t, settings...)
		for replication := 1; replication <= 50; replication++ {
			sim.Draw(replication)
			want := make([]int32, len(sim.Flights))
			draw.Replication(sim.Seed, replication).For(draw.Tie).Permute(want)
			slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(sim.Account(int(a)).Submit, sim.Account(int(b)).Submit) })
			for k, flight := range want {
				if got := sim.Submitter(k); got != int(flight) {
					t.Fatalf("%v, replication %d: flight %d is at %d, want flight %d", settings, replication, got, k, flight)
				}
			}
		}
	}
}

// A dawdler passes a slot over for one flight in some replications.
type dawdler struct{}

func (dawdler) Terms() policies.Terms { return policies.Terms{} }

func (dawdler) Allocate(round *policies.Round) error {
	last := len(round.Waiting) - 1
	if err := policies.Greedy(round, round.Waiting[:last], nil); err != nil {
		return err
	}
	slot, _ := round.Free[0].Earliest(round.Waiting[last].Scheduled)
	if round.Replication%2 == 0 {
		slot, _ = round.Free[0].Earliest(slot.Time + 5e-7)
	}
	return round.Assign(round.Waiting[last].Flight, slot)
}

// The expected values are from the definitions, over every pair of flights.
func TestOutcomeMeasuresTheAccounts(t *testing.T) {
	for _, settings := range [][]string{
		nil,
		{"noise.relative_sd=2"},
		{"flights.rate=70"},
		{"flights.count=255", "routes.north.headway=1e-6"},
		{"flights.count=256", "routes.north.headway=1e-6", "routes.north.extra_time=0"},
		{"routes.north.slots=[1e8, 100000000.000001]"},
		{"routes.x={unlimited=true, extra_time=30}"},
		{"routes.x={slots=[0, 5, 5, 5, 90, 90]}"},
	} {
		sim := simulate(t, settings...)
		sim.rules[2].Policy = dawdler{}
		for replication := 1; replication <= 40; replication++ {
			sim.Draw(replication)
			for policy := range sim.rules {
				if err := sim.Run(policy); err != nil {
					t.Fatal(err)
				}
				var gaps, total, longest float64
				loads := make([]float64, len(sim.Routes))
				for a := range sim.Flights {
					delay := sim.Account(a).GroundDelay
					total, longest = total+delay, max(longest, delay)
					loads[sim.Account(a).Route]++
					for b := range a {
						gaps += math.Abs(delay - sim.Account(b).GroundDelay)
					}
				}
				got, gini := sim.Outcome(), gaps/(float64(len(sim.Flights))*total)
				if !(math.Abs(got.Gini-gini) < 1e-12) || got.MaxGroundDelay != longest || !slices.Equal(got.RouteFlights, loads) {
					t.Fatalf("%v, replication %d, policy %d: got %+v, want %v, %v and %v", settings, replication, policy, got, longest, gini, loads)
				}
			}
		}
	}
}

// A run of so many flights, routes and points was measured at 380 MiB.
func TestSizeCountsTheBendsOfACurve(t *testing.T) {
	var points []string
	for late := 1; late <= 100; late++ {
		points = append(points, fmt.Sprintf("[%d, %d]", late, late*late))
	}
	study, err := experiment.Load("base.toml", []string{`policies=["fio"]`, "flights.count=20000", "routes={fourth={capacity=1}, fifth={capacity=1}}",
		"flights.delay_cost=[" + strings.Join(points, ",") + "]"})
	if err != nil {
		t.Fatal(err)
	}
	if got := Size(study.Points[0].Scenario) >> 20; got < 300 || got > 400 {
		t.Errorf("got %d MiB", got)
	}
}
