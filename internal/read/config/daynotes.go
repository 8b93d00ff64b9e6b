package config

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/draw"
)

// updates says what the traits of some flights allow their updates to bring.
type updates struct{ notice, cancelChance, slipChance, slip, lateConnection bool }

func (u *updates) add(t Traits) {
	aboveZero := func(d draw.Dist) bool { return d != nil && d != draw.Fixed(0) }
	if t.Day != nil {
		u.notice = u.notice || t.Day.Notice != nil
		u.cancelChance = u.cancelChance || aboveZero(t.Day.CancelChance)
		u.slipChance = u.slipChance || aboveZero(t.Day.SlipChance)
		u.slip = u.slip || aboveZero(t.Day.Slip)
	}
	if t.Lateness != nil {
		u.lateConnection = u.lateConnection || slices.ContainsFunc(t.Lateness.Connections, func(c operator.Connection) bool { return c.Late })
	}
}

func (f *Fleet) updates() (u updates) {
	if f.selection != nil {
		u = f.selection.updates
	}
	u.add(f.Traits)
	for i := range f.Operators {
		u.add(f.Operators[i].Traits)
	}
	return u
}

// A dayKey is a setting that needs something else before it can have its effect.
type dayKey struct {
	set, works bool
	note       string
}

// NoteDays speaks of the settings of the day that are in vain in every one of a study's
// complete scenarios that has them. So a sweep may start from a value that leaves another idle.
func (rd *Reader) NoteDays(scenarios []*Scenario) {
	var study []dayKey
	for _, s := range scenarios {
		if s.Day == nil {
			continue
		}
		for i, key := range s.dayKeys() {
			if i == len(study) {
				study = append(study, dayKey{})
			}
			if key.set {
				study[i] = dayKey{true, key.works || study[i].works, cmp.Or(study[i].note, key.note)}
			}
		}
	}
	for _, key := range study {
		if key.set && !key.works {
			rd.Note(key.note)
		}
	}
}

func (s *Scenario) dayKeys() []dayKey {
	anyPolicy := func(has func(day.Rules) bool) bool {
		return slices.ContainsFunc(s.Policies, func(p Policy) bool { return has(p.Day) })
	}
	weather, u := &s.Day.Weather, s.Fleet.updates()
	_, certain := weather.Clears.(draw.Fixed)
	changes := slices.ContainsFunc(weather.Clearings, func(c *day.Clearing) bool { return c != nil })
	uncertain := changes && !certain
	unlimited := slices.ContainsFunc(s.Routes, func(r airspace.Route) bool { return r.Timetable.Unlimited() })
	routesOut := anyPolicy(func(r day.Rules) bool { return r.RouteOut })
	slips := u.slipChance && u.slip
	opens := u.cancelChance || slips || routesOut && unlimited
	last := s.Fleet.lastScheduled()
	const needsDoubt = " has no effect, as the capacity is never in doubt; that takes a distribution for weather.clears, and a route with a clear_capacity"
	return []dayKey{
		{anyPolicy(func(r day.Rules) bool { return r.Substitute }), s.Fleet.named,
			"day.substitute: no operator is named, so all flights count as one operator's, and any two may swap slots"},
		{routesOut, unlimited, "day.route_out has no effect, as no route has unlimited = true"},
		{anyPolicy(func(r day.Rules) bool { return r.CompressNow || r.CompressEvery > 0 }), opens,
			"day.compress has no effect, as no flight cancels, slips or routes out, and so no slot is left open"},
		{weather.Clears != nil, changes, "weather.clears has no effect, as no route has a clear_capacity"},
		{anyPolicy(func(r day.Rules) bool { return r.Plan != defaultPlan }), uncertain, "day.plan" + needsDoubt},
		{weather.Warning > 0, uncertain, "weather.warning" + needsDoubt},
		{u.slip, u.slipChance, "slip has no effect, as no flight has a slip_chance above 0"},
		{u.slipChance, u.slip, "slip_chance has no effect, as no flight has a slip above 0; give its minutes"},
		{u.notice, opens || u.lateConnection, "notice has no effect, as no flight cancels, slips, routes out or has a late connection"},
		{true, slips || s.Day.Issued <= last+airspace.Tolerance,
			fmt.Sprintf("day.issued is after the last flight, at %s, so every flight is exempt and the policies decide nothing", s.timeText(last))},
	}
}
