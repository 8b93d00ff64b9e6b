package config

import (
	"fmt"
	"slices"
)

// A Game says who chooses when to submit, and among which times.
type Game struct {
	Times     []float64 // rising
	Operators bool      // whole operators play, rather than flights
	Classes   int
	Tolerance float64
	Budget    int // plays of the program, in one search
	Roles     []Role
}

// A Role is flights of one operator that mix alike: all of them as one player,
// or those of one α class, each a player. Roles go by operator, then by rising α.
type Role struct {
	Name             string
	Flights, Players int
}

func readGame(f field, window float64) *Game {
	if !f.given() {
		return nil
	}
	g := &Game{Classes: f.at("classes").or(1).count(1, maxFlights), Tolerance: f.at("tolerance").or(0.05).positive()}
	if f.choose(gameTimes) == "times" {
		g.readTimes(f.at("times"), window)
	} else {
		points := f.at("points").or(5).count(2, maxTimes)
		if window == 0 {
			f.refuse("needs a window to choose times in; make submission.window above 0")
		}
		for k := range points {
			g.Times = append(g.Times, min(window*float64(k)/float64(points-1), window))
		}
	}
	if players := f.at("players"); players.given() {
		g.Operators = players.oneOf("choice", "flights", "operators") == "operators"
	}
	if g.Classes > 1 && g.Operators {
		f.at("classes").refuse(`splits flights, but the players are operators; remove it, or set players = "flights"`)
	}
	if budget := f.at("budget"); budget.given() {
		g.Budget = budget.count(1, maxReplications)
	}
	return g
}

func (g *Game) readTimes(f field, window float64) {
	items := f.list("a list of times, such as [0, 30, 60]")
	if len(items) == 0 || len(items) > maxTimes {
		f.refuse(fmt.Sprintf("list from 1 to %d times, the limit, not %d", maxTimes, len(items)))
		return
	}
	for _, item := range items {
		time := item.inWindow(window)
		if slices.Contains(g.Times, time) {
			item.refuse(formatNumber(time) + " is listed twice; remove one")
		}
		g.Times = append(g.Times, time)
	}
	slices.Sort(g.Times)
}

// Plays reports whether a flight's submission time is left to the game.
func (f *Fleet) Plays(operator, flight int) bool {
	return f.Operators[operator].Submit == nil && (f.Listed == nil || f.Listed[flight].Submit == nil)
}

// castRoles needs to know the flights.
func (g *Game) castRoles(f field, fleet *Fleet) {
	if g.Budget == 0 {
		g.Budget = 200_000_000 / fleet.Count // under a minute of one core
	}
	if g.Operators && !fleet.named {
		f.at("players").refuse(`no operators are defined; add [operators.NAME] tables, or set players = "flights"`)
	}
	playing := make([]int, len(fleet.Operators))
	for i, op := range fleet.Operators {
		if fleet.Listed == nil && fleet.Plays(i, 0) {
			playing[i] = op.Flights
		}
	}
	for n, flight := range fleet.Listed {
		if fleet.Plays(flight.Operator, n) {
			playing[flight.Operator]++
		}
	}
	total := 0
	for i, flights := range playing {
		total += flights
		classes := min(g.Classes, flights)
		for k := range classes {
			role := Role{Name: fleet.Operators[i].Name, Flights: flights*(k+1)/classes - flights*k/classes, Players: 1}
			if !g.Operators {
				role.Players = role.Flights
			}
			if classes > 1 {
				role.Name += fmt.Sprintf(", α class %d", k+1)
			}
			g.Roles = append(g.Roles, role)
		}
	}
	switch {
	case total == 0:
		f.refuse("has no players, as every flight has a submit time of its own or its operator's; remove some")
	case g.Classes > total:
		f.at("classes").refuse(fmt.Sprintf("%d classes are more than the %d flights that play; use fewer", g.Classes, total))
	case len(g.Roles) > maxRoles:
		f.refuse(fmt.Sprintf("%d roles (operators × classes) are past the limit of %d; use fewer", len(g.Roles), maxRoles))
	}
}
