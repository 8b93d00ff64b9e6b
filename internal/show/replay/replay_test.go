package replay

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/show/history"
)

// smallDay has two flights due at 601 and 602, with slots at 610 and 620. The first cancels,
// a revision moves the second up, and it holds for 5 minutes at α = 2.
func smallDay(name string) *history.Timeline {
	routes := []airspace.Route{{Name: name, Timetable: airspace.Spaced(600, 10)}}
	event := func(clock, kind string, time float64, flight int, slot float64) history.Event {
		e := history.Event{Clock: clock, Kind: kind, Time: time, Number: flight}
		if kind == "plan" {
			e.Clears = new(history.Clearing(700))
		} else if slot > 0 {
			e.Route, e.Slot = name, &slot
		}
		return e
	}
	const day = history.DayClock
	return &history.Timeline{
		Replication: 1, Window: 60, Routes: routes, Policies: []string{name},
		Flights:     []airspace.Flight{{ID: name, Operator: name, Scheduled: 601}, {ID: "2", Scheduled: 602}},
		Assignments: [][]history.Assignment{{{Cancelled: true}, {Slot: 610, Holding: 5, Cost: 18}}},
		Day:         &history.Day{Issued: 400, Clears: 800, Plans: [][]history.Plan{{{Time: 400, Clears: 700, Routes: routes}, {Time: 550, Clears: 700, Routes: routes}}}},
		Events: [][]history.Event{{
			event(day, "plan", 400, 0, 0), event("", "submit", 10, 0, 0), event("", "submit", 20, 1, 0), event("", "deadline", 60, 0, 0),
			event("", "assign", 60, 0, 610), event("", "assign", 60, 1, 620), event(day, "cancel", 541, 0, 0), event(day, "update", 542, 1, 0),
			event(day, "plan", 550, 0, 0), event("", "submit", 20, 1, 0), event("", "deadline", 60, 0, 0), event("", "assign", 60, 1, 610),
			event(day, "leave", 610, 1, 610), event(day, "hold", 610, 1, 615),
		}},
	}
}

func TestStepsOfADayWorkedByHand(t *testing.T) {
	timeline := smallDay("only")
	s, err := newScene(timeline, timeline.Policies)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, step := range s.Policies[0].Steps {
		act := s.Acts[slices.IndexFunc(s.Acts, func(a act) bool { return step.at <= a.End })]
		got = append(got, fmt.Sprint(act.Name, " ", step.kind, " ", step.time, step.totalDelay, step.totalCost))
	}
	want := []string{ // the time, then the running ground delay and cost
		"before plan 400 0 0", "window submit 10 0 0", "window submit 20 0 0", "deadline assign 60 9 0", "deadline assign 60 27 0",
		"day cancel 541 18 0", "day plan 550 18 0", "day reassign 550 8 0", "day leave 610 8 0", "day hold 610 8 0", "day pass 615 8 18",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestOneCompressionIsOneStepForAFlight(t *testing.T) {
	up := func(flight int, time, slot float64) step {
		return step{act: rest, kind: "compress", flight: flight, time: time, slot: slot}
	}
	got := lastMovesUp([]step{up(0, 30, 640), up(1, 30, 650), up(0, 30, 630), up(0, 60, 620)})
	if want := []step{up(1, 30, 650), up(0, 30, 630), up(0, 60, 620)}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNamesStayTextAndTheHashIsTheScripts(t *testing.T) {
	const name = `</script><!--<script>"'`
	html, err := Section(smallDay(name), Words{Point: name, Policies: []string{name}})
	if err != nil {
		t.Fatal(err)
	}
	if page := string(html); strings.Count(page, "<script") != 2 || strings.Count(page, "</script") != 2 || strings.Contains(page, "<!--") {
		t.Error("a name became markup")
	}
	sum := sha256.Sum256([]byte(regexp.MustCompile(`(?s)<script>(.*)</script>`).FindStringSubmatch(string(html))[1]))
	if want := "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"; ScriptSource() != want {
		t.Errorf("the source is %s, but the script's is %s", ScriptSource(), want)
	}
}

func TestTooLargeIsLeftOutWithALine(t *testing.T) {
	for want, grow := range map[string]func(*history.Timeline){
		"2,000 flights":                   func(l *history.Timeline) { l.Flights = make([]airspace.Flight, 2001) },
		"200,000 events under one policy": func(l *history.Timeline) { l.Events[0] = nil },
		"60,000 steps":                    func(l *history.Timeline) { l.Events[0] = slices.Repeat(l.Events[0][1:2], 60_001) },
	} {
		timeline := smallDay("only")
		grow(timeline)
		html, err := Section(timeline, Words{Policies: timeline.Policies})
		if err != nil || !strings.Contains(string(html), "left out, as this replication has more than "+want) || strings.Contains(string(html), "<script") {
			t.Errorf("%s: %v, %.300s", want, err, html)
		}
	}
}
