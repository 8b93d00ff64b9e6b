package operator_test

import (
	"fmt"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/policies"
)

// Figure 1 of Kim and Hansen, with the agents wired by hand: FIO costs 240, and FSFA 250.
func Example() {
	var e engine.Engine
	routes := []airspace.Route{{Timetable: airspace.Listed([]float64{5, 60})}, {Timetable: airspace.Listed([]float64{0, 20})}}
	unused := distuv.UnitUniform
	airline := operator.New(&e, operator.Config{Routes: routes, Window: 60, Flights: []operator.Flight{
		{Number: 0, Scheduled: 0, Costs: []float64{100, 150}, Alpha: unused, Submit: unused},
		{Number: 1, Scheduled: 5, Costs: []float64{90, 140}, Alpha: unused, Submit: unused},
	}})
	manager := trafficmanager.New(&e, trafficmanager.Config{
		Routes: routes, Window: 60,
		Flights:  []airspace.Flight{{ID: "A", Open: airspace.AllRoutes}, {ID: "B", Scheduled: 5, Open: airspace.AllRoutes}},
		Assigned: airline.Notify,
	})
	airline.Draw(1, 1)
	for _, kind := range policies.Kinds()[:2] {
		e.Reset()
		airline.Plan(1, 20, 0)
		airline.Plan(0, 10, 0)
		airline.Begin(manager, false)
		manager.Begin(trafficmanager.Rule{Policy: kind.Make(nil), Routes: airspace.AllRoutes}, 1, []int32{0, 1})
		err := e.Run()
		fmt.Println(kind.Name, airline.Accounts()[0].Cost+airline.Accounts()[1].Cost, err)
	}
	// Output:
	// fio 240 <nil>
	// fsfa 250 <nil>
}
