package program

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/day"
)

// drawDay gives the settings of a random day on the base scenario. Its times are whole minutes, so that many coincide.
func drawDay(t *rapid.T) []string {
	among := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "setting") }
	return []string{
		"program.start=600", "flights={count=24, rate=60, cancel_chance=0.15, slip_chance=0.3, slip=20}", "operators={A={en_route=10}, B={en_route=40}, C={}}",
		"routes={north.capacity=6, south.capacity=10, nominal={capacity=12, clear_capacity=60}}", `weather.clears={dist="uniform", min=600, max=700}`,
		fmt.Sprint("seed=", rapid.IntRange(0, 999).Draw(t, "seed")),
		among("policies=['rbs']", "policies=['fio']", "policies=['fsfa']", "policies=['po']", "policies=['rbd']"),
		among("flights.notice=0", "flights.notice=30"), among("weather.warning=0", "weather.warning=25"),
		among("flights.weight=1", `flights={weight={dist="uniform", min=1, max=3}, connections=[{slack=25, cost=40, chance=0.6, late=true}]}`),
		among("theory=false", "routes.out={unlimited=true, extra_time=25}", "routes.out.slots=[620, 620, 640, 640]"),
		among("day.issued=500", "day.issued=580"), among("day.revise=false", "day.revise=10", "day.revise=25"),
		among("day.substitute=true", "day.substitute=false"), among("day.route_out=true", "day.route_out=false"),
		among("day.compress=false", "day.compress=true", "day.compress=10"),
	}
}

// A witness follows a day by its log alone, and checks each step against the rules.
type witness struct {
	*rapid.T
	sim   *Simulation
	slots map[int]airspace.Slot // of the flights that have one
	left  map[int]bool
	ready map[int]float64
	now   float64

	swapping int     // the operator whose substitutions these are, or -1
	raised   float64 // by how much they raise its known cost
	seen     map[day.EntryKind]int
}

func (w *witness) window(e trafficmanager.Entry) {
	if e.Kind == trafficmanager.Assign {
		w.give(e.Flight, e.Slot)
	}
}

func (w *witness) give(flight int, slot airspace.Slot) {
	earliest := max(w.sim.Flights[flight].Scheduled, w.ready[flight], w.now+w.sim.Story(flight).EnRoute)
	if w.left[flight] || slot.Time < earliest-1e-6 {
		w.Fatalf("at %v flight %d is given %+v; it can make %v, and has left: %v", w.now, flight, slot, earliest, w.left[flight])
	}
	w.slots[flight] = slot
}

func (w *witness) knownCost(flight int, slot airspace.Slot) float64 {
	at := w.sim.addresses[flight]
	known := at.operator.Known(at.flight)
	return known.Cost(w.sim.Thresholds(flight)[slot.Route], slot.Time-w.sim.Flights[flight].Scheduled, w.sim.Routes[slot.Route].ExtraTime)
}

func (w *witness) day(e day.Entry) {
	w.seen[e.Kind]++
	if owner := int(w.sim.owners[e.Flight]); e.Kind != day.Substitute || owner != w.swapping {
		w.checkSlots()
		if w.swapping = -1; e.Kind == day.Substitute {
			w.swapping = owner
		}
	}
	if e.Time < w.now-1e-6 && e.Kind != day.Hold {
		w.Fatalf("%+v comes after time %v", e, w.now)
	}
	w.now = max(w.now, e.Time)
	old := w.slots[e.Flight]
	switch e.Kind {
	case day.Plan:
		for flight, slot := range w.slots { // the new plan numbers its slots afresh
			w.slots[flight] = airspace.Slot{Route: slot.Route, Time: slot.Time}
		}
	case day.Cancel:
		delete(w.slots, e.Flight)
	case day.Slip:
		w.ready[e.Flight] = e.Ready
	case day.Exempt, day.Leave:
		if w.left[e.Flight] || e.Kind == day.Leave && (old.Time != e.Slot.Time || math.Abs(e.Time+w.sim.Story(e.Flight).EnRoute-old.Time) > 1e-6) {
			w.Fatalf("%+v, with the slot %+v", e, old)
		}
		w.left[e.Flight] = true
	case day.Compress, day.Substitute, day.RouteOut, day.Rebook:
		more := w.knownCost(e.Flight, e.Slot) - w.knownCost(e.Flight, old)
		if e.Kind == day.Compress && (e.Slot.Time >= old.Time || e.Slot.Route != old.Route) || e.Kind == day.RouteOut && more >= 0 {
			w.Fatalf("%+v, from %+v", e, old)
		} else if e.Kind == day.Substitute {
			w.raised += more
		}
		w.give(e.Flight, e.Slot)
	}
}

// checkSlots runs between moves, but not within a substitution, whose moves are made at once.
func (w *witness) checkSlots() {
	if w.swapping >= 0 && w.raised >= 0 {
		w.Fatalf("at %v a substitution adds %v to its operator's known cost", w.now, w.raised)
	}
	w.raised = 0
	used := map[[2]int64]bool{}
	for flight, slot := range w.slots {
		key := [2]int64{int64(slot.Route), slot.Index}
		if slot.Index > 0 && used[key] {
			w.Fatalf("at %v flight %d shares %+v", w.now, flight, slot)
		}
		used[key] = true
	}
}

func TestEveryMoveOfADayKeepsTheRules(test *testing.T) {
	seen := map[day.EntryKind]int{}
	rapid.Check(test, func(t *rapid.T) {
		sim := simulate(test, drawDay(t)...)
		for replication := 1; replication <= 3; replication++ {
			w := &witness{T: t, sim: sim, slots: map[int]airspace.Slot{}, left: map[int]bool{}, ready: map[int]float64{}, swapping: -1, seen: seen}
			sim.Log(w.window)
			sim.LogDay(w.day)
			sim.Draw(replication)
			if err := sim.Run(0); err != nil {
				t.Fatal(err)
			}
			w.checkSlots()
			checkPassing(t, sim, w.left)
		}
	})
	if len(seen) != 12 {
		test.Errorf("not every kind of event was tried: %v", seen)
	}
}

// checkPassing holds that every flight flown passes in a true slot of its own.
func checkPassing(t *rapid.T, sim *Simulation, left map[int]bool) {
	for r, route := range sim.Day.Weather.RoutesIf(sim.Clears()) {
		clock := airspace.NewSlotClock(r, route.Timetable)
		for n := range sim.Flights {
			account, story := sim.Account(n), sim.Story(n)
			if story.Cancelled == left[n] {
				t.Fatalf("flight %d is %+v, and has left: %v", n, story, left[n])
			}
			if story.Cancelled || account.Route != r {
				continue
			}
			passes := account.Slot + story.Holding
			if slot, _ := clock.Free().Earliest(passes); math.Abs(slot.Time-passes) > 1e-6 || clock.Take(slot) != nil {
				t.Fatalf("flight %d passes at %v, and the next free slot is %+v", n, passes, slot)
			}
		}
	}
}

// decisionsBefore lists all that happens before a time of day.
func decisionsBefore(test *testing.T, t *rapid.T, until float64, settings ...string) (lines []string) {
	sim, now := simulate(test, settings...), 0.0
	sim.LogDay(func(e day.Entry) {
		if now = max(now, e.Time); now < until && e.Kind != day.Hold {
			lines = append(lines, fmt.Sprintf("%+v", e))
		}
	})
	sim.Log(func(e trafficmanager.Entry) {
		if now < until {
			lines = append(lines, fmt.Sprint(e.Time, e.Kind, e.Flight, e.Thresholds, e.Slot, e.Lateness))
		}
	})
	sim.Draw(1)
	if err := sim.Run(0); err != nil {
		t.Fatal(err)
	}
	return lines
}

func TestNobodySeesTheFuture(test *testing.T) {
	rapid.Check(test, func(t *rapid.T) {
		settings := drawDay(t)
		for _, c := range []struct {
			until      float64
			one, other []string
		}{
			{640 - 25, []string{"weather.actual=640"}, []string{"weather.actual=690"}},
			// C's updates are due from minute 600 on.
			{
				600, []string{"operators.C={notice=0, cancel_chance=0, slip_chance=0, connections=[]}"},
				[]string{"operators.C={notice=0, cancel_chance=0.5, slip_chance=1, connections=[{slack=1, cost=900, late=true}]}"},
			},
		} {
			one, other := decisionsBefore(test, t, c.until, slices.Concat(settings, c.one)...), decisionsBefore(test, t, c.until, slices.Concat(settings, c.other)...)
			if len(one) == 0 || !slices.Equal(one, other) {
				t.Fatalf("before %v, with %v:\n%v\nand with %v:\n%v", c.until, c.one, one, c.other, other)
			}
		}
	})
}

// Like flights tie, so their slots would show any trace of an earlier run in an operator's solver.
func TestADayDoesNotDependOnTheOneBefore(test *testing.T) {
	rapid.Check(test, func(t *rapid.T) {
		settings := append(drawDay(t), "day.substitute=true", "noise.relative_sd=0", "flights={weight=2, alpha=1, connections=[{slack=35, cost=40, chance=0.6}]}",
			"flights.notice=600", "day.revise=false", "day.compress=false", // so that a run ends on a problem as large as the next one's first
			"routes={north={capacity=6, extra_time=10}, south={capacity=6, extra_time=10}, nominal={capacity=12, clear_capacity=60}}")
		play := func(replications ...int) (entries []day.Entry) {
			sim := simulate(test, settings...)
			sim.LogDay(func(e day.Entry) { entries = append(entries, e) })
			for _, replication := range replications {
				entries = nil
				sim.Draw(replication)
				if err := sim.Run(0); err != nil {
					t.Fatal(err)
				}
			}
			return entries
		}
		if alone, after := play(2), play(1, 2); !slices.Equal(alone, after) {
			t.Fatalf("alone:\n%v\nand after another:\n%v", alone, after)
		}
	})
}
