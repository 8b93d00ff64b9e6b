package trafficmanager_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/policies"
)

type policy struct {
	terms    policies.Terms
	allocate func(*policies.Round) error
}

func (p policy) Terms() policies.Terms                { return p.terms }
func (p policy) Allocate(round *policies.Round) error { return p.allocate(round) }

func greedy(round *policies.Round) error {
	return policies.Greedy(round, round.Waiting, policies.Threshold)
}

type submitter struct{ manager *trafficmanager.Manager }

func (s submitter) Handle(e engine.Event) error {
	return s.manager.Receive(&airspace.Submission{Flight: int(e.Subject), Alpha: 2, Thresholds: []float64{0, 9}})
}

// play has flights A, B, … submit at the given times, and returns the decisions as time:waiting.
// They are scheduled at minute 3, and only the first of two routes is open to them.
func play(p policy, times ...float64) (decisions []string, err error) {
	var e engine.Engine
	config := trafficmanager.Config{
		Routes: []airspace.Route{{Name: "open", Timetable: airspace.Spaced(0, 2)}, {Name: "shut", Timetable: airspace.Spaced(0, 2)}},
		Window: 3, Assigned: func(int, airspace.Slot) {},
	}
	var lottery []int32
	for n := range times {
		config.Flights = append(config.Flights, airspace.Flight{ID: string(rune('A' + n)), Scheduled: 3, Open: 1})
		lottery = append(lottery, int32(n))
	}
	m := trafficmanager.New(&e, config)
	m.Log = func(entry trafficmanager.Entry) {
		if entry.Kind == trafficmanager.Decide {
			decisions = append(decisions, fmt.Sprintf("%v:%d", entry.Time, entry.Waiting))
		}
	}
	m.Begin(trafficmanager.Rule{Policy: p, Routes: airspace.AllRoutes}, 1, lottery)
	address := e.Join(submitter{m})
	for n, time := range times {
		e.Schedule(engine.Moment{Time: time}, engine.Event{To: address, Subject: int32(n)})
	}
	return decisions, e.Run()
}

func TestWhenAPolicyDecides(t *testing.T) {
	patient := func(round *policies.Round) error {
		if round.Deadline {
			return greedy(round)
		}
		return nil
	}
	for name, c := range map[string]struct {
		policy policy
		want   []string
	}{
		"at the deadline":    {policy{policies.Terms{}, greedy}, []string{"3:5"}},
		"on each submission": {policy{policies.Terms{Batch: 1}, greedy}, []string{"0:1", "0.9:1", "0.9:1", "1:1", "3:1"}},
		"in batches":         {policy{policies.Terms{Batch: 2}, greedy}, []string{"0.9:2", "1:2", "3:1"}},
		"on a timer":         {policy{policies.Terms{Every: 0.3}, greedy}, []string{"0.3:1", "0.9:2", "1.2:1", "3:1"}},
		"putting it off":     {policy{policies.Terms{Every: 1}, patient}, []string{"1:4", "2:4", "3:5"}},
	} {
		got, err := play(c.policy, 0, 0.9, 0.9, 1, 3)
		if diff := cmp.Diff(c.want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
}

func TestAPolicyIsToldOnlyWhatItAsksFor(t *testing.T) {
	for _, alphaOnly := range []bool{false, true} {
		var told policies.Request
		_, err := play(policy{policies.Terms{AlphaOnly: alphaOnly}, func(round *policies.Round) error {
			told = round.Waiting[0]
			return policies.Greedy(round, round.Waiting, func(*policies.Request, int) float64 { return 0 })
		}}, 1)
		if err != nil || (told.Alpha != 0) != alphaOnly || (told.Thresholds == nil) != alphaOnly {
			t.Errorf("AlphaOnly %v: told %+v, error %v", alphaOnly, told, err)
		}
	}
}

func TestEveryAnswerIsChecked(t *testing.T) {
	good := airspace.Slot{Index: 2, Time: 4}
	for want, second := range map[string]airspace.Assignment{
		"is taken":               {Flight: 1, Slot: good},
		"before the flight":      {Flight: 1, Slot: airspace.Slot{Index: 1, Time: 2}},
		"no such slot":           {Flight: 1, Slot: airspace.Slot{Index: 3, Time: 5}},
		"no such route":          {Flight: 1, Slot: airspace.Slot{Route: 2, Index: 3, Time: 6}},
		"not open":               {Flight: 1, Slot: airspace.Slot{Route: 1, Index: 3, Time: 6}},
		"not waiting":            {Flight: 0, Slot: airspace.Slot{Index: 3, Time: 6}},
		"unknown flight":         {Flight: 7, Slot: airspace.Slot{Index: 3, Time: 6}},
		"there is no such route": {Flight: 1, Slot: airspace.Slot{Route: -1, Index: 3, Time: 6}},
		`"B" was left`:           {Flight: -1},
	} {
		_, err := play(policy{allocate: func(round *policies.Round) error {
			_ = round.Assign(0, good)
			if second.Flight >= 0 {
				_ = round.Assign(second.Flight, second.Slot) // hiding the refusal must not help
			}
			return nil
		}}, 1, 2)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnOperatorIsToldBeforeTheNextAssignment(t *testing.T) {
	h := newHarness(plan{
		times: []float64{1, 2}, lottery: []int32{0, 1},
		submissions: []airspace.Submission{{Flight: 0, Thresholds: []float64{0}}, {Flight: 1, Thresholds: []float64{0}}},
		config: trafficmanager.Config{
			Window: 3, Routes: []airspace.Route{{Timetable: airspace.Spaced(0, 2)}},
			Flights: []airspace.Flight{{ID: "A", Open: 1}, {ID: "B", Open: 1}},
		},
	})
	var told []int
	oneByOne := policy{allocate: func(round *policies.Round) error {
		for i := range round.Waiting {
			if err := policies.Greedy(round, round.Waiting[i:i+1], nil); err != nil {
				return err
			}
			told = append(told, len(h.given))
		}
		return nil
	}}
	if err := h.run(trafficmanager.Rule{Policy: oneByOne, Routes: 1}, all); err != nil || !cmp.Equal(told, []int{1, 2}) {
		t.Errorf("after each assignment, %v operators had been told (%v)", told, err)
	}
}

func TestASubmissionAtATickIsInTimeHoweverItIsRounded(t *testing.T) {
	for _, every := range []float64{1.0 / 3, 2.0 / 3, 0.1, 0.3, 1.0 / 7} {
		for k := 1.0; k <= 4; k++ {
			at := k * every
			got, err := play(policy{policies.Terms{Every: every}, greedy}, at-every/2, math.Nextafter(at, 0), at, math.Nextafter(at, 9))
			if err != nil || len(got) != 1 {
				t.Errorf("every %v, tick %v: decided at %v (%v)", every, k, got, err)
			}
		}
	}
}
