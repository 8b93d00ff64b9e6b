package engine_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/desim/desim/engine"
)

// The expected events are those of an engine that keeps none. Each schedules more,
// so that the queue has to make room while it holds the kept ones.
func TestEachRewindStartsTheSameRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		times := rapid.SliceOf(rapid.IntRange(0, 9)).Draw(t, "times")
		var seen []int32
		start := func(e *engine.Engine) {
			e.Join(agentFunc(func(event engine.Event) error {
				if seen = append(seen, event.Subject); event.Subject < 5000 {
					e.Schedule(engine.Moment{Time: e.Now() + float64(event.Subject%7)}, engine.Event{Subject: event.Subject + 1000})
				}
				return nil
			}))
			for i, time := range times {
				e.Schedule(engine.Moment{Time: float64(time)}, engine.Event{Subject: int32(i)})
			}
		}
		var plain, keeping engine.Engine
		start(&plain)
		if err := plain.Run(); err != nil {
			t.Fatal(err)
		}
		want := seen
		start(&keeping)
		keeping.Keep()
		for run := range 3 {
			seen = nil
			if err := keeping.Run(); err != nil || !slices.Equal(seen, want) {
				t.Fatalf("run %d saw %v, %v; want %v", run, seen, err, want)
			}
			keeping.Rewind()
		}
		keeping.Reset()
		keeping.Rewind()
		if seen = nil; keeping.Run() != nil || seen != nil {
			t.Fatalf("after Reset, Rewind brought back %v", seen)
		}
	})
}
