package figure

import (
	"slices"
	"testing"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/results"
)

// An even pick from 100 cases would pass over S2 and S4.
func TestCrowdedFiguresKeepTheCasesThatStandOut(t *testing.T) {
	study := plan{cases: numbered("S", 100), key: "k", values: numbered("", 2), cost: func(point, policy int) float64 {
		if point == 7 { // the second of S4
			return float64(1000 + 500*policy)
		}
		return float64(1000 + policy)
	}}.study()
	for name, at := range map[string]float64{"S2": 1.9, "S3": 1.1, "S50": 1.5} {
		study.Crossovers = append(study.Crossovers, results.Crossover{Case: name, Key: "k", A: "po", B: "fsfa", At: at})
	}
	got := words(t, study, nil)
	for _, name := range []string{"S2", "S3", "S4"} {
		wantWords(t, got, map[string]string{"ratio": "|" + name + "|", "grid": "|" + name + "|", "routes": "|" + name + ": north|"})
	}
}

func TestCrowdedFiguresKeepTheDearestRace(t *testing.T) {
	study := plan{cases: numbered("S", 100), roles: []string{"all"}}.study()
	study.Points[2].Policies[1].Game.RaceCost.Mean = 1000
	wantWords(t, words(t, study, nil), map[string]string{"race": "|S3|", "mix": "|S3|", "best-time": "|fsfa: S3|"})
}

func TestPickSaysWhatItKept(t *testing.T) {
	of := func(values ...float64) criterion {
		return criterion{"the most", func(i int) chart.Extent { return chart.Interval(values[i], values[i]) }}
	}
	peak, flat := of(0, 9, 0, 0, 0), of(1, 1, 1, 1, 1)
	for _, test := range []struct {
		most      int
		criterion criterion
		want      []int
		note      string
	}{
		{5, peak, []int{0, 1, 2, 3, 4}, ""},
		{3, peak, []int{1, 2, 4}, "Of 5 cases, 3 are shown, the one with the most and the rest picked evenly."},
		{1, peak, []int{1}, "Of 5 cases, one is shown, the one with the most."},
		{3, flat, []int{0, 2, 4}, "Of 5 cases, 3 are shown, picked evenly from first to last."},
		{1, flat, []int{0}, "Of 5 cases, one is shown, the first."},
	} {
		if got, note := pick(5, test.most, "cases", test.criterion, test.criterion); !slices.Equal(got, test.want) || note != test.note {
			t.Errorf("got %v, %q; want %v, %q", got, note, test.want, test.note)
		}
	}
}
