package assign

// The assignment problem with any costs that do not fall with time, by shortest
// augmenting paths (Jonker and Volgenant, 1987), from prices found on coarser
// copies of the problem, as in multiscale optimal transport (Mérigot, 2011).
//
// Ours are the coarse copy, which is every second slot and a stratified half of the
// flights; costs kept as straight segments, with no matrix (segments.go); the bound that
// lets a search pass over a group of slots (groups.go); each flight's shortlist of groups
// (shortlist.go); and the repair of prices that began too high (reprice.go).
// Coarse prices only save time: any would give an optimum.

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/desim/desim/internal/order"
)

// MaxGeneralFlights is the most flights in a problem with weights, curves or
// connections. The time to solve one long queue grows about as their square.
const MaxGeneralFlights = 25_000

const (
	coarsest = 24 // a problem with no more flights is solved from prices of 0
	stratum  = 4  // so many flights in a row are ranked by steepness, to be halved evenly
)

type general struct {
	costs      costTable
	byTime     order.Sorter
	bySchedule []order.Item
	flights    []int32   // each coarser copy has the first half of the last one's
	steepness  []float64 // by flight: what an hour's delay costs it
	dropped    []int32   // scratch for halve
	shuffled   []int32   // scratch for shuffle

	slotGroups
	held       []int32   // by flight: its slot, or none if it is on an unlimited route or not placed
	paid       []float64 // by flight: its cost there, without the price; +Inf if it is not placed
	search     pathSearch
	shortlists []shortlist // by flight
	rank       []int32     // by flight: its place in the schedule
	routes     []int32
	times      []float64
}

// solve gives each flight's route and the time of its slot, at the least total
// cost with no flight's cost above the ceiling, but for rounding. Both are valid until the next call.
func (g *general) solve(p *Problem, ceiling float64) (routes []int32, times []float64, err error) {
	if err := g.pose(p, ceiling); err != nil {
		return nil, nil, err
	}
	if err := g.solveFromCoarse(p); err != nil {
		return nil, nil, err
	}
	routes, times = g.answer(p)
	return routes, times, nil
}

func (g *general) pose(p *Problem, ceiling float64) error {
	n := len(p.Ready)
	if n > MaxGeneralFlights {
		return fmt.Errorf("got %d flights, and an optimum under these costs takes at most %d", n, MaxGeneralFlights)
	}
	if err := p.check(); err != nil {
		return err
	}
	g.costs.tabulate(p, ceiling)
	g.held, g.paid, g.shortlists = resize(g.held, n), resize(g.paid, n), resize(g.shortlists, n)
	g.orderBySchedule(p)
	return nil
}

// answer settles an optimum's ties, and reads it out.
func (g *general) answer(p *Problem) (routes []int32, times []float64) {
	n := len(p.Ready)
	g.restoreSchedule(p)
	g.routes, g.times = resize(g.routes, n), resize(g.times, n)
	for flight, k := range g.held {
		g.routes[flight], g.times[flight] = g.costs.unlimited[flight].route, p.Ready[flight]
		if k != none {
			g.routes[flight], g.times[flight] = g.routeOf(k), g.slots[k].time
		}
	}
	return g.routes, g.times
}

func (g *general) solveFromCoarse(p *Problem) error {
	top := g.coarsen(p)
	for level := top; level >= 0; level-- {
		g.layOut(p, level, level < top)
		if err := g.placeAll(g.flights[:len(p.Ready)>>level]); err != nil {
			return err
		}
	}
	return nil
}

// shuffle lists the flights in an order that looks random but is always the same, as paths
// are shorter if no part of the day fills before the rest. A few gain nothing, and keep their order.
func (g *general) shuffle(flights []int32) []int32 {
	if len(flights) <= coarsest {
		return flights
	}
	var random rand.PCG
	g.shuffled = resize(g.shuffled, len(flights))
	for i, flight := range flights {
		j := random.Uint64() % uint64(i+1)
		g.shuffled[i] = g.shuffled[j]
		g.shuffled[j] = flight
	}
	return g.shuffled
}

// placeAll finds an optimum from the prices that the slots have.
func (g *general) placeAll(flights []int32) error {
	for _, flight := range flights {
		g.shortlists[flight].fresh = false
	}
	for _, flight := range g.shuffle(flights) {
		// A coarse copy may lack room where the problem does not.
		if !g.place(flight) && g.level == 0 {
			return &StrandedError{int(flight)}
		}
	}
	for again := true; again; {
		again = g.lowerPrices(flights)
	}
	return nil
}

func (g *general) orderBySchedule(p *Problem) {
	n := len(p.Ready)
	g.bySchedule = g.byTime.Sort(p.Ready)
	g.flights, g.steepness, g.rank = resize(g.flights, n), resize(g.steepness, n), resize(g.rank, n)
	for i, flight := range g.bySchedule {
		g.flights[i], g.rank[flight.Index] = flight.Index, int32(i)
	}
}

// coarsen orders the flights so that the first n>>level are like the whole, and returns the top level.
func (g *general) coarsen(p *Problem) (top int) {
	n := len(p.Ready)
	clear(g.steepness)
	for flight, lateness := range p.Lateness {
		g.steepness[flight] = lateness.Cost(0, 60, 0)
	}
	for ; n>>top > coarsest; top++ {
		g.halve(g.flights[:n>>top])
	}
	return top
}

// halve moves to the front every second flight by steepness, among those due at about one time.
func (g *general) halve(flights []int32) {
	kept := flights[:0]
	g.dropped = g.dropped[:0]
	for from := 0; from < len(flights); from += stratum {
		near := flights[from:min(from+stratum, len(flights))]
		slices.SortFunc(near, func(a, b int32) int {
			return cmp.Or(cmp.Compare(g.steepness[a], g.steepness[b]), cmp.Compare(g.rank[a], g.rank[b]))
		})
		for i, flight := range near {
			if (i+from/stratum)%2 == 0 {
				kept = append(kept, flight)
			} else {
				g.dropped = append(g.dropped, flight)
			}
		}
	}
	copy(flights[len(kept):], g.dropped)
}
