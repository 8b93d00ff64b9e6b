package config

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/clock"
)

// Notes tell the user of what is legal, but may not be what they meant.

func (l *loader) note(text string) {
	const most = 40 // a sweep may have one for each point
	switch {
	case len(l.notes) > most || slices.Contains(l.notes, text):
	case len(l.notes) == most:
		l.notes = append(l.notes, "further notes are left out")
	default:
		l.notes = append(l.notes, text)
	}
}

// noteOverridden speaks of the settings that a sweep undoes.
func (l *loader) noteOverridden(settings []string, sweeps []Sweep) {
	for _, setting := range settings {
		o, _ := parseOverlay(setting)
		own, _ := o.over(newTable())
		if i := slices.IndexFunc(sweeps, func(s Sweep) bool { return s.overrides(own) }); i >= 0 {
			l.note(fmt.Sprintf("-set %s has no effect, as %s is swept; -set 'sweep=[]' turns the sweeps off", o.key(), sweeps[i].Key))
		}
	}
}

// noteUnlisted speaks of the variants of policies that no point runs.
func (l *loader) noteUnlisted(study *Study) {
	listed := map[string]bool{}
	for _, point := range study.Points {
		for _, policy := range point.Policies {
			listed[strings.ToLower(policy.Name)] = true
		}
	}
	var idle []string
	for _, name := range rootField(study.doc).at("policy").names() {
		if !listed[strings.ToLower(name)] {
			idle = append(idle, join("policy", name))
		}
	}
	if len(idle) > 0 {
		l.note(input.List(idle) + ": not listed in policies, so not run")
	}
}

// noteGameTimes speaks of submission keys that are set only where a game picks the times.
func (l *loader) noteGameTimes(points []Point, docs []*value) {
	for _, key := range []string{"time", "by"} {
		path := []string{"submission", key}
		usual, set, used := defaults().find(path).inline(), false, false
		for i := 0; i < len(docs) && !used; i++ {
			if !strings.EqualFold(docs[i].find(path).inline(), usual) {
				set, used = true, points[i].Game == nil
			}
		}
		if set && !used {
			l.note(fmt.Sprintf("submission.%s has no effect, as the game picks the times", key))
		}
	}
}

// notePoint speaks of a point whose flights are known.
func (l *loader) notePoint(point *Point, root field, base *value) {
	if routes := base.get("routes"); point.Case != "" && routes != nil {
		for _, name := range point.RouteNames() {
			if routes.get(name) != nil {
				continue
			}
			if near, ok := input.Nearest(name, routes.keys); ok && near[0] == name[0] {
				l.note(fmt.Sprintf("%s adds the new route %q; did you mean %q?", join("cases", point.Case), name, near))
			}
		}
	}
	const day = 24 * 60
	if end := point.Fleet.End; end > day && !math.IsInf(end, 1) && root.get("flights").get("date") != nil {
		l.note("the program runs past midnight, but flights.date keeps only that day's flights")
	}
	if point.Clock {
		l.noteBareTimes(root)
	}
}

// noteBareTimes speaks of a 1600 among times of day, which is not 16:00.
func (l *loader) noteBareTimes(root field) {
	const mostItems = 400 // of each list; a habit shows early
	items := func(list field) (first []field) {
		for i := 0; list.is(listKind) && i < min(len(list.items), mostItems); i++ {
			first = append(first, list.item(i))
		}
		return first
	}
	times := []field{root.at("program").at("start"), root.at("program").at("end")}
	for _, name := range root.at("routes").names() {
		route := root.at("routes").at(name)
		times = append(times, items(route.at("slots"))...)
		for _, rate := range items(route.at("rates")) {
			times = append(times, rate.at("from"))
		}
	}
	for _, flight := range items(root.at("flights").at("list")) {
		times = append(times, flight.at("scheduled"))
	}
	for _, f := range times {
		if !f.is(numberKind) {
			continue
		}
		if n := int(f.number); float64(n) == f.number && n >= 100 && n <= 2400 && n%100 < 60 {
			l.note(fmt.Sprintf(`%s: %d is read as minutes, which is %s; for a time of day write "%02d:%02d"`, f.path, n, clock.Format(f.number), n/100, n%100))
			return
		}
	}
}
