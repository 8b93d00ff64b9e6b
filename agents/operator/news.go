package operator

import (
	"math"

	"github.com/desim/desim/internal/draw"
)

// LateNews is the part of each threshold that comes to light during the
// submission window, along a Brownian path.
type LateNews struct {
	SD       float64 // of all of it
	Shared   float64 // the share of its variance that is common to all flights on a route
	Exponent float64 // by time t, a share (t/window)^Exponent of its variance is known
}

// beliefs hold one replication's late news.
type beliefs struct {
	own, common float64   // standard deviations
	ends        []float64 // of each flight's own path, flights × routes
	bridges     []float64 // standard normals that place that path at the time of submission
	weather     draw.Stream

	// What is still unknown at the last time asked for. Submissions often share one.
	time         float64
	end, bridge  float64   // multiples of ends and bridges
	commonToCome []float64 // by route

	expected []float64 // one flight's thresholds
}

func newBeliefs(c *Config) *beliefs {
	size := len(c.Flights) * len(c.Routes)
	return &beliefs{
		own: c.News.SD * math.Sqrt(1-c.News.Shared), common: c.News.SD * math.Sqrt(c.News.Shared),
		ends: make([]float64, size), bridges: make([]float64, size),
		commonToCome: make([]float64, len(c.Routes)), expected: make([]float64, len(c.Routes)),
	}
}

// drawNews adds all of the late news to the true thresholds.
func (o *Operator) drawNews(root draw.Stream) {
	b, routes := o.beliefs, len(o.config.Routes)
	b.weather, b.time = root.For(draw.Weather), math.NaN()
	for r := range routes {
		own, common := root.For(draw.OwnNews).Sub(r), b.common*b.weather.Sub(r).Brownian(1)
		for i := range o.config.Flights {
			at, n := i*routes+r, o.config.Flights[i].Number
			b.ends[at], b.bridges[at] = own.Normal(2*n), own.Normal(2*n+1)
			o.thresholds[at] += b.own*b.ends[at] + common
		}
	}
}

// expectation is a flight's thresholds as the operator sees them at a time: the
// true ones, less the news that is still to come.
func (o *Operator) expectation(flight int, now float64) []float64 {
	b := o.beliefs
	if now != b.time {
		b.moveTo(now, o.config.News.known(now, o.config.Window))
	}
	for r, threshold := range o.Thresholds(flight) {
		at := flight*len(b.expected) + r
		b.expected[r] = threshold - (b.end*b.ends[at] - b.bridge*b.bridges[at] + b.commonToCome[r])
	}
	return b.expected
}

// known is the share of the news's variance that has come to light by a time.
func (n LateNews) known(time, window float64) float64 {
	if time >= window {
		return 1
	}
	return math.Pow(time/window, n.Exponent)
}

func (b *beliefs) moveTo(time, known float64) {
	b.time, b.end, b.bridge = time, b.own*(1-known), b.own*math.Sqrt(known*(1-known))
	if b.common > 0 {
		for r := range b.commonToCome {
			path := b.weather.Sub(r)
			b.commonToCome[r] = b.common * (path.Brownian(1) - path.Brownian(known))
		}
	}
}
