package program

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/game"
)

// players are those of a game.
type players struct {
	roles   []game.Role // with only their Players
	roleOf  []int       // by player
	playing []int32     // the flights that play, by role
	flights [][]int32   // each player's part of playing
	drawn   []float64   // each flight's own submission time, kept by those that do not play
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
		c.roleOf = append(c.roleOf, slices.Repeat([]int{len(c.roles)}, role.Players)...)
		c.roles = append(c.roles, game.Role{Players: role.Players})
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

// NewGame poses the game of an offer under a policy, to be played on one simulation for each worker.
func NewGame(sims []*Simulation, policy int, offer *Offer) *game.Game {
	sim := sims[0]
	g := &game.Game{
		Tabular: sim.Game.Operators, Transfers: sim.Policies[policy].Terms.Charges,
		Tolerance: sim.Game.Tolerance, Budget: sim.Game.Budget, Stream: draw.Replication(sim.Seed, 0).For(draw.Choice),
	}
	for _, role := range sim.Game.Roles {
		g.Roles = append(g.Roles, offer.pose(role, sim.Submission.Window))
	}
	for _, sim := range sims {
		t := table{Simulation: sim, policy: policy, roles: g.Roles}
		// During a day, operators act on all of the news.
		if g.Tabular && !g.Transfers && sim.News.Any() && sim.decidesEarly[policy] && sim.Day == nil {
			t.foresight = newForesight(sim)
		}
		g.Tables = append(g.Tables, t)
	}
	return g
}

type table struct {
	*Simulation
	policy    int
	roles     []game.Role
	foresight *foresight // or nil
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
	t.submitBy(func(player, role int) (time, exaggeration float64) {
		traits := t.roles[role].Traits[profile[player]]
		return traits[0], traits[1]
	})
	if t.foresight != nil {
		return t.playWithoutLuck(profile, costs)
	}
	if err := t.Run(t.policy); err != nil {
		return err
	}
	if !t.Policies[t.policy].Terms.Charges {
		t.playerCosts(costs)
		return nil
	}
	// A payment is for all of an operator's flights, so it is weighed against the cost of them all.
	for player, flights := range t.players.flights {
		owner := t.owners[flights[0]]
		accounts, total := t.agents[owner].Accounts(), t.payments[owner]
		for i := range accounts {
			total += accounts[i].Cost
		}
		costs[player] = total / float64(len(accounts))
	}
	return nil
}

// playWithoutLuck is for operators, each of which is a role.
func (t table) playWithoutLuck(profile []int, costs []float64) error {
	if err := t.foresight.run(t.policy); err != nil {
		return err
	}
	t.playerCosts(costs)
	for role, flights := range t.players.flights {
		costs[role] -= t.foresight.luck(flights, cmp.Or(t.Game.Roles[role].Exaggeration, t.roles[role].Traits[profile[role]][1]))
	}
	return nil
}

func (t table) Figures(roles []float64) float64 {
	if t.RoleCosts(roles); t.day != nil {
		return t.Outcome().FlightCost
	}
	total := 0.0
	for n := range t.Flights {
		total += t.Account(n).Cost
	}
	return total / float64(len(t.Flights))
}

// submitBy has each player take a strategy. An operator with its own exaggeration keeps to it.
func (sim *Simulation) submitBy(strategy func(player, role int) (time, exaggeration float64)) {
	for n, time := range sim.players.drawn {
		sim.submissions.set(int32(n), time)
	}
	for player, flights := range sim.players.flights {
		role := sim.players.roleOf[player]
		time, exaggeration := strategy(player, role)
		exaggeration = cmp.Or(sim.Game.Roles[role].Exaggeration, exaggeration)
		for _, n := range flights {
			sim.submissions.set(n, time)
			sim.addresses[n].operator.Exaggerate(sim.addresses[n].flight, exaggeration)
		}
	}
}

// playerCosts are for one flight flown.
func (sim *Simulation) playerCosts(costs []float64) {
	for player, flights := range sim.players.flights {
		total := 0.0
		for _, n := range flights {
			total += sim.Account(int(n)).Cost
		}
		costs[player] = total / float64(len(flights))
	}
	if sim.day != nil {
		sim.shareAmongFlown(costs)
	}
}

// SubmitByMix has the players draw their strategies from a mix of those on offer.
func (sim *Simulation) SubmitByMix(offer *Offer, mix game.Mix) {
	mix.Choose(sim.players.roles, draw.Replication(sim.Seed, sim.replication).For(draw.Choice), sim.players.profile)
	sim.submitBy(func(player, _ int) (time, exaggeration float64) {
		chosen := offer.strategy(sim.players.profile[player])
		return chosen.Time, chosen.Exaggeration
	})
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
	for i, role := range sim.players.roles {
		costs[i], rest = floats.Sum(rest[:role.Players])/float64(role.Players), rest[role.Players:]
	}
}
