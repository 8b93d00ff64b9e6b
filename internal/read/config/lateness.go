package config

import (
	"fmt"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/tree"
)

const (
	maxCurvePoints = 100
	maxConnections = 16
)

var (
	latenessKeys   = []string{"weight", "delay_cost", "connections"}
	connectionKeys = []string{"slack", "cost", "rate", "chance", "late"}
)

// readLateness is nil if the table gives none of the traits.
func (s *Scenario) readLateness(f tree.Field) *operator.Lateness {
	if f.Get("weight") == nil && f.Get("delay_cost") == nil && f.Get("connections") == nil {
		return nil
	}
	var l operator.Lateness
	if weight := f.At("weight"); weight.Given() {
		l.Weight = readWeight(weight)
	}
	if curve := f.At("delay_cost"); curve.Given() {
		l.Curve = readCurve(curve)
	}
	if connections := f.At("connections"); connections.Given() {
		l.Connections = s.readConnections(connections)
	}
	return &l
}

// aboveZero keeps a distribution that starts at 0 off that end.
type aboveZero struct{ draw.Dist }

func (d aboveZero) Quantile(p float64) float64 { return max(d.Dist.Quantile(p), 1/tree.MaxNumber) }

func readWeight(f tree.Field) draw.Dist {
	const mend = "; an ordinary flight has 1, and one that matters little may have 0.01"
	if f.Is(tree.NumberKind) {
		if f.Finite() <= 0 {
			f.Refuse("must be above 0, not " + f.Inline() + mend)
		}
		return draw.Fixed(f.Positive())
	}
	dist := readAmount(f)
	fixed, isFixed := dist.(draw.Fixed)
	if !isFixed {
		return aboveZero{dist}
	}
	if fixed < 1/tree.MaxNumber {
		f.Refuse("this distribution gives only 0, and a weight must be above 0" + mend)
	}
	return fixed
}

// readAmount reads a number or distribution that is never negative, and has no natural upper end.
func readAmount(f tree.Field) draw.Dist {
	if f.Is(tree.NumberKind) && f.Finite() < 0 {
		f.Refuse(f.Inline() + " is negative; give 0 or more")
	}
	if name := f.Get("dist").Raw(); hasEnds(name) {
		f.Only(distKeys(name))
		f.At("min").Finite()
		f.At("max").Finite()
	}
	return readDist(f, 0, tree.MaxNumber, false)
}

func readCurve(f tree.Field) *airspace.Curve {
	const example = "[[15, 15], [60, 120]]"
	items := f.List("a list of [minutes late, cost] points, such as " + example)
	if len(items) > maxCurvePoints {
		f.Refuse(fmt.Sprintf("%d points are past the limit of %d; keep fewer, as lines join them", len(items), maxCurvePoints))
		return nil
	}
	var points []airspace.CurvePoint
	var last airspace.CurvePoint
	for i, item := range items {
		if !item.Is(tree.ListKind) || len(item.Items()) != 2 {
			item.Refuse("is no point; write each as [minutes late, cost], as in " + example)
			return nil
		}
		point := airspace.CurvePoint{Late: item.Item(0).AtLeast(0), Cost: item.Item(1).AtLeast(0)}
		switch {
		case i == 0 && point == last: // the origin, written out
			continue
		case i == 0 && point.Late == 0:
			item.Refuse("a flight on time pays nothing, so the curve starts at [0, 0]; give this point minutes above 0")
		case point.Late < last.Late+airspace.Tolerance:
			item.Refuse(fmt.Sprintf("%s minutes is not after the %s before it; list the points by rising minutes, and write a jump as a steep line",
				tree.FormatNumber(point.Late), tree.FormatNumber(last.Late)))
		case point.Cost < last.Cost:
			item.Refuse(fmt.Sprintf("the cost falls from %s to %s, but being later never costs less; give the whole cost of being so late, %[1]s or more",
				tree.FormatNumber(last.Cost), tree.FormatNumber(point.Cost)))
		}
		points, last = append(points, point), point
	}
	if len(points) == 0 {
		f.Refuse("has no point past the origin; give some, such as " + example + ", or [[1, 1]] for a cost of 1 a minute")
	}
	if f.Err() != nil {
		return nil
	}
	return airspace.NewCurve(points)
}

// readConnections is never nil, so that an empty list removes those of a less specific table.
func (s *Scenario) readConnections(f tree.Field) []operator.Connection {
	const example = "{ slack = 45, cost = 60 }"
	connections := []operator.Connection{}
	items := f.List("a list in square brackets, such as [" + example + "]")
	if len(items) > maxConnections {
		f.Refuse(fmt.Sprintf("%d connections are past the limit of %d; merge those with a like slack", len(items), maxConnections))
		return connections
	}
	for _, item := range items {
		item.Want(tree.TableKind, "a connection, such as "+example)
		item.Only(connectionKeys)
		connections = append(connections, operator.Connection{
			Slack: readAmount(item.At("slack")), Cost: readAmount(item.At("cost").Or(0)), Rate: readAmount(item.At("rate").Or(0)),
			Chance: item.At("chance").Or(1).Between(0, 1), Late: s.givenForDay(item.At("late")) && item.At("late").Bool(),
		})
	}
	return connections
}
