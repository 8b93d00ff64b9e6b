package policies_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/policies"
)

// twoRoutes is a round with a slot every 10 minutes on each route, of which the second takes 4 minutes longer.
func twoRoutes(given map[int]airspace.Slot) *policies.Round {
	round := &policies.Round{Routes: []airspace.Route{{}, {ExtraTime: 4}}}
	var clocks []*airspace.SlotClock
	for route := range round.Routes {
		clocks = append(clocks, airspace.NewSlotClock(route, airspace.Spaced(0, 10)))
		round.Free = append(round.Free, clocks[route].Free())
	}
	round.Assign = func(flight int, slot airspace.Slot) error {
		given[flight] = slot
		return clocks[slot.Route].Take(slot)
	}
	return round
}

// The expected order is that of the first release, on which a Price that draws random numbers depends.
func TestAPriceIsAskedInLotteryOrder(t *testing.T) {
	flights := []policies.Request{
		{Flight: 0, Lottery: 7, Open: airspace.AllRoutes}, {Flight: 1, Lottery: 2, Open: airspace.AllRoutes}, {Flight: 2, Lottery: 5, Open: 0b10},
	}
	var asked []string
	err := new(policies.Optimum).Assign(twoRoutes(map[int]airspace.Slot{}), flights, func(flight *policies.Request, route int) float64 {
		asked = append(asked, fmt.Sprint(flight.Flight, "/", route))
		return 0
	})
	if want := []string{"1/0", "1/1", "2/1", "0/0", "0/1"}; err != nil || !slices.Equal(asked, want) {
		t.Errorf("asked for %v, want %v (error: %v)", asked, want, err)
	}
}

// By hand: the detour saves 10 minutes of waiting. It costs 8 at an α of 2, and 12 at one of 3.
func TestANilPriceIsAlphaTimesTheExtraTimeIfOnlyAlphaIsTold(t *testing.T) {
	for name, assign := range map[string]func(*policies.Round, []policies.Request, policies.Price) error{
		"optimum": new(policies.Optimum).Assign, "greedy": policies.Greedy,
	} {
		for alpha, want := range map[float64]int{2: 1, 3: 0} {
			given := map[int]airspace.Slot{}
			flights := []policies.Request{{Flight: 0, Alpha: 3, Open: airspace.AllRoutes}, {Flight: 1, Lottery: 1, Alpha: alpha, Open: airspace.AllRoutes}}
			if err := assign(twoRoutes(given), flights, nil); err != nil || given[0].Route != 0 || given[1].Route != want {
				t.Errorf("%s, α = %v: got %v, want routes 0 and %d (error: %v)", name, alpha, given, want, err)
			}
		}
	}
}
