package main

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/desim/desim/internal/assign"
)

// The paper's five routes, as in five-routes.toml.
var routes = []struct{ headway, extraTime float64 }{{1.5, 35}, {2.5, 15}, {4, 0}, {3, 20}, {5, 15}}

const (
	capacity = 111 // of all five, in flights an hour
	noiseSD  = 4.6 // minutes, as in the base scenario
	// Costs are whole multiples of 1/grain, which floats and integers both hold exactly.
	// It is so fine that optima seldom tie, as under real noise they never do.
	grain = 1 << 20
)

// A demand is a kind of binding schedule.
type demand struct {
	load    float64 // over capacity
	spacing spacing
}

type spacing string

const (
	even   spacing = "even"
	random spacing = "random"
)

// An instance is one of FIO's problems.
type instance struct{ assign.Problem }

func (d demand) draw(flights int, seed uint64) instance {
	// Slots end this long after the queue could have cleared, since
	// every needless one would slow LEMON down.
	const margin = 120
	rng := rand.New(rand.NewPCG(seed, 0))
	span := 60 * float64(flights) / (d.load * capacity)
	var in instance
	for _, route := range routes {
		var slots []float64
		for t := route.headway; t < span*max(d.load, 1)+margin; t += route.headway {
			slots = append(slots, t)
		}
		in.Routes = append(in.Routes, assign.Route{Slots: slots})
	}
	// The flights come in a lottery order, as they do in a simulation.
	for _, rank := range rng.Perm(flights) {
		share := float64(rank) / float64(flights)
		if d.spacing == random {
			share = rng.Float64()
		}
		in.Ready = append(in.Ready, span*share)
		alpha := 1.5 + rng.Float64()
		for _, route := range routes {
			threshold := alpha*route.extraTime + noiseSD*rng.NormFloat64()
			in.Cost = append(in.Cost, inGrains(threshold))
		}
	}
	return in
}

// firstSlot is the earliest slot of a route that is not early for a flight.
func (in instance) firstSlot(flight, route int) int {
	k, _ := slices.BinarySearch(in.Routes[route].Slots, in.Ready[flight]-assign.Tolerance)
	return k
}

func (in instance) scheduleOrder() []int {
	order := make([]int, len(in.Ready))
	for n := range order {
		order[n] = n
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(in.Ready[a], in.Ready[b]) })
	return order
}

// total is the cost, in grains, of handing out the chosen routes' slots in schedule order.
func (in instance) total(chosen []int32) int64 {
	var sum int64
	next := make([]int, len(in.Routes))
	for _, n := range in.scheduleOrder() {
		r := int(chosen[n])
		k := max(next[r], in.firstSlot(n, r))
		next[r] = k + 1
		sum += grains(in.Cost[n*len(in.Routes)+r] + in.Routes[r].Slots[k])
	}
	return sum
}

// encode writes the input of peers/simplex.cpp.
func (in instance) encode() []byte {
	text := fmt.Appendln(nil, len(in.Ready), len(in.Routes))
	for _, route := range in.Routes {
		text = fmt.Appendln(text, len(route.Slots))
		for _, t := range route.Slots {
			text = fmt.Appendln(text, grains(t))
		}
	}
	for _, n := range in.scheduleOrder() {
		for r := range in.Routes {
			text = fmt.Appendln(text, in.firstSlot(n, r), grains(in.Cost[n*len(in.Routes)+r]))
		}
	}
	return text
}

func inGrains(minutes float64) float64 { return math.Round(minutes*grain) / grain }

func grains(minutes float64) int64 { return int64(minutes * grain) }
