package main

import (
	"fmt"
	"math/rand/v2"

	"github.com/desim/desim/internal/read/experiment"
)

// A hub is a day's flights at one airport. A made-up one has another day for each seed.
type hub struct {
	name    string
	flights func(seed uint64) []hubFlight
}

type hubFlight struct {
	due      float64
	operator int
}

// hubArrivals are the flights of a made-up day, in each hour from 05:00: 733 in all.
var hubArrivals = []int{5, 20, 50, 55, 45, 40, 45, 55, 50, 50, 50, 60, 50, 45, 50, 35, 10, 10, 8}

// hubShares are the percentages of those flights that each operator has.
var hubShares = []int{25, 22, 20, 15, 10, 3, 2, 2, 1}

// madeUpHub has the first hours of that day.
func madeUpHub(hours int) hub {
	var operators []int
	for operator, share := range hubShares {
		for range share {
			operators = append(operators, operator)
		}
	}
	return hub{"a made-up hub", func(seed uint64) (flights []hubFlight) {
		const stride = 37 // shares no factor with 100, so it deals the shares evenly through the day
		rng := rand.New(rand.NewPCG(seed, 1))
		for hour, count := range hubArrivals[:hours] {
			for range count {
				flights = append(flights, hubFlight{float64(60*(5+hour) + rng.IntN(60)), operators[len(flights)*stride%len(operators)]})
			}
		}
		return flights
	}}
}

// readHub takes the times and operators of a scenario's flights, and its name.
func readHub(scenario string) (hub, error) {
	study, err := experiment.Load(scenario, nil)
	if err != nil {
		return hub{}, err
	}
	var flights []hubFlight
	for _, flight := range study.Points[0].Fleet.Listed {
		flights = append(flights, hubFlight{flight.Scheduled, flight.Operator})
	}
	if len(flights) == 0 {
		return hub{}, fmt.Errorf("%s has no schedule: give it flights.file or flights.list", scenario)
	}
	return hub{study.Name, func(uint64) []hubFlight { return flights }}, nil
}
