package assign

import (
	"fmt"
	"math/rand/v2"
)

// The paper's routes: the base scenario has the first three, and S6 all five.
var (
	headways = []float64{1.5, 2.5, 4, 3, 5}
	detours  = []float64{35, 15, 0, 20, 15}
)

// A family describes random instances in the manner of the paper's.
type family struct {
	flights, routes int
	load            float64 // demand over capacity; at 0 every flight is ready at 0
	even            bool    // flights are evenly spaced rather than at random times
	costs           costModel
}

type costModel string

const (
	noisy costModel = "noisy" // α·ρ plus noise
	exact costModel = "exact" // α·ρ
	tied  costModel = "tied"  // 2·ρ: all flights alike
)

var costModels = []costModel{noisy, exact, tied}

func (f family) String() string {
	name := fmt.Sprintf("%dx%d/%s", f.flights, f.routes, f.costs)
	switch {
	case f.load == 0:
		return name
	case f.even:
		return fmt.Sprintf("%s/%v/even", name, f.load)
	}
	return fmt.Sprintf("%s/%v/random", name, f.load)
}

func (f family) draw(seed uint64) *Problem {
	rng := rand.New(rand.NewPCG(seed, 0))
	p := &Problem{Ready: make([]float64, f.flights), Routes: make([]Route, f.routes)}
	capacity := 0.0
	for r := range p.Routes {
		headway := headways[r%len(headways)]
		capacity += 1 / headway
		for k := range f.flights {
			p.Routes[r].Slots = append(p.Routes[r].Slots, float64(k+1)*headway)
		}
	}
	if f.load > 0 {
		span := float64(f.flights) / (f.load * capacity)
		for n, rank := range rng.Perm(f.flights) {
			p.Ready[n] = span * rng.Float64()
			if f.even {
				p.Ready[n] = span * float64(rank) / float64(f.flights)
			}
		}
	}
	for _, rank := range rng.Perm(f.flights) {
		alpha := 1.5 + float64(rank+1)/float64(f.flights)
		if f.costs == tied {
			alpha = 2
		}
		for r := range p.Routes {
			cost := alpha * detours[r%len(detours)]
			if f.costs == noisy {
				cost += 4.6 * rng.NormFloat64()
			}
			p.Cost = append(p.Cost, cost)
		}
	}
	return p
}

// families returns a family for each cost model and spacing at the given loads.
func families(flights, routes int, loads ...float64) []family {
	var all []family
	for _, costs := range costModels {
		for _, load := range loads {
			all = append(all, family{flights, routes, load, false, costs})
			if load > 0 {
				all = append(all, family{flights, routes, load, true, costs})
			}
		}
	}
	return all
}
