package game

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/floats"

	"github.com/desim/desim/internal/draw"
)

// matrix is a two-player game; costs[player][own choice][other's choice], plus noise.
type matrix struct {
	costs  [2][][]float64
	noise  float64
	stream draw.Stream
	last   [2]float64
}

func (m *matrix) Deal(sample int, _ []float64) { m.stream = draw.Replication(7, sample) }

func (m *matrix) Play(profile []int, costs []float64) error {
	for p := range costs {
		costs[p] = m.costs[p][profile[p]][profile[1-p]] + m.noise*(m.stream.Sub(p).Uniform(profile[p])-0.5)
	}
	copy(m.last[:], costs)
	return nil
}

func (m *matrix) Figures(roles []float64) float64 {
	copy(roles, m.last[:])
	return (m.last[0] + m.last[1]) / 2
}

// regret is exact.
func (m *matrix) regret(mix Mix) (most float64) {
	for p := range mix {
		mean, least := 0.0, math.Inf(1)
		for own, row := range m.costs[p] {
			cost := 0.0
			for other, c := range row {
				cost += c * mix[1-p][other]
			}
			mean, least = mean+cost*mix[p][own], min(least, cost)
		}
		most = max(most, mean-least)
	}
	return most
}

func (m matrix) solve(t *testing.T, tabular bool, tolerance float64, budget, workers int) *Solution {
	t.Helper()
	role := Role{Players: 1, Choices: len(m.costs[0][0])}
	for choice := range m.costs[0] { // any further rows are off the grid
		role.Traits = append(role.Traits, Traits{float64(choice)})
	}
	g := &Game{Roles: []Role{role, role}, Tabular: tabular, Tolerance: tolerance, Budget: budget}
	for range workers {
		g.Tables = append(g.Tables, new(m))
	}
	found, err := g.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return found
}

var (
	pennies      = matrix{costs: [2][][]float64{{{0, 3}, {1, 0}}, {{3, 2}, {0, 3}}}, noise: 1}
	coordination = matrix{costs: [2][][]float64{{{0, 3}, {3, 1}}, {{0, 3}, {3, 1}}}, noise: 1}
)

func TestSolveFindsEquilibria(t *testing.T) {
	spiteful := [][]float64{{0, 2, -1}, {-1, 0, 3}, {1, -3, 0}}
	for name, m := range map[string]matrix{
		"a dominant choice": {costs: [2][][]float64{{{2, 0}, {3, 1}}, {{2, 0}, {3, 1}}}, noise: 1},
		"cycling":           pennies,
		"cycling in three":  {costs: [2][][]float64{spiteful, spiteful}, noise: 1},
		"coordination":      coordination,
		"all tied":          {costs: [2][][]float64{{{1, 1}, {1, 1}}, {{1, 1}, {1, 1}}}},
	} {
		for _, tabular := range []bool{false, true} {
			found := m.solve(t, tabular, 0.03, 1e7, 2)
			if len(found.Equilibria) == 0 || found.Complete != tabular {
				t.Errorf("%s: got %+v", name, found)
			}
			for _, e := range found.Equilibria {
				if !e.Converged || m.regret(e.Mix) > 0.03 || e.Upper > 0.03 {
					t.Errorf("%s: %+v has regret %v", name, e, m.regret(e.Mix))
				}
			}
		}
	}
}

// By hand: both on the first choice pay 0, both on the second 1, and both on the first with chance 0.4 pay 1.8.
func TestEquilibriaAreListedDearestFirst(t *testing.T) {
	for tabular, want := range map[bool][]float64{true: {1.8, 1, 0}, false: {1, 0}} { // no climb ends on the unstable one
		var got []float64
		for _, e := range coordination.solve(t, tabular, 0.03, 1e7, 2).Equilibria {
			got = append(got, e.Cost.Mean)
		}
		if !floats.EqualApprox(got, want, 0.05) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestAnImpossibleToleranceStopsUnconverged(t *testing.T) {
	for _, tabular := range []bool{false, true} {
		if e := pennies.solve(t, tabular, 1e-9, 50_000, 2).Equilibria[0]; e.Converged || pennies.regret(e.Mix) > e.Upper {
			t.Errorf("got %+v", e)
		}
	}
}

func TestTheResultDoesNotDependOnTheWorkers(t *testing.T) {
	for _, tabular := range []bool{false, true} {
		if diff := cmp.Diff(coordination.solve(t, tabular, 0.02, 1e6, 1), coordination.solve(t, tabular, 0.02, 1e6, 7)); diff != "" {
			t.Error(diff)
		}
	}
}

func TestTheTableVariesTheFirstPlayerFastest(t *testing.T) {
	got, want := matrix{costs: pennies.costs}.solve(t, true, 1, 1, 3).Table, [][]float64{{0, 3}, {1, 2}, {3, 0}, {0, 3}}
	if !floats.EqualApprox(slices.Concat(got...), slices.Concat(want...), 1e-12) {
		t.Errorf("got %v, want %v", got, want)
	}
}
