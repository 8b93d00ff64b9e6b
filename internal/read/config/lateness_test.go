package config_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/tree"
)

const withLateness = `cost_unit = "EUR"
[flights]
weight = { dist = "normal", mean = 1, sd = 2 }
delay_cost = [[0, 0], [15, 15], [60, 120]]
connections = [{ slack = 45, cost = 60 }, { slack = { dist = "normal", mean = 0, sd = 9 }, rate = 2, chance = 0.5 }]
list = [{ scheduled = 0, operator = "A" }, { scheduled = 1, operator = "A", weight = 3, connections = [{ slack = 5 }] }]
[operators.A]
connections = []` + oneRoute

func TestLatenessIsReadAtEachLevel(t *testing.T) {
	if plain := mustLoad(t, small).Points[0]; plain.Fleet.HasLateness() || plain.CostUnit != "" {
		t.Error("a scenario with no traits has some")
	}
	doc, err := tree.DecodeTOML([]byte(withLateness))
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{withLateness, tree.EncodeTOML(doc)} {
		s := mustLoad(t, text, "flights.connections.1.slack=30", "flights.delay_cost.3.2=105").Points[0]
		all, own, second := s.Fleet.Lateness, s.Fleet.Operators[0].Lateness, s.Fleet.Listed[1].Lateness
		want := operator.Connection{Slack: draw.Fixed(30), Cost: draw.Fixed(60), Rate: draw.Fixed(0), Chance: 1}
		if s.CostUnit != "EUR" || all.Curve.At(70) != 125 || all.Connections[0] != want || all.Connections[1].Chance != 0.5 {
			t.Errorf("the fleet has %+v in %q", all, s.CostUnit)
		}
		if weight, slack := all.Weight.Quantile(0), all.Connections[1].Slack.Quantile(0); weight <= 0 || slack < 0 {
			t.Errorf("the least weight is %v, and the least slack %v", weight, slack)
		}
		if !reflect.DeepEqual(own, &operator.Lateness{Connections: []operator.Connection{}}) {
			t.Errorf("the operator has %#v", own)
		}
		if s.Fleet.Listed[0].Lateness != nil || second.Weight != draw.Fixed(3) || len(second.Connections) != 1 {
			t.Errorf("the flights have %+v and %+v", s.Fleet.Listed[0].Lateness, second)
		}
	}
}

func TestSweepsReachLateness(t *testing.T) {
	for key, read := range map[string]func(*operator.Lateness) float64{
		"flights.connections.1.slack": func(l *operator.Lateness) float64 { return l.Connections[0].Slack.Quantile(0.5) },
		"flights.delay_cost.3.2":      func(l *operator.Lateness) float64 { return l.Curve.At(60) },
		"flights.weight.mean":         func(l *operator.Lateness) float64 { return l.Weight.Quantile(0.5) },
	} {
		points := mustLoad(t, withLateness+"[[sweep]]\nvalues = [100, 200]\nkey = '"+key+"'").Points
		if a, b := read(points[0].Fleet.Lateness), read(points[1].Fleet.Lateness); a != 100 || b != 200 || points[0].Digest() == points[1].Digest() {
			t.Errorf("%s: got %v and %v", key, a, b)
		}
	}
}

func TestCostUnitKeepsStoredWork(t *testing.T) {
	if mustLoad(t, small).Points[0].Digest() != mustLoad(t, small, "cost_unit=EUR").Points[0].Digest() {
		t.Error("a label changed the digest")
	}
}

func TestLatenessRefusals(t *testing.T) {
	checkRefusals(t, []refusal{
		{small, "flights.weight=0", "flights.weight: must be above 0, not 0; an ordinary flight has 1"},
		{small, `flights.weight={dist="uniform",min=0,max=0}`, "gives only 0"},
		{small, `flights.weight={dist="uniform",min=1}`, "flights.weight.max: missing"},
		{small, "flights.delay_cost=[[15,30],[60,20]]", "flights.delay_cost.2: the cost falls from 30 to 20"},
		{small, "flights.delay_cost=[[15,30],[15,40]]", "flights.delay_cost.2: 15 minutes is not after"},
		{small, "flights.delay_cost=[[0,30]]", "starts at [0, 0]"},
		{small, "flights.delay_cost=[15,30]", "flights.delay_cost.1: is no point"},
		{small, "flights.delay_cost=[]", "has no point"},
		{small, "flights.delay_cost=[" + strings.Repeat("[1,1],", 101) + "]", "limit of 100"},
		{small, "flights.connections=[{slack=-5}]", "flights.connections.1.slack: -5 is negative; give 0 or more"},
		{small, "flights.connections=[{cost=5}]", "flights.connections.1.slack: missing"},
		{small, "flights.connections=[{slack=5,chance=2}]", "must be from 0 to 1"},
		{small, "flights.connections=[{slak=5}]", "unknown key"},
		{small, "flights.connections=[5]", "expected a connection"},
		{small, "flights.connections={slack=5}", "expected a list in square brackets"},
		{small, "flights.connections=[" + strings.Repeat("{slack=1},", 17) + "]", "limit of 16"},
		{small + "[cases.a]\ncost_unit = 'EUR'", "", "the same for the whole study"},
	})
}
