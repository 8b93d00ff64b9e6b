package config

import (
	"fmt"
	"slices"

	"github.com/desim/desim/internal/read/tree"
)

// A Game says who plays, and among which submission times and exaggerations they choose.
type Game struct {
	Times         []float64 // rising
	Exaggerations []float64 // rising
	Refine        bool      // times that would pay are added
	Operators     bool      // whole operators play, rather than flights
	Classes       int
	Tolerance     float64
	Budget        int // plays of the program, in one search
	Roles         []Role
}

// A Role is flights of one operator that mix alike: all of them as one player,
// or those of one α class, each a player. Roles go by operator, then by rising α.
type Role struct {
	Name             string
	Flights, Players int
	Exaggeration     float64 // its operator's own, which it keeps to; or 0
}

const (
	maxTimes         = 100
	maxRoles         = 1000
	maxExaggerations = 16
	maxStrategies    = MaxRefinedTimes * maxExaggerations

	// MaxRefinedTimes is how many times are on offer when refining stops.
	MaxRefinedTimes = 16
)

var (
	gameTimes = tree.Group{{Key: "times"}, {Key: "points"}}
	gameTable = &tree.Table{
		Path:         "game",
		Keys:         []string{"times", "points", "exaggerations", "refine", "players", "classes", "tolerance", "budget"},
		Alternatives: []tree.Group{gameTimes},
	}
)

func readGame(f tree.Field, window float64) *Game {
	if !f.Given() {
		return nil
	}
	f.Only(gameTable.Keys)
	g := &Game{Classes: f.At("classes").Or(1).Count(1, maxFlights), Tolerance: f.At("tolerance").Or(0.05).Positive()}
	if f.Choose(gameTimes) == "times" {
		g.readTimes(f.At("times"), window)
	} else {
		points := f.At("points").Or(5).Count(2, maxTimes)
		if window == 0 {
			f.Refuse("needs a window to choose times in; make submission.window above 0")
		}
		for k := range points {
			g.Times = append(g.Times, min(window*float64(k)/float64(points-1), window))
		}
	}
	g.readExaggerations(f.At("exaggerations"))
	g.Refine = f.At("refine").Given() && f.At("refine").Bool()
	if players := f.At("players"); players.Given() {
		g.Operators = players.OneOf("choice", "flights", "operators") == "operators"
	}
	if g.Classes > 1 && g.Operators {
		f.At("classes").Refuse(`splits flights, but the players are operators; remove it, or set players = "flights"`)
	}
	if budget := f.At("budget"); budget.Given() {
		g.Budget = budget.Count(1, maxReplications)
	}
	return g
}

func (g *Game) readTimes(f tree.Field, window float64) {
	items := f.List("a list of times, such as [0, 30, 60]")
	if len(items) == 0 || len(items) > maxTimes {
		f.Refuse(fmt.Sprintf("list from 1 to %d times, the limit, not %d", maxTimes, len(items)))
		return
	}
	for _, item := range items {
		time := readTimeInWindow(item, window)
		if slices.Contains(g.Times, time) {
			item.Refuse(tree.FormatNumber(time) + " is listed twice; remove one")
		}
		g.Times = append(g.Times, time)
	}
	slices.Sort(g.Times)
}

func (g *Game) readExaggerations(f tree.Field) {
	if !f.Given() {
		g.Exaggerations = []float64{1}
		return
	}
	items := f.List("a list of multiples, such as [1, 1.5, 2]")
	if len(items) == 0 || len(items) > maxExaggerations {
		f.Refuse(fmt.Sprintf("list from 1 to %d exaggerations, the limit, not %d", maxExaggerations, len(items)))
		return
	}
	for _, item := range items {
		multiple := item.Positive()
		if slices.Contains(g.Exaggerations, multiple) {
			item.Refuse(tree.FormatNumber(multiple) + " is listed twice; remove one")
		}
		g.Exaggerations = append(g.Exaggerations, multiple)
	}
	slices.Sort(g.Exaggerations)
	if strategies := len(g.Times) * len(items); strategies > maxStrategies {
		f.Refuse(fmt.Sprintf("%d strategies (times × exaggerations) are past the limit of %d; use fewer", strategies, maxStrategies))
	}
}

// checkPayments refuses a policy that charges operators, unless they are the players.
func (g *Game) checkPayments(f tree.Field, policies []Policy) {
	if i := slices.IndexFunc(policies, func(p Policy) bool { return p.Terms.Charges }); i >= 0 && !g.Operators {
		f.Refuse(fmt.Sprintf(`policy %s charges operators, so they must be the players; set players = "operators", or leave it out`, policies[i].Name))
	}
}

// Plays reports whether a flight's submission time is left to the game.
func (f *Fleet) Plays(operator, flight int) bool {
	return f.Operators[operator].Submit == nil && (f.Listed == nil || f.Listed[flight].Submit == nil)
}

// assignRoles needs to know the flights.
func (g *Game) assignRoles(f tree.Field, fleet *Fleet) {
	if g.Budget == 0 {
		g.Budget = 200_000_000 / fleet.Count // under a minute of one core
	}
	if g.Operators && !fleet.named {
		f.At("players").Refuse(`no operators are defined; add [operators.NAME] tables, or set players = "flights"`)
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
			if fleet.Operators[i].OwnExaggeration {
				role.Exaggeration = fleet.Operators[i].Exaggeration
			}
			if classes > 1 {
				role.Name += fmt.Sprintf(", α class %d", k+1)
			}
			g.Roles = append(g.Roles, role)
		}
	}
	switch {
	case total == 0:
		f.Refuse("has no players, as every flight has a submit time of its own or its operator's; remove some")
	case g.Classes > total:
		f.At("classes").Refuse(fmt.Sprintf("%d classes are more than the %d flights that play; use fewer", g.Classes, total))
	case len(g.Roles) > maxRoles:
		f.Refuse(fmt.Sprintf("%d roles (operators × classes) are past the limit of %d; use fewer", len(g.Roles), maxRoles))
	}
}
