package nash

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// tabulate builds a table from each player's cost in each cell.
func tabulate(strategies []int, cost func(player int, choice []int) float64) Table {
	t := Table{Strategies: strategies}
	choice := make([]int, len(strategies))
	for range t.stride(len(strategies)) {
		costs := make([]float64, len(strategies))
		for player := range costs {
			costs[player] = cost(player, choice)
		}
		t.Costs = append(t.Costs, costs)
		t.next(choice)
	}
	return t
}

// bimatrix takes payoffs, which players maximise, as the literature prints them.
func bimatrix(a, b [][]float64) Table {
	return tabulate([]int{len(a), len(a[0])}, func(player int, c []int) float64 { return -[][][]float64{a, b}[player][c[0]][c[1]] })
}

func uniform(seed uint64, strategies ...int) Table {
	random := rand.New(rand.NewPCG(seed, 0))
	return tabulate(strategies, func(int, []int) float64 { return random.Float64() })
}

// race is like a timing game: waiting brings news, being second costs, and by how long does not matter.
// Each time comes with several exaggerations, whose best level rises with the rival's.
func race(seed uint64, times, lies int, second float64) Table {
	random := rand.New(rand.NewPCG(seed, 0))
	noise := map[[5]int]float64{}
	return tabulate([]int{times * lies, times * lies}, func(player int, c []int) float64 {
		own, rival := c[player], c[1-player]
		place := min(max(own/lies-rival/lies, -1), 1)
		key := [5]int{player, max(own/lies, rival/lies*min(place+1, 1)), place, own % lies, rival % lies}
		if _, ok := noise[key]; !ok {
			noise[key] = 0.1 * random.NormFloat64()
		}
		lie := float64(own%lies) - 1 - 0.4*float64(rival%lies)
		return 80 - 30*math.Sqrt(float64(own/lies)/float64(times)) + second*float64(place)/2 + lie*lie/2 + noise[key]
	})
}

func has(list []Profile, p Profile) bool {
	return slices.ContainsFunc(list, func(q Profile) bool {
		return slices.EqualFunc(slices.Concat(p...), slices.Concat(q...), func(x, y float64) bool { return math.Abs(x-y) < 1e-7 })
	})
}

func wantAll(t rapid.TB, table Table, want []Profile, wantComplete bool) {
	t.Helper()
	got, complete, err := Equilibria(context.Background(), table)
	if err != nil || complete != wantComplete || len(got) != len(want) || slices.ContainsFunc(want, func(p Profile) bool { return !has(got, p) }) {
		t.Fatalf("%v:\ngot  %v, complete %v, error %v\nwant %v", table, got, complete, err, want)
	}
}

// Each answer can be checked by hand. The 3 × 2 games are von Stengel's, in Algorithmic Game Theory, chapter 3.
func TestKnownGames(t *testing.T) {
	const third = 1.0 / 3
	for name, c := range map[string]struct {
		table Table
		want  []Profile
	}{
		"one player, with a tie": {Table{[]int{3}, [][]float64{{2}, {5}, {2}}}, []Profile{{{1, 0, 0}}, {{0, 0, 1}}}},
		"a tie but for rounding": {Table{[]int{2}, [][]float64{{0.3}, {math.Nextafter(0.3, 1)}}}, []Profile{{{1, 0}}, {{0, 1}}}},
		"prisoners' dilemma":     {bimatrix([][]float64{{3, 0}, {5, 1}}, [][]float64{{3, 5}, {0, 1}}), []Profile{{{0, 1}, {0, 1}}}},
		"rock, paper, scissors": {
			bimatrix([][]float64{{0, -1, 1}, {1, 0, -1}, {-1, 1, 0}}, [][]float64{{0, 1, -1}, {-1, 0, 1}, {1, -1, 0}}),
			[]Profile{{{third, third, third}, {third, third, third}}},
		},
		"von Stengel": {
			bimatrix([][]float64{{3, 3}, {2, 5}, {0, 6}}, [][]float64{{3, 2}, {2, 6}, {3, 1}}),
			[]Profile{{{1, 0, 0}, {1, 0}}, {{0.8, 0.2, 0}, {2 * third, third}}, {{0, third, 2 * third}, {third, 2 * third}}},
		},
		"von Stengel, degenerate": {
			bimatrix([][]float64{{3, 3}, {2, 5}, {0, 6}}, [][]float64{{3, 3}, {2, 6}, {3, 1}}),
			[]Profile{{{1, 0, 0}, {1, 0}}, {{1, 0, 0}, {2 * third, third}}, {{0, third, 2 * third}, {third, 2 * third}}},
		},
		"matching pennies, and a third player with a dominant strategy": {
			tabulate([]int{2, 2, 2}, func(player int, c []int) float64 {
				return float64([]int{c[0] ^ c[2], 1 - c[1], 1 - c[0] ^ c[2]}[player])
			}),
			[]Profile{{{0.5, 0.5}, {0, 1}, {0.5, 0.5}}},
		},
	} {
		t.Run(name, func(t *testing.T) { wantAll(t, c.table, c.want, true) })
	}
}

// Players who gain only by matching have an equilibrium on every set of strategies. Players who are
// indifferent have a corner in every cell.
func TestCounts(t *testing.T) {
	for want, table := range map[int]Table{
		1<<8 - 1: tabulate([]int{8, 8}, func(_ int, c []int) float64 { return math.Min(math.Abs(float64(c[0]-c[1])), 1) }),
		25 * 25:  tabulate([]int{25, 25}, func(int, []int) float64 { return 7 }),
	} {
		if got, complete, err := Equilibria(t.Context(), table); len(got) != want || !complete || err != nil {
			t.Errorf("found %d of %d, complete %v, error %v", len(got), want, complete, err)
		}
	}
}

func TestTwoPlayersAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		levels := rapid.SampledFrom([]int{2, 3, 5, 1000}).Draw(t, "levels")
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		base := tabulate([]int{6, 6}, func(int, []int) float64 { return float64(random.IntN(levels)) })
		// Drawing strategies with replacement duplicates whole rows and columns.
		pick := rapid.OneOf(rapid.SliceOfN(rapid.IntRange(0, 5), 1, 6), rapid.Just([]int{0, 1, 2, 3, 4}))
		rows, columns := pick.Draw(t, "rows"), pick.Draw(t, "columns")
		table := tabulate([]int{len(rows), len(columns)}, func(player int, c []int) float64 {
			return base.Costs[rows[c[0]]+6*columns[c[1]]][player]
		})
		want := bruteForce(table)
		wantAll(t, table, want, true)
		// Other units move no equilibrium, though they round the ties.
		for _, costs := range table.Costs {
			costs[0], costs[1] = 45.2+0.1*costs[0], 1e9/3*costs[1]-7
		}
		wantAll(t, table, want, true)
	})
}

func TestRacesAgainstBruteForce(t *testing.T) {
	for seed := range uint64(6) {
		table := race(seed, 6, 1, float64(3*seed))
		wantAll(t, table, bruteForce(table), true)
	}
}

// A table with no ties has an odd number of equilibria (Lemke and Howson), which checks sizes beyond brute force.
func TestOddNumber(t *testing.T) {
	for seed := range uint64(20) {
		got, complete, err := Equilibria(t.Context(), uniform(seed, 12, 11))
		if len(got)%2 != 1 || !complete || err != nil {
			t.Errorf("seed %d: found %d, complete %v, error %v", seed, len(got), complete, err)
		}
	}
}

func TestOutOfWork(t *testing.T) {
	for seed := range uint64(20) {
		table := uniform(seed, 9, 9)
		all, _, _ := Equilibria(t.Context(), table)
		some, complete, err := equilibria(t.Context(), table, 1000)
		if complete || err != nil || len(some) == 0 {
			t.Fatalf("seed %d: found %d, complete %v, error %v", seed, len(some), complete, err)
		}
		if slices.ContainsFunc(some, func(p Profile) bool { return !has(all, p) }) ||
			slices.ContainsFunc(all, func(p Profile) bool { return p.support() == 2 && !has(some, p) }) {
			t.Errorf("seed %d: found %v of %v", seed, some, all)
		}
	}
}

// Of three who choose between two routes, each pays 1 if all choose alike, or in Jordan's game tries to
// match the next, while the last tries to differ from the first.
func TestThreePlayers(t *testing.T) {
	half := []float64{0.5, 0.5}
	jordan := tabulate([]int{2, 2, 2}, func(player int, c []int) float64 { return float64(c[player] ^ c[(player+1)%3] ^ player/2) })
	wantAll(t, jordan, []Profile{{half, half, half}}, false)

	// All gain 1 by meeting at the first strategy, and 4 at the second: p² = 4(1 − p)² gives p = 2/3.
	meeting := tabulate([]int{2, 2, 2}, func(_ int, c []int) float64 { return []float64{-1, 0, 0, -4}[c[0]+c[1]+c[2]] })
	mix := []float64{2.0 / 3, 1.0 / 3}
	wantAll(t, meeting, []Profile{{{1, 0}, {1, 0}, {1, 0}}, {{0, 1}, {0, 1}, {0, 1}}, {mix, mix, mix}}, false)
}

func TestAnyTableHasEquilibria(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		table := uniform(rapid.Uint64().Draw(t, "seed"), rapid.SliceOfN(rapid.IntRange(1, 4), 1, 4).Draw(t, "strategies")...)
		got, _, err := Equilibria(context.Background(), table)
		if len(got) == 0 || err != nil {
			t.Fatalf("found %d, error %v", len(got), err)
		}
		for i, p := range got {
			if table.Regret(p) > 1e-9 || has(got[:i], p) {
				t.Fatalf("%v is listed twice, or has regret: %g", p, table.Regret(p))
			}
		}
		if again, _, _ := Equilibria(context.Background(), table); !reflect.DeepEqual(got, again) {
			t.Fatalf("%v, then %v", got, again)
		}
	})
}

// By hand: the cells have chances 1/4, 1/4, 0, 0, 1/4, 1/4, and the second player's first strategy costs 15.
func TestExpectedAndRegret(t *testing.T) {
	table := Table{[]int{2, 3}, [][]float64{{1, 10}, {2, 20}, {3, 30}, {4, 40}, {5, 50}, {6, 60}}}
	p := Profile{{0.5, 0.5}, {0.5, 0, 0.5}}
	replies := table.replies(p)
	costs := []float64{dot(p[0], replies[0]), dot(p[1], replies[1])}
	if regret := table.Regret(p); !slices.Equal(costs, []float64{3.5, 35}) || regret != 20 {
		t.Errorf("costs %v, regret %v", costs, regret)
	}
}

func TestRefusals(t *testing.T) {
	for _, table := range []Table{{}, {[]int{0}, nil}, {[]int{2}, [][]float64{{1}}}, {[]int{1}, [][]float64{{1, 2}}}, {[]int{1}, [][]float64{{math.NaN()}}}} {
		if _, _, err := Equilibria(t.Context(), table); err == nil {
			t.Errorf("%v was taken", table)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Equilibria(ctx, uniform(1, 30, 30)); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

func BenchmarkEquilibria(b *testing.B) {
	for _, c := range []struct {
		kind  string
		table Table
	}{
		{"race", race(1, 5, 1, 8)}, {"race", race(1, 16, 1, 8)}, {"race", race(1, 16, 1, 2)}, {"race", race(1, 5, 5, 8)}, {"race", race(1, 16, 5, 8)},
		{"random", uniform(1, 10, 10)}, {"random", uniform(1, 16, 16)}, {"random", uniform(1, 25, 25)}, {"random", uniform(1, 80, 80)},
		{"random", uniform(1, 5, 5, 5)}, {"random", uniform(1, 15, 15, 15)}, {"random", uniform(1, 5, 5, 5, 5, 5)},
	} {
		b.Run(fmt.Sprint(c.kind, c.table.Strategies), func(b *testing.B) {
			var found []Profile
			var complete bool
			for b.Loop() {
				found, complete, _ = Equilibria(b.Context(), c.table)
			}
			b.ReportMetric(float64(len(found)), map[bool]string{true: "in-all", false: "found"}[complete])
		})
	}
}
