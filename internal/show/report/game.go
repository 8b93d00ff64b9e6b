package report

import (
	"slices"
	"strconv"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A play is the game of one point under one policy.
type play struct {
	*results.Game
	study  *results.Study
	point  *results.Point
	policy *results.Policy
}

// plays lists a study's games, by policy.
func plays(study *results.Study) (found []play) {
	for _, name := range view.Policies(study) {
		for i := range study.Points {
			if policy := study.Points[i].Policy(name); policy != nil && policy.Game != nil {
				found = append(found, play{policy.Game, study, &study.Points[i], policy})
			}
		}
	}
	return found
}

// those keeps the games that pass a test.
func those(all []play, test func(play) bool) []play {
	return slices.DeleteFunc(slices.Clone(all), func(p play) bool { return !test(p) })
}

func under(all []play, policy string) []play {
	return those(all, func(p play) bool { return p.policy.Name == policy })
}

func (p play) searched() bool    { return view.Searched(p.Game) }
func (p play) timed() bool       { return p.TimingMatters }
func (p play) lies() bool        { return view.ChoosesExaggeration(p.Game) }
func (p play) several() bool     { return len(p.Equilibria) > 1 }
func (p play) offGridPays() bool { return view.OffGridPays(p.Game) }
func (p play) unconverged() bool { return p.searched() && !p.Converged }

// costRange is the cost a flight of the cheapest equilibrium, and of the dearest.
func (p play) costRange() (cheapest, dearest results.Estimate) {
	if len(p.Equilibria) > 0 {
		return p.Equilibria[len(p.Equilibria)-1].Cost, p.Equilibria[0].Cost
	}
	return p.flightCost(), p.flightCost()
}

// flightCost is the replications' cost a flight flown.
func (p play) flightCost() results.Estimate {
	if p.policy.FlightCost != nil {
		return *p.policy.FlightCost
	}
	flights := float64(p.point.Flights)
	return results.Estimate{Mean: p.policy.Cost.Mean / flights, CI95: new(orZero(p.policy.Cost.CI95) / flights)}
}

func (p play) unit() view.Unit { return view.UnitAt(p.point) }

// unitOf is the unit of some games' costs.
func unitOf(games []play) view.Unit {
	var theirs results.Study
	for _, p := range games {
		theirs.Points = append(theirs.Points, *p.point)
	}
	return view.UnitOf(&theirs)
}

func (p play) label() string { return view.PlaceInProse(p.study, p.point.Case, p.point.Settings) }

// name is "fsfa", or "fsfa (late_sd = 60)".
func (p play) name() string { return p.policy.Name + bracketed(p.label()) }

func bracketed(text string) string {
	if text == "" {
		return ""
	}
	return " (" + text + ")"
}

// short writes a time or an exaggeration.
func short(x float64) string { return strconv.FormatFloat(x, 'g', 5, 64) }

func percent(share float64) string { return fixed(100*share, 0) + "%" }
