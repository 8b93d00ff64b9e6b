package operator

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/desim/desim/internal/draw"
)

// LateNews is the part of each threshold that comes to light during the
// submission window, along a Brownian path. It is normal, or else a setback.
type LateNews struct {
	SD       float64 // of all of it, if it is normal
	Shared   float64 // the share of its variance that is common to all flights on a route
	Exponent float64 // by time t, a share (t/window)^Exponent of its variance is known
	Setback  Setback
}

// A Setback is news that can only be bad: with some chance, a route costs a flight so much more.
type Setback struct{ Chance, Cost float64 }

// Any reports whether there is news to come.
func (n LateNews) Any() bool { return n.SD > 0 || n.Setback.Chance > 0 && n.Setback.Cost > 0 }

// Known is the share of the news's variance that has come to light by a time.
func (n LateNews) Known(time, window float64) float64 {
	if time >= window {
		return 1
	}
	return math.Pow(time/window, n.Exponent)
}

// beliefs hold one replication's late news. Tables are flights × routes.
type beliefs struct {
	own, common float64     // standard deviations of the path's two parts
	ends        []float64   // of each flight's own part
	bridges     []float64   // standard normals that place that part at the time of submission
	draws       []draw.News // by route

	// With setbacks: the thresholds without them, where the whole path ends, and the end above which one strikes.
	unharmed, paths []float64
	critical        float64

	// What is still unknown at the last time asked for. Submissions often share one.
	time, known  float64
	end, bridge  float64   // multiples of ends and bridges
	commonToCome []float64 // by route

	expected []float64 // one flight's thresholds
}

func newBeliefs(c *Config) *beliefs {
	size, sd := len(c.Flights)*len(c.Routes), c.News.SD
	b := &beliefs{
		ends: make([]float64, size), bridges: make([]float64, size), draws: make([]draw.News, len(c.Routes)),
		commonToCome: make([]float64, len(c.Routes)), expected: make([]float64, len(c.Routes)),
	}
	if sd == 0 {
		sd, b.critical = 1, -distuv.UnitNormal.Quantile(c.News.Setback.Chance)
		b.unharmed, b.paths = make([]float64, size), make([]float64, size)
	}
	b.own, b.common = sd*math.Sqrt(1-c.News.Shared), sd*math.Sqrt(c.News.Shared)
	return b
}

// drawNews adds all of the late news to the true thresholds.
func (o *Operator) drawNews(seed int64, replication int) {
	b, routes := o.beliefs, len(o.config.Routes)
	draw.NewsOf(seed, replication, b.draws)
	b.time = math.NaN()
	copy(b.unharmed, o.thresholds)
	for r := range routes {
		common := b.common * b.draws[r].Weather(1)
		for i, n := range o.numbers {
			at := i*routes + r
			b.ends[at], b.bridges[at] = b.draws[r].Own(int(n))
			path := b.own*b.ends[at] + common
			if b.paths == nil {
				o.thresholds[at] += path
			} else if b.paths[at] = path; path > b.critical {
				o.thresholds[at] += o.config.News.Setback.Cost
			}
		}
	}
}

// expectation is a flight's thresholds as the operator expects them at a time.
func (o *Operator) expectation(flight int, now float64) []float64 {
	b := o.beliefs
	if now != b.time {
		b.moveTo(now, o.config.News.Known(now, o.config.Window))
	}
	if b.known == 1 || o.config.Day != nil && o.config.Day.Issued() {
		return o.Thresholds(flight)
	}
	for r, truth := range o.Thresholds(flight) {
		at := flight*len(b.expected) + r
		toCome := b.end*b.ends[at] - b.bridge*b.bridges[at] + b.commonToCome[r]
		if b.paths == nil {
			b.expected[r] = truth - toCome
		} else {
			b.expected[r] = b.unharmed[at] + o.config.News.Setback.Cost*b.chanceOfSetback(b.paths[at]-toCome)
		}
	}
	return b.expected
}

// chanceOfSetback is the chance that a path which has come so far ends above the critical value.
func (b *beliefs) chanceOfSetback(soFar float64) float64 {
	if b.known == 0 {
		soFar = 0 // exactly, so that rounding breaks no tie between routes
	}
	return math.Erfc((b.critical-soFar)/math.Sqrt(2*(1-b.known))) / 2
}

func (b *beliefs) moveTo(time, known float64) {
	b.time, b.known, b.end, b.bridge = time, known, b.own*(1-known), b.own*math.Sqrt(known*(1-known))
	if b.common > 0 {
		for r := range b.commonToCome {
			b.commonToCome[r] = b.common * (b.draws[r].Weather(1) - b.draws[r].Weather(known))
		}
	}
}
