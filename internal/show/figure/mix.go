package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/results"
)

const (
	mixLabel      = "share of submissions (%)"
	mostMixPanels = 12
)

// A stack is one role's mix in one game, at a place on an axis of names.
type stack struct {
	at   float64
	game *results.Game
	role *results.Role
}

// A stackPanel is the stacks under one title.
type stackPanel struct {
	title  string
	stacks []stack
}

func (p *stackPanel) add(place int, g *results.Game, r *results.Role) {
	if r != nil {
		p.stacks = append(p.stacks, stack{float64(place), g, r})
	}
}

// mixFigure shows each role's mix over this part, as stacked shares.
func (pt *part) mixFigure(s *source) *drawing {
	const mostPolicies, mostRoleRows, mostColumns = 6, 16, 40
	all := pt.policies(s)
	if len(all) == 0 {
		return nil
	}
	policies := all[:min(len(all), mostPolicies)]
	d := &drawing{title: pt.mixTitle, caption: []string{
		"The chance that a player in each role picks each " + pt.noun + ", " + pt.scale + ".",
		s.searchCaption(), pt.absentCaption(s), leftOut(len(policies), len(all), "policies with that choice", "the first listed"),
	}}
	if len(s.study.Points) == 1 {
		roles, note := someRoles(pt.games(s.layout(1).groups, policies), mostRoleRows)
		ch := pt.stackChart(pt.mixesByRole(&s.study.Points[0], policies, roles), roles, false, chart.ColumnsFor(len(policies)))
		if ch == nil {
			return nil
		}
		ch.YLabel, d.caption, d.picture = "role", append(d.caption, note), ch
		return d
	}
	room := mostMixPanels / len(policies)
	roles, note := someRoles(pt.games(s.layoutWithin(mostMixPanels, mostColumns).groups, policies), room)
	l := s.layoutWithin(room/max(len(roles), 1), mostColumns)
	panels := pt.mixesAlong(&l, policies, roles)
	columns := chart.ColumnsInGroups(len(panels), len(roles))
	ch := pt.stackChart(panels, l.places(), l.curved(), columns)
	if ch == nil {
		return nil
	}
	if l.curved() {
		ch.XLabel = l.term.String()
	} else {
		ch.YLabel = l.term.String()
	}
	d.title, d.caption, d.picture = pt.mixTitle+", "+l.against(), append(d.caption, note, l.note), ch
	return d
}

func (pt *part) games(groups []pointGroup, policies []string) []*results.Game {
	var games []*results.Game
	for _, group := range groups {
		for _, point := range group.points {
			for _, name := range policies {
				if g := gameOf(point, name); pt.chosen(g) {
					games = append(games, g)
				}
			}
		}
	}
	return games
}

// mixesByRole has a panel for each policy, and in it a stack for each role.
func (pt *part) mixesByRole(point *results.Point, policies, roles []string) []stackPanel {
	panels := make([]stackPanel, len(policies))
	for i, name := range policies {
		panels[i].title = name
		for place, role := range roles {
			panels[i].add(place, gameOf(point, name), pt.roleOf(gameOf(point, name), role))
		}
	}
	return panels
}

// mixesAlong has a panel for each group, policy and role, and in it a stack for each point.
func (pt *part) mixesAlong(l *layout, policies, roles []string) []stackPanel {
	var panels []stackPanel
	for _, group := range l.groups {
		for _, name := range policies {
			for _, role := range roles {
				p := stackPanel{title: joined(group.title, ", ", name+": "+role)}
				for place, point := range group.points {
					p.add(place, gameOf(point, name), pt.roleOf(gameOf(point, name), role))
				}
				if len(p.stacks) > 0 {
					panels = append(panels, p)
				}
			}
		}
	}
	return panels
}

// stackChart stands the stacks along the names, or lays them down a list of them. It is nil if there are none.
// They are never joined into areas, for a mix can jump between one point and the next.
func (pt *part) stackChart(from []stackPanel, names []string, upright bool, columns int) *chart.Chart {
	var games []*results.Game
	for _, p := range from {
		for _, s := range p.stacks {
			games = append(games, s.game)
		}
	}
	if len(games) == 0 {
		return nil
	}
	shades := bandsOf(pt.values(games))
	panels := make([]chart.Panel, len(from))
	for i, p := range from {
		panels[i] = chart.Panel{Title: p.title, Paint: func(f chart.Frame) { pt.paintStacks(f, p.stacks, shades, upright) }}
	}
	ch, shares := &chart.Chart{Legend: shades.legend(pt.key)}, chart.Interval(0, 100)
	if slices.ContainsFunc(games, unconverged) {
		ch.Legend, shares.High = append(ch.Legend, crossKey), 114 // with room for them past the stacks
	}
	if upright {
		ch.X, ch.YLabel, ch.Rows = chart.NameAxis(names), mixLabel, chart.Tile(panels, columns, chart.NumberAxis(shares), chart.PanelHeight(columns))
		return ch
	}
	height := vg.Length(len(names)) * min(max(110/vg.Length(len(names)), 13), 26)
	ch.X, ch.XLabel, ch.Rows = chart.NumberAxis(shares), mixLabel, chart.Tile(panels, columns, chart.ListAxis(names), height)
	return ch
}

func (pt *part) paintStacks(f chart.Frame, stacks []stack, shades bands, upright bool) {
	const halfBreadth = 0.42
	at := func(place, percent float64) vg.Point {
		if upright {
			return f.At(place, percent)
		}
		return f.At(percent, place)
	}
	for _, s := range stacks {
		sum := 0.0
		for i, share := range shades.shares(pt.levels(s.game, s.role)) {
			if share <= 0 {
				continue
			}
			from, to := at(s.at-halfBreadth, sum), at(s.at+halfBreadth, sum+100*share)
			sum += 100 * share
			colour := chart.Sequential(i, len(shades))
			chart.Fill(f.Canvas, colour, chart.Box(from.X, from.Y, to.X, to.Y))
			if text := chart.Number(100*share, 1); !upright && chart.NotePen.Width(text)+chart.Margin < to.X-from.X {
				chart.Pen{Size: chart.NotePen.Size, Colour: chart.InkOn(colour)}.Write(f.Canvas, from.Add(to).Scale(0.5), chart.Centre, text)
			}
		}
		if unconverged(s.game) {
			chart.Cross(f.Canvas, at(s.at, 107))
		}
	}
}
