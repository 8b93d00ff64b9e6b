package config

import (
	"slices"

	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/schedule"
	"github.com/desim/desim/internal/read/tree"
)

var dayTraitKeys = []string{"en_route", "notice", "cancel_chance", "slip_chance", "slip"}

// readDayTraits is nil if the table gives none of the traits.
func (s *Scenario) readDayTraits(f tree.Field) *day.Traits {
	if !slices.ContainsFunc(dayTraitKeys, func(key string) bool { return f.Get(key) != nil }) {
		return nil
	}
	optional := func(key string, read func(tree.Field) draw.Dist) draw.Dist {
		if !s.givenForDay(f.At(key)) {
			return nil
		}
		return read(f.At(key))
	}
	return &day.Traits{
		EnRoute: optional("en_route", readAmount), Notice: optional("notice", readAmount),
		CancelChance: optional("cancel_chance", readChance), SlipChance: optional("slip_chance", readChance), Slip: optional("slip", readAmount),
	}
}

func readChance(f tree.Field) draw.Dist { return readDist(f, 0, 1, false) }

// rowDayTraits is nil if the row gives none of the traits.
func rowDayTraits(row *schedule.Flight) *day.Traits {
	given := func(t schedule.Trait) draw.Dist { return fixedIfGiven(row.Trait(t)) }
	traits := day.Traits{
		EnRoute: given(schedule.EnRoute), Notice: given(schedule.Notice),
		CancelChance: given(schedule.CancelChance), SlipChance: given(schedule.SlipChance), Slip: given(schedule.Slip),
	}
	if traits == (day.Traits{}) {
		return nil
	}
	return new(traits)
}
