package game

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A climber moves each role's mix towards the choices that gain. It takes optimistic gradient steps
// (Rakhlin and Sridharan, 2013), which spiral in where best responses would cycle, and averages them.
type climber struct {
	game     *Game
	anchor   Mix         // where the gains so far lead
	ahead    Mix         // a step further, as if the last gains came again; this is what is played
	last     [][]float64 // gains
	surprise []float64   // by role: the sum of squared changes in gains, which sets the step
}

func newClimber(g *Game, start Mix) *climber {
	c := &climber{game: g, anchor: start, ahead: g.grid(), last: g.grid(), surprise: make([]float64, len(g.Roles))}
	for role := range g.Roles {
		copy(c.ahead[role], start[role])
	}
	return c
}

// scout takes a few steps on few samples, and stops early at a mix that is known.
func (c *climber) scout(ctx context.Context, s *sampler, known func(Mix) bool) error {
	for step := 0; step < steps/2 && !known(c.anchor); step++ {
		found, err := s.measure(ctx, c.ahead, firstBatch/2)
		if err != nil {
			return err
		}
		for role := range c.anchor {
			c.step(role, s.gains(found.Means, role))
		}
	}
	return nil
}

// round takes some steps and returns their average.
func (c *climber) round(ctx context.Context, s *sampler, batch int, warmUp bool) (Mix, error) {
	// Twice the samples halve the noise that has kept the steps short.
	floats.Scale(0.5, c.surprise)
	average, gained := c.game.grid(), c.game.grid()
	for step := range steps {
		found, err := s.measure(ctx, c.ahead, batch)
		if err != nil {
			return nil, err
		}
		for role := range average {
			if !warmUp || step >= steps/2 {
				floats.Add(average[role], c.ahead[role])
			}
			floats.AddScaled(gained[role], 1.0/steps, s.gains(found.Means, role))
			c.step(role, s.gains(found.Means, role))
		}
	}
	for role, chances := range average {
		normalise(chances)
		// Noise leaves a trace on choices that are plainly worse.
		trace := min(0.02, 0.5/float64(len(chances)))
		for choice, chance := range chances {
			if chance < trace && gained[role][choice] < -3*c.game.Tolerance {
				chances[choice] = 0
			}
		}
		normalise(chances)
	}
	return average, nil
}

func normalise(chances []float64) {
	total := floats.Sum(chances)
	for choice := range chances {
		chances[choice] /= total
	}
}

func (c *climber) step(role int, gains []float64) {
	anchor, ahead, last := c.anchor[role], c.ahead[role], c.last[role]
	for choice, gain := range gains {
		// The noise of a choice that nobody makes or wants should not slow the rest.
		if ahead[choice] > 0 || gain > 0 {
			c.surprise[role] += (gain - last[choice]) * (gain - last[choice])
		}
	}
	copy(last, gains)
	// The floor keeps gains far below the tolerance, which are ties, from moving anything.
	size := 0.5 / math.Max(math.Sqrt(c.surprise[role]), c.game.Tolerance/10)
	floats.AddScaled(anchor, size, gains)
	project(anchor)
	floats.AddScaledTo(ahead, anchor, size, gains)
	project(ahead)
}

// project moves x to the nearest probability distribution.
func project(x []float64) {
	sorted := slices.Sorted(slices.Values(x))
	slices.Reverse(sorted)
	var sum, shift float64
	for i, v := range sorted {
		if sum += v; v > (sum-1)/float64(i+1) {
			shift = (sum - 1) / float64(i+1)
		}
	}
	for i := range x {
		x[i] = max(x[i]-shift, 0)
	}
}
