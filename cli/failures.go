package cli

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/show/view"
)

// failures are the errors of the points that a run went on without. They are safe for concurrent use.
type failures struct {
	mutex   sync.Mutex
	byPoint map[int]error
}

func (f *failures) add(point int, err error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.byPoint == nil {
		f.byPoint = map[int]error{}
	}
	f.byPoint[point] = err
}

func (f *failures) sofar() map[int]error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return maps.Clone(f.byPoint)
}

// sayFailures gives the first few causes, and returns the error that ends the
// run, if any point failed. That is bad input only if every cause is.
func (c *command) sayFailures(points int) error {
	const most = 5
	failed, mendable := c.failures.sofar(), true
	if len(failed) == 0 {
		return nil
	}
	for n, point := range slices.Sorted(maps.Keys(failed)) {
		if mendable = mendable && errors.Is(failed[point], input.ErrBad); n < most {
			c.say(c.withReplay(failed[point]).Error())
		}
	}
	rest := "the others are reported"
	switch {
	case c.shard.Count > 0:
		rest = "this shard's work on the others is stored"
	case c.flightsOut != "":
		rest += ", and " + c.flightsOut + " has a failed point's rows only up to its failure"
	}
	err := fmt.Errorf("%s of %s failed; %s", view.Thousands(len(failed)), view.Count(points, "point"), rest)
	if mendable {
		return input.Bad(err)
	}
	return err
}
