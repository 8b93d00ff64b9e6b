package program

import (
	"testing"

	"github.com/desim/desim/internal/config"
	"github.com/desim/desim/policies"
)

// replicator returns a function that runs the next replication under every policy.
func replicator(tb testing.TB, file string, settings ...string) func() {
	tb.Helper()
	study, err := config.Load(file, settings)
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
	sim, replication := setup.NewSimulation(made), 0
	return func() {
		replication++
		sim.Draw(replication)
		for p := range made {
			if err := sim.Run(p); err != nil {
				tb.Fatal(err)
			}
			sim.Outcome()
		}
	}
}

func TestASteadyReplicationAllocatesNothing(t *testing.T) {
	for _, settings := range [][]string{nil, {"flights.rate=70"}, {"information={late_sd=9, shared=0.5}"}} {
		replicate := replicator(t, "base.toml", settings...)
		for range 1000 {
			replicate()
		}
		if allocations := testing.AllocsPerRun(200, replicate); allocations > 0 {
			t.Errorf("%v: %v allocations", settings, allocations)
		}
	}
}

func BenchmarkBaseReplication(b *testing.B) {
	replicate := replicator(b, "base.toml")
	b.ReportAllocs()
	for b.Loop() {
		replicate()
	}
}

func BenchmarkManyFlights(b *testing.B) {
	for _, flights := range []string{"10000", "100000"} {
		b.Run(flights, func(b *testing.B) {
			replicate := replicator(b, "base.toml", "flights.count="+flights)
			for b.Loop() {
				replicate()
			}
		})
	}
}
