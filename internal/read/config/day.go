package config

import (
	"fmt"
	"math"
	"slices"

	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/read/tree"
)

// A Day is what happens once the program is issued. Each policy has its own rules for it.
type Day struct {
	Issued  float64 // a time of day, from 0
	Weather day.Weather

	rules day.Rules // of a policy that gives none of its own
}

const (
	maxDayFlights = 100_000
	defaultPlan   = 0.5
	needsDay      = `needs a [day] table; add one, with the time at which the program is issued, as issued = "10:00", or remove this`
)

var (
	ruleKeys = []string{"plan", "revise", "substitute", "route_out", "compress"}
	dayTable = &tree.Table{Path: "day", Keys: slices.Concat([]string{"issued"}, ruleKeys)}
)

func (s *Scenario) readDay(f tree.Field) {
	if !f.Given() {
		return
	}
	f.Only(dayTable.Keys)
	s.Day = &Day{Issued: f.At("issued").TimeOfDay(&s.Clock), rules: readRules(f, day.Rules{Plan: defaultPlan})}
}

// givenForDay reports whether a key of the day is given, and refuses it in a scenario that has none.
func (s *Scenario) givenForDay(f tree.Field) bool {
	if f.Given() && s.Day == nil {
		f.Refuse(needsDay)
	}
	return f.Given() && s.Day != nil
}

// takePolicyDay lays [policy.NAME.day] over [day], and gives the policy's table without it.
// A user's policy keeps a day that is no table, which is a setting of its own.
func (s *Scenario) takePolicyDay(policy tree.Field, builtIn bool) (day.Rules, tree.Field) {
	f := policy.At("day")
	if !f.Given() || !builtIn && !f.Is(tree.TableKind) {
		return s.Day.rules, policy
	}
	policy.Value = policy.Clone()
	policy.Remove("day")
	if f.At("issued").Given() {
		f.At("issued").Refuse("is the same for every policy; give it under [day], and compare times with a sweep of day.issued")
	}
	return readRules(f.Only(ruleKeys), s.Day.rules), policy
}

// readRules changes those of the rules that a table gives.
func readRules(f tree.Field, rules day.Rules) day.Rules {
	rules.Plan = f.At("plan").Or(rules.Plan).Between(0, 1)
	if substitute := f.At("substitute"); substitute.Given() {
		rules.Substitute = substitute.Bool()
	}
	if routeOut := f.At("route_out"); routeOut.Given() {
		rules.RouteOut = routeOut.Bool()
	}
	if revise := f.At("revise"); revise.Given() {
		const wanted = "the minutes between revisions, such as 60, or false for none"
		var always bool
		if rules.Revise, always = readInterval(revise, wanted); always {
			revise.Refuse("true does not say how often; give " + wanted)
		}
	}
	if compress := f.At("compress"); compress.Given() {
		rules.CompressEvery, rules.CompressNow = readInterval(compress, "the minutes between compressions, such as 30, true for at once, or false for none")
	}
	return rules
}

// readInterval reads minutes, or true or false.
func readInterval(f tree.Field, wanted string) (minutes float64, always bool) {
	if f.Is(tree.BoolKind) {
		return 0, f.Bool()
	}
	if f.Want(tree.NumberKind, wanted) && f.Finite() < minHeadway {
		f.Refuse(f.Inline() + " minutes is too short an interval for the run to end; give " + wanted)
	}
	return f.AtLeast(minHeadway), false
}

// checkDay refuses a complete scenario whose day cannot be played.
func (s *Scenario) checkDay(root tree.Field) {
	if s.Fleet.Count > maxDayFlights {
		root.At("flights").Refuse(fmt.Sprintf("%d flights are past the limit of %d for a [day]; use fewer, or narrow the program with program.start and program.end",
			s.Fleet.Count, maxDayFlights))
	}
	span := s.Fleet.lastScheduled() - s.Day.Issued
	for i, p := range s.Policies {
		if p.Terms.Charges {
			root.At("policies").Item(i).Refuse(fmt.Sprintf("%s charges for one allocation, which a [day] goes on to change; remove it from policies, or remove [day]", p.Name))
		}
		if p.Day.Revise > 0 && span/p.Day.Revise > day.MaxRevisions {
			revise := root.At("policy").At(p.Name).At("day").At("revise")
			if !revise.Given() {
				revise = root.At("day").At("revise")
			}
			revise.Refuse(fmt.Sprintf("every %s minutes from day.issued to the last flight is past the limit of %d revisions; revise less often, such as every %s minutes",
				revise.Inline(), day.MaxRevisions, tree.FormatNumber(max(math.Ceil(2*span/day.MaxRevisions), 15))))
		}
	}
}

func (f *Fleet) lastScheduled() float64 {
	if f.selection != nil {
		return f.selection.last
	}
	return f.Start + f.Spacing*float64(f.Count-1)
}
