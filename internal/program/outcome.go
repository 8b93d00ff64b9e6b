package program

import (
	"math"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/measure"
	"github.com/desim/desim/internal/order"
	"github.com/desim/desim/internal/stats"
)

// An Outcome is what one policy came to in one replication.
type Outcome struct {
	Cost            float64 // total
	Flown           float64 // how many flights
	GroundDelay     float64 // a flight's mean
	MaxGroundDelay  float64
	Gini            float64 // of the flights' ground delays
	RouteFlights    []float64
	OperatorCost    []float64 // a flight's mean, as are the next two
	OperatorDelay   []float64
	OperatorPayment []float64
	OperatorFlown   []float64 // with a day
	measure.Values

	plain  bool // a cost is a threshold and a delay, and no more
	delays []float64
	sorter order.Sorter
}

func newOutcome(s *Setup) Outcome {
	return Outcome{
		plain:           !s.Fleet.HasLateness() && s.Submission.LeadCost == 0,
		Flown:           float64(len(s.Flights)),
		delays:          make([]float64, len(s.Flights)),
		RouteFlights:    make([]float64, len(s.Routes)),
		OperatorCost:    make([]float64, len(s.operators)),
		OperatorPayment: make([]float64, len(s.operators)),
		OperatorFlown:   make([]float64, len(s.operators)),
		OperatorDelay:   make([]float64, len(s.operators)),
	}
}

// Outcome sums up the operators' accounts of the last run. It is valid until the next call.
func (sim *Simulation) Outcome() *Outcome {
	if sim.day != nil {
		return sim.dayOutcome()
	}
	o := &sim.outcome
	all, allDelay, rest := totals{worst: order.KeyOf(math.Inf(-1))}, 0.0, o.delays
	for i, agent := range sim.agents {
		accounts := agent.Accounts()
		cost, delay := all.add(accounts, rest)
		allDelay, rest = allDelay+delay, rest[len(accounts):]
		o.OperatorCost[i], o.OperatorDelay[i] = cost/float64(len(accounts)), delay/float64(len(accounts))
		o.OperatorPayment[i] = sim.payments[i] / float64(len(accounts))
	}
	for r := range o.RouteFlights {
		o.RouteFlights[r] = float64(all.loads[r])
	}
	o.Cost, o.GroundDelay = all.cost.value(), allDelay/float64(len(sim.Flights))
	if o.Values = (measure.Values{WorstCost: all.worst.Value(), Rerouting: all.rerouting, Waiting: allDelay}); !o.plain {
		sim.splitCost(&o.Values)
	}
	rising := o.sorter.SortValues(o.delays)
	o.MaxGroundDelay, o.Gini = rising[len(rising)-1], stats.Gini(rising)
	return o
}

// totals are those of all flights.
type totals struct {
	cost      sum
	rerouting float64
	worst     order.Key
	loads     [airspace.MaxRoutes]int32
}

// add takes in an operator's accounts. It lists their delays, and returns the operator's own totals.
func (t *totals) add(accounts []operator.Account, delays []float64) (cost, delay float64) {
	total, rerouting, worst, delays := t.cost, t.rerouting, t.worst, delays[:len(accounts)]
	for n := range accounts {
		a := &accounts[n]
		total, cost, delay = total.plus(a.Cost), cost+a.Cost, delay+a.GroundDelay
		rerouting += a.Cost - a.GroundDelay
		delays[n] = a.GroundDelay
		t.loads[a.Route]++
		worst = max(worst, order.KeyOf(a.Cost))
	}
	t.cost, t.rerouting, t.worst = total, rerouting, worst
	return cost, delay
}

// A sum keeps what rounding loses (Knuth's two-sum), so that a total does not
// depend on the order of its terms.
type sum struct{ rounded, lost float64 }

func (s sum) plus(x float64) sum {
	next := s.rounded + x
	taken := next - s.rounded
	return sum{next, s.lost + ((s.rounded - (next - taken)) + (x - taken))}
}

func (s sum) value() float64 { return s.rounded + s.lost }
