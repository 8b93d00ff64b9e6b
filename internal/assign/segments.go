package assign

// Piecewise linear costs, in place of a matrix. Ours: the pieces are cut at slots, so a jump needs no case of its own.

import (
	"math"
	"slices"
	"sort"

	"github.com/desim/desim/airspace"
)

// A segment is a run of a route's slots over which a flight's cost is a straight line in time.
type segment struct {
	from, to          int32   // of the route's slots
	time, cost, slope float64 // the time and cost of the first
}

// BytesABend is the size of a segment, which the general solver keeps for each flight, route and bend in its cost.
const BytesABend = 32

func (s *segment) at(time float64) float64 { return s.cost + s.slope*(time-s.time) }

// An unlimitedChoice is a flight's cheapest unlimited route. It costs +Inf if there is none.
type unlimitedChoice struct {
	route int32
	cost  float64
}

// A costTable holds what every slot within its reach costs each flight.
type costTable struct {
	segments  []segment
	starts    []int // by flight and route: where its segments begin
	routes    int
	unlimited []unlimitedChoice
	ceiling   float64

	curveBends map[*airspace.Curve][]float64 // as asking a curve for its points allocates
	bends      []float64                     // scratch: the latenesses past which one flight's line changes
}

func (c *costTable) of(flight int32, route int) []segment {
	i := int(flight)*c.routes + route
	return c.segments[c.starts[i]:c.starts[i+1]]
}

// least is a flight's lowest cost in any slot or on any unlimited route.
func (c *costTable) least(flight int32) float64 {
	least := min(c.unlimited[flight].cost, math.MaxFloat64)
	for r := range c.routes {
		if lines := c.of(flight, r); len(lines) > 0 {
			least = min(least, lines[0].cost)
		}
	}
	return least
}

func (c *costTable) tabulate(p *Problem, ceiling float64) {
	// Where a curve is flat, rounding makes a cost waver about the ceiling.
	c.ceiling = min(ceiling+1e-12*math.Abs(ceiling), math.MaxFloat64)
	c.routes, c.starts = len(p.Routes), append(c.starts[:0], 0)
	// Growing a table this large bit by bit would take thrice its memory.
	c.segments = resize(c.segments, c.mostSegments(p))[:0]
	c.unlimited = resize(c.unlimited, len(p.Ready))
	for flight, ready := range p.Ready {
		c.findBends(p, flight)
		best := unlimitedChoice{none, inf}
		for r := range p.Routes {
			if !p.Routes[r].Unlimited {
				c.addSegments(p, flight, r)
			} else if cost := p.cost(flight, r, ready); cost < best.cost && cost <= c.ceiling {
				best = unlimitedChoice{int32(r), cost}
			}
			c.starts = append(c.starts, len(c.segments))
		}
		c.unlimited[flight] = best
	}
}

func (c *costTable) mostSegments(p *Problem) int {
	bends := 0
	for _, lateness := range p.Lateness {
		if lateness != nil {
			bends += len(c.bendsOf(lateness.Curve)) + len(lateness.Connections)
		}
	}
	most := 0
	for _, route := range p.Routes {
		most += min(len(p.Ready)+bends, len(p.Ready)*len(route.Slots))
	}
	return most
}

func (c *costTable) bendsOf(curve *airspace.Curve) []float64 {
	if curve == nil {
		return nil
	}
	bends, known := c.curveBends[curve]
	if !known {
		if c.curveBends == nil || len(c.curveBends) > MaxGeneralFlights {
			c.curveBends = map[*airspace.Curve][]float64{}
		}
		points := curve.Points()
		for _, point := range points[:len(points)-1] { // the last slope goes on
			bends = append(bends, point.Late)
		}
		c.curveBends[curve] = bends
	}
	return bends
}

func (c *costTable) findBends(p *Problem, flight int) {
	c.bends = c.bends[:0]
	if len(p.Lateness) == 0 || p.Lateness[flight] == nil {
		return
	}
	lateness := p.Lateness[flight]
	c.bends = append(c.bends, c.bendsOf(lateness.Curve)...)
	for _, connection := range lateness.Connections {
		c.bends = append(c.bends, connection.Slack+airspace.Tolerance)
	}
	slices.Sort(c.bends)
}

// addSegments cuts the slots that a flight may take at its bends. Each line is drawn
// through the true costs at its ends, so that the cost model is stated only once.
func (c *costTable) addSegments(p *Problem, flight, r int) {
	if p.row(flight)[r] == inf {
		return
	}
	slots, extraTime := p.Routes[r].Slots, p.Routes[r].ExtraTime
	from := sort.Search(len(slots), func(k int) bool { return !early(slots[k], p.Ready[flight]) })
	// The other flights cannot fill more slots than there are of them.
	end := min(len(slots), from+len(p.Ready))
	if from < end && p.cost(flight, r, slots[end-1]) > c.ceiling {
		end = from + sort.Search(end-from, func(k int) bool { return p.cost(flight, r, slots[from+k]) > c.ceiling })
	}
	for i := 0; from < end; i++ {
		to := end
		if i < len(c.bends) {
			due, bend := p.Due[flight], c.bends[i]
			to = from + sort.Search(end-from, func(k int) bool { return max(slots[from+k]-due, 0)+extraTime > bend })
		}
		if from == to {
			continue
		}
		s := segment{from: int32(from), to: int32(to), time: slots[from], cost: p.cost(flight, r, slots[from])}
		if last := slots[to-1]; last > s.time {
			s.slope = (p.cost(flight, r, last) - s.cost) / (last - s.time)
		}
		c.segments, from = append(c.segments, s), to
	}
}
