package config

import (
	"fmt"
	"math"
	"slices"

	"github.com/desim/desim/internal/read/clock"
	"github.com/desim/desim/internal/read/tree"
)

const mostNotes = 40 // a sweep may have one for each point

// NotesFull reports whether further notes are left out.
func (rd *Reader) NotesFull() bool { return len(rd.Notes) > mostNotes }

// Note tells the user of what is legal, but may not be what they meant.
func (rd *Reader) Note(text string) {
	switch {
	case rd.NotesFull() || slices.Contains(rd.Notes, text):
	case len(rd.Notes) == mostNotes:
		rd.Notes = append(rd.Notes, "further notes are left out")
	default:
		rd.Notes = append(rd.Notes, text)
	}
}

// NoteTimes speaks of the times of a complete scenario.
func (rd *Reader) NoteTimes(s *Scenario, root tree.Field) {
	const day = 24 * 60
	if end := s.Fleet.End; end > day && !math.IsInf(end, 1) && root.Get("flights").Get("date") != nil {
		rd.Note("the program runs past midnight, but flights.date keeps only that day's flights")
	}
	if s.Clock {
		rd.noteBareTimes(root)
	}
}

// NotePolicies speaks of policies that have nothing to do in a complete scenario.
func (rd *Reader) NotePolicies(s *Scenario) {
	for _, p := range s.Policies {
		if p.Terms.Charges && p.Code == "" && len(s.Fleet.Operators) < 2 {
			rd.Note(fmt.Sprintf("policy %s: with one operator nobody pays, as its flights cost no other anything; name two or more in [operators]", p.Name))
		}
	}
}

// noteBareTimes speaks of a 1600 among times of day, which is not 16:00.
func (rd *Reader) noteBareTimes(root tree.Field) {
	const mostItems = 400 // of each list; a habit shows early
	items := func(list tree.Field) (first []tree.Field) {
		for i := 0; list.Is(tree.ListKind) && i < min(len(list.Items()), mostItems); i++ {
			first = append(first, list.Item(i))
		}
		return first
	}
	times := []tree.Field{root.At("program").At("start"), root.At("program").At("end"), root.At("day").At("issued")}
	clears := root.At("weather").At("clears")
	times = append(times, clears, clears.At("min"), clears.At("max"), clears.At("mode"), clears.At("mean"), root.At("weather").At("actual"))
	for _, name := range root.At("routes").Names() {
		route := root.At("routes").At(name)
		times = append(times, items(route.At("slots"))...)
		for _, rate := range items(route.At("rates")) {
			times = append(times, rate.At("from"))
		}
	}
	for _, flight := range items(root.At("flights").At("list")) {
		times = append(times, flight.At("scheduled"))
	}
	for _, f := range times {
		if !f.Is(tree.NumberKind) {
			continue
		}
		minutes := f.Finite()
		if n := int(minutes); float64(n) == minutes && n >= 100 && n <= 2400 && n%100 < 60 {
			rd.Note(fmt.Sprintf(`%s: %d is read as minutes, which is %s; for a time of day write "%02d:%02d"`, f.Path(), n, clock.Format(minutes), n/100, n%100))
			return
		}
	}
}
