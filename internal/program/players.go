package program

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/game"
)

// players are those of a timing game.
type players struct {
	roles   []int     // the players in each
	playing []int32   // the flights that play, by role
	flights [][]int32 // each player's part of playing
	drawn   []float64 // each flight's own submission time, kept by those that do not play
	profile []int
	costs   []float64
}

func (s *Setup) newPlayers() *players {
	c := &players{}
	for i, op := range s.operators {
		for _, flight := range op.Flights {
			if s.Fleet.Plays(i, flight.Number) {
				c.playing = append(c.playing, int32(flight.Number))
			}
		}
	}
	rest := c.playing
	for _, role := range s.Game.Roles {
		c.roles = append(c.roles, role.Players)
		c.flights = slices.AppendSeq(c.flights, slices.Chunk(rest[:role.Flights], role.Flights/role.Players))
		rest = rest[role.Flights:]
	}
	c.profile, c.costs = make([]int, len(c.flights)), make([]float64, len(c.flights))
	return c
}

// classify ranks each operator's flights by the α just drawn, which puts them in their classes.
func (sim *Simulation) classify() {
	slices.SortFunc(sim.players.playing, func(a, b int32) int {
		return cmp.Or(cmp.Compare(sim.owners[a], sim.owners[b]),
			cmp.Compare(sim.Account(int(a)).Alpha, sim.Account(int(b)).Alpha), cmp.Compare(a, b))
	})
}

// TimingMatters reports whether a flight's cost under a policy can depend on when anyone submits.
func (sim *Simulation) TimingMatters(policy int) bool {
	return sim.decidesEarly[policy] || !sim.rules[policy].Policy.Terms().IgnoresOrder
}

// NewGame poses the timing game under a policy, to be played on one simulation for each worker.
func NewGame(sims []*Simulation, policy int) *game.Game {
	sim := sims[0]
	g := &game.Game{
		Roles: sim.players.roles, Choices: len(sim.Game.Times), Tolerance: sim.Game.Tolerance, Budget: sim.Game.Budget,
		Stream: draw.Replication(sim.Seed, 0).For(draw.Choice),
	}
	for _, sim := range sims {
		g.Tables = append(g.Tables, table{sim, policy})
	}
	return g
}

type table struct {
	*Simulation
	policy int
}

// Deal counts replications down from -1, to share no draws with those that are reported.
func (t table) Deal(sample int, par []float64) {
	t.Draw(-sample)
	for player, flights := range t.players.flights {
		total := 0.0
		for _, n := range flights {
			least := math.Inf(1)
			for r, threshold := range t.Thresholds(int(n)) {
				if t.Policies[t.policy].Routes.Has(r) && threshold < least {
					least = threshold
				}
			}
			total += least
		}
		par[player] = total / float64(len(flights))
	}
}

func (t table) Play(profile []int, costs []float64) error {
	t.submitBy(profile)
	err := t.Run(t.policy)
	t.playerCosts(costs)
	return err
}

func (sim *Simulation) submitBy(profile []int) {
	for n, time := range sim.players.drawn {
		sim.submissions.set(int32(n), time)
	}
	for player, flights := range sim.players.flights {
		for _, n := range flights {
			sim.submissions.set(n, sim.Game.Times[profile[player]])
		}
	}
}

// playerCosts are for one flight.
func (sim *Simulation) playerCosts(costs []float64) {
	for player, flights := range sim.players.flights {
		total := 0.0
		for _, n := range flights {
			total += sim.Account(int(n)).Cost
		}
		costs[player] = total / float64(len(flights))
	}
}

// SubmitByMix has the players draw their submission times from a mix.
func (sim *Simulation) SubmitByMix(mix game.Mix) {
	mix.Choose(sim.players.roles, draw.Replication(sim.Seed, sim.replication).For(draw.Choice), sim.players.profile)
	sim.submitBy(sim.players.profile)
}

// SubmitLate has every flight wait until the deadline.
func (sim *Simulation) SubmitLate() {
	for n := range sim.Flights {
		sim.submissions.set(int32(n), sim.Submission.Window)
	}
}

// RoleCosts gives each role's mean cost a flight in the last run.
func (sim *Simulation) RoleCosts(costs []float64) {
	sim.playerCosts(sim.players.costs)
	rest := sim.players.costs
	for role, players := range sim.players.roles {
		costs[role], rest = floats.Sum(rest[:players])/float64(players), rest[players:]
	}
}
