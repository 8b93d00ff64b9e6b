package game

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desim/desim/internal/draw"
)

// matrix is a two-player game; costs[player][own choice][other's choice], plus noise.
type matrix struct {
	costs  [2][][]float64
	noise  float64
	stream draw.Stream
}

func (m *matrix) Deal(sample int, _ []float64) { m.stream = draw.Replication(7, sample) }

func (m *matrix) Play(profile []int, costs []float64) error {
	for p := range costs {
		costs[p] = m.costs[p][profile[p]][profile[1-p]] + m.noise*(m.stream.Sub(p).Uniform(profile[p])-0.5)
	}
	return nil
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

func (m matrix) game(tolerance float64, budget, workers int) *Game {
	g := &Game{Roles: []int{1, 1}, Choices: len(m.costs[0]), Tolerance: tolerance, Budget: budget}
	for range workers {
		g.Tables = append(g.Tables, new(m))
	}
	return g
}

var pennies = matrix{costs: [2][][]float64{{{0, 3}, {1, 0}}, {{3, 2}, {0, 3}}}, noise: 1}

func TestSolveFindsEquilibria(t *testing.T) {
	spiteful := [][]float64{{0, 2, -1}, {-1, 0, 3}, {1, -3, 0}}
	for name, m := range map[string]matrix{
		"a dominant choice": {costs: [2][][]float64{{{2, 0}, {3, 1}}, {{2, 0}, {3, 1}}}, noise: 1},
		"cycling":           pennies,
		"cycling in three":  {costs: [2][][]float64{spiteful, spiteful}, noise: 1},
		"coordination":      {costs: [2][][]float64{{{0, 3}, {3, 1}}, {{1, 3}, {3, 0}}}, noise: 1},
		"all tied":          {costs: [2][][]float64{{{1, 1}, {1, 1}}, {{1, 1}, {1, 1}}}},
	} {
		r, err := m.game(0.03, 1e7, 2).Solve(t.Context())
		if err != nil || !r.Converged || m.regret(r.Mix) > r.Upper+1e-12 || r.Upper > 0.03 {
			t.Errorf("%s: %+v has regret %v (%v)", name, r, m.regret(r.Mix), err)
		}
	}
}

func TestAnImpossibleToleranceStopsUnconverged(t *testing.T) {
	r, err := pennies.game(1e-9, 50_000, 2).Solve(t.Context())
	if err != nil || r.Converged || pennies.regret(r.Mix) > r.Upper {
		t.Errorf("got %+v (%v)", r, err)
	}
}

func TestTheResultDoesNotDependOnTheWorkers(t *testing.T) {
	one, _ := pennies.game(0.1, 1e6, 1).Solve(t.Context())
	seven, _ := pennies.game(0.1, 1e6, 7).Solve(t.Context())
	if diff := cmp.Diff(one, seven); diff != "" {
		t.Error(diff)
	}
}

func TestTabulateVariesTheFirstPlayerFastest(t *testing.T) {
	got, err := matrix{costs: pennies.costs}.game(1, 1, 3).Tabulate(t.Context())
	if want := [][]float64{{0, 3}, {1, 2}, {3, 0}, {0, 3}}; err != nil || !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v (%v), want %v", got, err, want)
	}
}
