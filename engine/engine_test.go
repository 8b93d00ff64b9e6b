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
		if event.Time < 20 {
			event.Time += 10
			e.Schedule(event)
		}
		return nil
	}))
	e.Schedule(engine.Event{Time: 5, To: bell})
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
		var pending []engine.Event
		scheduled := int32(0)
		schedule := func(most int) {
			for range rapid.IntRange(0, most).Draw(t, "events") {
				event := engine.Event{
					Time:    e.Now() + float64(rapid.IntRange(0, 3).Draw(t, "wait")),
					Phase:   rapid.Uint8Max(1).Draw(t, "phase"),
					Tie:     rapid.Uint64Max(2).Draw(t, "tie"),
					Subject: scheduled,
				}
				scheduled++
				pending = append(pending, event)
				e.Schedule(event)
			}
		}
		e.Join(agentFunc(func(got engine.Event) error {
			slices.SortStableFunc(pending, func(a, b engine.Event) int {
				return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.Phase, b.Phase), cmp.Compare(a.Tie, b.Tie))
			})
			if got != pending[0] {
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
			e.Schedule(engine.Event{Time: when})
			return nil
		}))
		e.Schedule(engine.Event{Time: 2})
		if e.Run() == nil {
			t.Errorf("time %v was accepted at time 2", when)
		}
	}
}

func TestAnAgentsErrorStopsTheRunAndResetClearsIt(t *testing.T) {
	var e engine.Engine
	broken := errors.New("broken")
	e.Join(agentFunc(func(engine.Event) error { return broken }))
	e.Schedule(engine.Event{Time: 1})
	e.Schedule(engine.Event{Time: 2})
	if err := e.Run(); !errors.Is(err, broken) || e.Now() != 1 {
		t.Fatalf("got %v at time %v", err, e.Now())
	}
	if e.Reset(); e.Run() != nil || e.Now() != 0 {
		t.Fatal("Reset left something behind")
	}
}
