package program

import (
	"fmt"
	"strings"
	"testing"

	"github.com/desim/desim/internal/assign"
	"github.com/desim/desim/internal/read/experiment"
)

func TestOnlyPoliciesThatNeedTheGeneralSolverHaveItsLimit(t *testing.T) {
	const weight, connection = "flights.weight=2", "flights.connections=[{slack=5, cost=9}]"
	for _, c := range []struct {
		over          int
		policy, trait string
		refused       bool
	}{
		{0, "fio", weight, false},
		{1, "fio", weight, true},
		{1, "fio", "flights.weight=1", false},
		{1, "vcg", connection, true},
		{1, "po", connection, false},
		{1, "po", "flights.delay_cost=[[5, 5], [10, 30]]", true},
		{1, "fsfa", weight, false},
		{1, "minimax", "seed=1", true},
	} {
		study, err := experiment.Load("base.toml", []string{
			fmt.Sprint("flights.count=", assign.MaxGeneralFlights+c.over), fmt.Sprintf("policies=[%q]", c.policy), c.trait,
		})
		if err == nil {
			err = Check(study.Points[0].Scenario)
		}
		if c.refused != (err != nil) || c.refused && !strings.Contains(err.Error(), "use fewer flights") {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
