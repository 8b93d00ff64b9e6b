package engine_test

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/desim/desim/engine"
)

type agentFunc func(engine.Event) error

func (f agentFunc) Handle(e engine.Event) error { return f(e) }

func Example() {
	var e engine.Engine
	bell := e.Join(agentFunc(func(event engine.Event) error {
		fmt.Println("ring at", e.Now())
		if e.Now() < 20 {
			e.Schedule(engine.Moment{Time: e.Now() + 10}, event)
		}
		return nil
	}))
	e.Schedule(engine.Moment{Time: 5}, engine.Event{To: bell})
	fmt.Println(e.Run())
	// Output:
	// ring at 5
	// ring at 15
	// ring at 25
	// <nil>
}

// The expected order comes from a list that is stably sorted before each step.
func TestEventsComeInOrderEvenWhenScheduledDuringTheRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var e engine.Engine
		type planned struct {
			engine.Moment
			engine.Event
		}
		var pending []planned
		scheduled := int32(0)
		schedule := func(most int) {
			for range rapid.IntRange(0, most).Draw(t, "events") {
				event := planned{engine.Moment{
					Time:  e.Now() + float64(rapid.IntRange(0, 3).Draw(t, "wait")),
					Phase: rapid.Int32Range(0, 1).Draw(t, "phase"),
					Tie:   rapid.Int32Range(0, 2).Draw(t, "tie"),
				}, engine.Event{Subject: scheduled}}
				scheduled++
				pending = append(pending, event)
				e.Schedule(event.Moment, event.Event)
			}
		}
		e.Join(agentFunc(func(got engine.Event) error {
			slices.SortStableFunc(pending, func(a, b planned) int {
				return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.Phase, b.Phase), cmp.Compare(a.Tie, b.Tie))
			})
			if got != pending[0].Event || e.Now() != pending[0].Time {
				t.Fatalf("got %+v, want %+v", got, pending[0])
			}
			if pending = pending[1:]; scheduled < 80 {
				schedule(3)
			}
			return nil
		}))
		schedule(30)
		if err := e.Run(); err != nil || len(pending) > 0 {
			t.Fatalf("error %v, %d events not delivered", err, len(pending))
		}
	})
}

func TestAnEventInThePastFailsTheRun(t *testing.T) {
	for _, when := range []float64{1, math.NaN()} {
		var e engine.Engine
		e.Join(agentFunc(func(engine.Event) error {
			e.Schedule(engine.Moment{Time: when}, engine.Event{})
			return nil
		}))
		e.Schedule(engine.Moment{Time: 2}, engine.Event{})
		if e.Run() == nil {
			t.Errorf("time %v was accepted at time 2", when)
		}
	}
}

func TestAnAgentsErrorStopsTheRunAndResetClearsIt(t *testing.T) {
	var e engine.Engine
	broken := errors.New("broken")
	e.Join(agentFunc(func(engine.Event) error { return broken }))
	e.Schedule(engine.Moment{Time: 1}, engine.Event{})
	e.Schedule(engine.Moment{Time: 2}, engine.Event{})
	if err := e.Run(); !errors.Is(err, broken) || e.Now() != 1 {
		t.Fatalf("got %v at time %v", err, e.Now())
	}
	if e.Reset(); e.Run() != nil || e.Now() != 0 {
		t.Fatal("Reset left something behind")
	}
}
