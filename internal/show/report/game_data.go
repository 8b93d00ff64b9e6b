package report

import (
	"math"
	"strconv"

	"github.com/desim/desim/internal/show/record"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// search adds what a game's search found, and the mixes of its dearest equilibrium.
func (s *sheet) search(p play) {
	cheapest, dearest := p.costRange()
	s.number("equilibria", float64(len(p.Equilibria)))
	s.put("complete", strconv.FormatBool(p.Complete))
	s.estimate("cheapest_cost", &cheapest)
	s.estimate("dearest_cost", &dearest)
	offGrid := p.OffGrid
	if offGrid == nil {
		offGrid = &results.OffGrid{Time: math.NaN(), Gain: results.Estimate{Mean: math.NaN()}}
	}
	s.number("off_grid_time", offGrid.Time)
	s.text("off_grid_role", offGrid.Role)
	s.estimate("off_grid_gain", &offGrid.Gain)
	s.number("news_known", orNaN(p.NewsKnown))
	for r, role := range p.Roles {
		for _, c := range view.Choices(p.Game, &p.Roles[r], role.Mix) {
			name := record.AppendNumber([]byte("mix_"+role.Name+"_at_"), c.Time)
			if c.Exaggeration != 1 {
				name = record.AppendNumber(append(name, "_x"...), c.Exaggeration)
			}
			s.number(string(name), c.Share)
		}
	}
}

// EquilibriaCSV has a row for each strategy of each role in each equilibrium. It is nil if there are none.
func EquilibriaCSV(study *results.Study) []byte {
	var s sheet
	for i := range study.Points {
		point := &study.Points[i]
		for _, policy := range point.Policies {
			if policy.Game != nil {
				s.equilibria(i, point, policy.Name, policy.Game)
			}
		}
	}
	if s.rows == nil {
		return nil
	}
	return s.bytes()
}

func (s *sheet) equilibria(i int, point *results.Point, policy string, g *results.Game) {
	for n, e := range g.Equilibria {
		for r, role := range e.Roles {
			for _, c := range view.Choices(g, &g.Roles[r], role.Mix) {
				s.startRow(i, point, policy)
				s.number("equilibrium", float64(n+1))
				s.text("role", role.Name)
				s.number("time", c.Time)
				s.number("exaggeration", c.Exaggeration)
				s.number("share", c.Share)
				s.estimate("role_cost", &role.Cost)
				s.estimate("equilibrium_cost", &e.Cost)
				s.number("regret", e.Regret.Mean)
				s.number("regret_upper95", e.Regret.Upper95)
				s.put("converged", strconv.FormatBool(e.Converged))
				s.put("complete", strconv.FormatBool(g.Complete))
			}
		}
	}
}
