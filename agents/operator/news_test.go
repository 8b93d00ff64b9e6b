package operator_test

import (
	"math"
	"testing"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/internal/draw"
)

// A listener keeps the last threshold that it was sent.
type listener struct{ threshold float64 }

func (l *listener) Receive(s *airspace.Submission) error { l.threshold = s.Thresholds[0]; return nil }
func (*listener) Revise(*airspace.Submission)            {}

// An honest expectation is calibrated: of the reports that put the chance near p, a share p come true.
func TestAReportedSetbackIsAsLikelyAsItIsSaidToBe(t *testing.T) {
	const chance, cost, replications = 0.3, 120, 20_000
	for _, c := range []struct{ time, shared float64 }{{0, 0}, {15, 0}, {40, 0.6}, {30, 1}, {60, 0.5}} {
		var e engine.Engine
		var heard listener
		o := operator.New(&e, operator.Config{
			Routes: make([]airspace.Route, 1), Window: 60, Flights: []operator.Flight{{Alpha: draw.Fixed(1), Submit: draw.Fixed(0)}},
			News: operator.LateNews{Shared: c.shared, Exponent: 1, Setback: operator.Setback{Chance: chance, Cost: cost}},
		})
		var said, struck, variance [5]float64
		for replication := range replications {
			o.Draw(1, replication)
			e.Reset()
			o.Begin(&heard, true)
			o.Plan(0, c.time, 0)
			if err := e.Run(); err != nil {
				t.Fatal(err)
			}
			p, truth := heard.threshold/cost, o.Thresholds(0)[0]/cost
			if truth != 0 && truth != 1 || c.time == 0 && math.Abs(p-chance) > 1e-12 || c.time == 60 && p != truth {
				t.Fatalf("%+v: it reports %v of the cost, and the truth is %v", c, p, truth)
			}
			bin := min(int(p*5), 4)
			said[bin], struck[bin], variance[bin] = said[bin]+p, struck[bin]+truth, variance[bin]+p*(1-p)
		}
		total := 0.0
		for bin := range said {
			if total += struck[bin]; math.Abs(said[bin]-struck[bin]) > 4*math.Sqrt(variance[bin]) {
				t.Errorf("%+v, fifth %d: %v setbacks were expected, and %v struck", c, bin+1, said[bin], struck[bin])
			}
		}
		if math.Abs(total/replications-chance) > 4*math.Sqrt(chance*(1-chance)/replications) {
			t.Errorf("%+v: %v struck", c, total)
		}
	}
}
