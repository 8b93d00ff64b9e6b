package program

import (
	"math"
	"slices"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/game"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/results"
)

// An Offer is what a game's players choose among: each time with each exaggeration. Its JSON is stored.
type Offer struct {
	Times         []float64 `json:"times"`
	Exaggerations []float64 `json:"exaggerations"`
	TimingMatters bool      `json:"timing_matters"`
}

// Strategies lists the offer, with the exaggeration varying fastest.
func (o *Offer) Strategies() (all []results.Strategy) {
	for i := range len(o.Times) * len(o.Exaggerations) {
		all = append(all, o.strategy(i))
	}
	return all
}

func (o *Offer) strategy(i int) results.Strategy {
	return results.Strategy{Time: o.Times[i/len(o.Exaggerations)], Exaggeration: o.Exaggerations[i%len(o.Exaggerations)]}
}

// Choices lists the strategies that a role's search takes in, and gives for every strategy the
// choice that it comes to. Where timing cannot matter, the last time stands for all; and for
// a role with its own exaggeration, the first on offer does.
func (o *Offer) Choices(role config.Role) (strategies, choiceOf []int) {
	lies := len(o.Exaggerations)
	for i := range len(o.Times) * lies {
		time, lie := i/lies, i%lies
		if !o.TimingMatters {
			time = len(o.Times) - 1
		}
		if role.Exaggeration != 0 {
			lie = 0
		}
		if !slices.Contains(strategies, time*lies+lie) {
			strategies = append(strategies, time*lies+lie)
		}
		choiceOf = append(choiceOf, slices.Index(strategies, time*lies+lie))
	}
	return strategies, choiceOf
}

// offGrid lists the times to try besides those on offer: each twelfth of the window, and the midpoints.
func (o *Offer) offGrid(window float64) (times []float64) {
	if !o.TimingMatters {
		return nil
	}
	try := func(time float64) {
		same := func(other float64) bool { return math.Abs(other-time) <= 1e-9*window }
		if !slices.ContainsFunc(o.Times, same) && !slices.ContainsFunc(times, same) {
			times = append(times, time)
		}
	}
	for k := range 13 {
		try(min(window*float64(k)/12, window))
	}
	for i, time := range o.Times[1:] {
		try((o.Times[i] + time) / 2)
	}
	slices.Sort(times)
	return times
}

// pose gives a role its choices, each a time and an exaggeration.
func (o *Offer) pose(role config.Role, window float64) game.Role {
	strategies, _ := o.Choices(role)
	posed := game.Role{Players: role.Players, Choices: len(strategies)}
	for _, i := range strategies {
		posed.Traits = append(posed.Traits, game.Traits{o.strategy(i).Time, o.strategy(i).Exaggeration})
	}
	lies := o.Exaggerations
	if role.Exaggeration != 0 {
		lies = lies[:1]
	}
	for _, time := range o.offGrid(window) {
		for _, lie := range lies {
			posed.Traits = append(posed.Traits, game.Traits{time, lie})
		}
	}
	return posed
}

// NewsKnown is the mean share of the news's variance that a flight knows when it commits, under a
// policy and a mix of the offer's strategies. Flights that do not play count, at their own times.
func (o *Offer) NewsKnown(s *config.Scenario, policy int, mix game.Mix) float64 {
	if !decidesEarly(s, s.Policies[policy].Terms) {
		return 1
	}
	total := 0.0
	for i, role := range s.Game.Roles {
		for k, chance := range mix[i] {
			total += float64(role.Flights) * chance * s.News.Known(o.strategy(k).Time, s.Submission.Window)
		}
	}
	add := func(submit draw.Dist, flights int) {
		const points = 256 // of the midpoint rule
		for k := 0.5; submit != nil && k < points; k++ {
			total += float64(flights) / points * s.News.Known(submit.Quantile(k/points), s.Submission.Window)
		}
	}
	for _, flight := range s.Fleet.Listed {
		if flight.Submit != nil {
			add(flight.Submit, 1)
		} else {
			add(s.Fleet.Operators[flight.Operator].Submit, 1)
		}
	}
	if s.Fleet.Listed == nil {
		for _, op := range s.Fleet.Operators {
			add(op.Submit, op.Flights)
		}
	}
	return min(total/float64(s.Fleet.Count), 1)
}
