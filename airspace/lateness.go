package airspace

import (
	"slices"
	"sort"
)

// Lateness is what arriving late costs a flight. It arrives late by its delay
// plus its route's extra time. A nil *Lateness is the paper's flight, to which
// every minute of delay costs one minute.
type Lateness struct {
	Weight      float64 // the flight's size, above 0, which multiplies all its costs
	Curve       *Curve  // nil if each minute late costs the same
	Connections []Connection
}

// A Connection is missed if the flight is later than its Slack. It then costs
// Cost, and Rate for each minute past the slack.
type Connection struct{ Slack, Cost, Rate float64 }

// Cost is that of a ground delay on a route with a threshold and an extra time.
// It never falls as the delay grows.
func (l *Lateness) Cost(threshold, delay, extraTime float64) float64 {
	if l == nil {
		return threshold + delay
	}
	late := delay + extraTime
	_, connections := l.Missed(late)
	return l.Weight*(threshold+delay+(l.Curve.At(late)-late)) + connections
}

// Missed is how many connections the flight misses if it is so late, and what they cost, weight included.
func (l *Lateness) Missed(late float64) (count int, cost float64) {
	if l == nil {
		return 0, 0
	}
	for _, c := range l.Connections {
		if late > c.Slack+Tolerance {
			count, cost = count+1, cost+c.Cost+c.Rate*(late-c.Slack)
		}
	}
	return count, l.Weight * cost
}

// A Curve gives the cost of being so many minutes late. It never changes.
type Curve struct {
	points []CurvePoint // from the origin
	slopes []float64    // from each point on
}

// A CurvePoint says that being Late minutes late costs Cost.
type CurvePoint struct{ Late, Cost float64 }

// NewCurve joins one or more points by lines from the origin, and the last slope
// goes on. Late must rise from above 0, and Cost must not fall.
func NewCurve(points []CurvePoint) *Curve {
	c := &Curve{points: append([]CurvePoint{{}}, points...)}
	for i, to := range points {
		c.slopes = append(c.slopes, (to.Cost-c.points[i].Cost)/(to.Late-c.points[i].Late))
	}
	c.slopes = append(c.slopes, c.slopes[len(points)-1])
	return c
}

// Points are those that the curve was made from.
func (c *Curve) Points() []CurvePoint { return slices.Clone(c.points[1:]) }

// At is the cost of being so late. On a nil curve that is the minutes themselves.
func (c *Curve) At(late float64) float64 {
	if c == nil {
		return late
	}
	i := sort.Search(len(c.points)-1, func(i int) bool { return c.points[i+1].Late > late })
	return c.points[i].Cost + c.slopes[i]*(late-c.points[i].Late)
}
