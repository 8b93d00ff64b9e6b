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

// The expected log is that of the same agents when they schedule every event.
func TestAdvanceChangesNothing(t *testing.T) {
	moment := rapid.Custom(func(t *rapid.T) engine.Moment {
		return engine.Moment{
			Time:  float64(rapid.IntRange(0, 3).Draw(t, "wait")),
			Phase: rapid.Int32Range(0, 1).Draw(t, "phase"),
			Tie:   rapid.Int32Range(0, 1).Draw(t, "tie"),
		}
	})
	advanced := 0
	rapid.Check(t, func(t *rapid.T) {
		plans := rapid.SliceOfN(rapid.SliceOfN(moment, 1, 12), 1, 3).Draw(t, "plans")
		play := func(hasty bool) (log []string) {
			var e engine.Engine
			alarm := e.Join(agentFunc(func(engine.Event) error {
				log = append(log, fmt.Sprint("alarm at ", e.Now()))
				return nil
			}))
			for agent, plan := range plans {
				id := e.Join(agentFunc(func(event engine.Event) error {
					for {
						log = append(log, fmt.Sprint(agent, " at ", e.Now()))
						if plan = plan[1:]; len(plan) == 0 {
							return nil
						}
						if len(plan)%3 == 0 {
							e.Schedule(engine.Moment{Time: e.Now() + 1}, engine.Event{To: alarm})
						}
						next := plan[0]
						if next.Time += e.Now(); !hasty || !e.Advance(next) {
							e.Schedule(next, event)
							return nil
						}
						advanced++
					}
				}))
				e.Schedule(plan[0], engine.Event{To: id})
			}
			if err := e.Run(); err != nil {
				t.Fatal(err)
			}
			return log
		}
		if got, want := play(true), play(false); !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
	if advanced == 0 {
		t.Error("Advance never agreed")
	}
}

func TestAdvanceRefusesThePastAndStopsAtAFault(t *testing.T) {
	var e engine.Engine
	e.Join(agentFunc(func(engine.Event) error {
		if e.Advance(engine.Moment{Time: 1}) || e.Advance(engine.Moment{Time: math.NaN()}) || !e.Advance(engine.Moment{Time: 3}) {
			t.Error("from time 2, only time 3 is ahead")
		}
		if e.Schedule(engine.Moment{Time: 2}, engine.Event{}); e.Advance(engine.Moment{Time: 4}) {
			t.Error("went on after a fault")
		}
		return nil
	}))
	e.Schedule(engine.Moment{Time: 2}, engine.Event{})
	if e.Run() == nil || e.Now() != 3 {
		t.Errorf("no fault at time 3; it is %v", e.Now())
	}
}

func ExampleEngine_Nest() {
	var e engine.Engine
	bell := e.Join(agentFunc(func(engine.Event) error {
		fmt.Println("ring at", e.Now())
		return nil
	}))
	interval := e.Join(agentFunc(func(engine.Event) error {
		defer func() { fmt.Println("back at", e.Now()) }()
		return e.Nest(func() error {
			e.Schedule(engine.Moment{Time: 900}, engine.Event{To: bell})
			e.Schedule(engine.Moment{Time: 1}, engine.Event{To: bell})
			return nil
		})
	}))
	e.Schedule(engine.Moment{Time: 100}, engine.Event{To: interval})
	e.Schedule(engine.Moment{Time: 200}, engine.Event{To: bell})
	fmt.Println(e.Run())
	// Output:
	// ring at 1
	// ring at 900
	// back at 100
	// ring at 200
	// <nil>
}
