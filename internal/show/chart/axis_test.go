package chart

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestTicks(t *testing.T) {
	for _, test := range []struct {
		axis Axis
		want []string
	}{
		{NumberAxis(Extent{-0.01, 0.31, true}), []string{"0.0", "0.1", "0.2", "0.3"}},
		{NumberAxis(Extent{-3e18, 3e18, true}), []string{"−2e18", "0", "2e18"}},
		{ClockAxis(Extent{1300, 1500, true}), []string{"22:00", "23:00", "00:00+1", "01:00+1"}},
		{SweepAxis([]float64{1, 10, 100}), []string{"1", "10", "100"}},
	} {
		if diff := cmp.Diff(test.want, labels(test.axis.ticks(4))); diff != "" {
			t.Error(diff)
		}
	}
}
