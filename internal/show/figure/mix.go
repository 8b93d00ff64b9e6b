package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/results"
)

const (
	mixTitle      = "When players submit"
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

func (p *stackPanel) add(place int, g *results.Game, role string) {
	if r := roleOf(g, role); r != nil {
		p.stacks = append(p.stacks, stack{float64(place), g, r})
	}
}

// mixFigure shows each role's mix over submission times, as stacked shares.
func mixFigure(s *subject) *drawing {
	const mostPolicies, mostRoleRows, mostColumns = 6, 16, 40
	all := s.searchedPolicies()
	if len(all) == 0 {
		return nil
	}
	policies := all[:min(len(all), mostPolicies)]
	d := &drawing{title: mixTitle, caption: []string{
		"The chance that a player in each role picks each submission time, in minutes after the window opens, from early (dark) to late (light).",
		s.searchCaption(), s.timelessCaption(), leftOut(len(policies), len(all), "policies where it can", "the first listed"),
	}}
	if len(s.study.Points) == 1 {
		roles, note := someRoles(searchedGames(s.course(1).tracks, policies), mostRoleRows)
		ch := stackChart(mixesByRole(&s.study.Points[0], policies, roles), roles, false, columnsFor(len(policies)))
		if ch == nil {
			return nil
		}
		ch.yLabel, d.caption, d.picture = "role", append(d.caption, note), ch
		return d
	}
	room := mostMixPanels / len(policies)
	roles, note := someRoles(searchedGames(s.courseWithin(mostMixPanels, mostColumns).tracks, policies), room)
	c := s.courseWithin(room/max(len(roles), 1), mostColumns)
	panels := mixesAlong(&c, policies, roles)
	columns := columnsInGroups(len(panels), len(roles))
	ch := stackChart(panels, c.places(), c.curved(), columns)
	if ch == nil {
		return nil
	}
	if c.curved() {
		ch.xLabel = axisLabel(c.key)
	} else {
		ch.yLabel = axisLabel(c.key)
	}
	d.title, d.caption, d.picture = mixTitle+", "+c.against(), append(d.caption, note, c.note), ch
	return d
}

func searchedGames(tracks []track, policies []string) []*results.Game {
	var games []*results.Game
	for _, t := range tracks {
		for _, point := range t.points {
			for _, name := range policies {
				if g := gameOf(point, name); searched(g) {
					games = append(games, g)
				}
			}
		}
	}
	return games
}

// mixesByRole has a panel for each policy, and in it a stack for each role.
func mixesByRole(point *results.Point, policies, roles []string) []stackPanel {
	panels := make([]stackPanel, len(policies))
	for i, name := range policies {
		panels[i].title = name
		for place, role := range roles {
			panels[i].add(place, gameOf(point, name), role)
		}
	}
	return panels
}

// mixesAlong has a panel for each track, policy and role, and in it a stack for each point.
func mixesAlong(c *course, policies, roles []string) []stackPanel {
	var panels []stackPanel
	for _, t := range c.tracks {
		for _, name := range policies {
			for _, role := range roles {
				p := stackPanel{title: joined(t.title, ", ", name+": "+role)}
				for place, point := range t.points {
					p.add(place, gameOf(point, name), role)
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
func stackChart(from []stackPanel, names []string, upright bool, columns int) *chart {
	var games []*results.Game
	for _, p := range from {
		for _, s := range p.stacks {
			games = append(games, s.game)
		}
	}
	if len(games) == 0 {
		return nil
	}
	shades := periodsOf(games)
	panels := make([]panel, len(from))
	for i, p := range from {
		panels[i] = panel{title: p.title, paint: func(f frame) { f.stacks(p.stacks, shades, upright) }}
	}
	ch, shares := &chart{legend: shades.legend()}, extent{0, 100, true}
	if slices.ContainsFunc(games, unconverged) {
		ch.legend, shares.high = append(ch.legend, crossKey), 114 // with room for them past the stacks
	}
	if upright {
		ch.x, ch.yLabel, ch.rows = nameAxis(names), mixLabel, tile(panels, columns, numberAxis(shares), panelHeight(columns))
		return ch
	}
	height := vg.Length(len(names)) * min(max(110/vg.Length(len(names)), 13), 26)
	ch.x, ch.xLabel, ch.rows = numberAxis(shares), mixLabel, tile(panels, columns, listAxis(names), height)
	return ch
}

func (f frame) stacks(stacks []stack, shades periods, upright bool) {
	const halfBreadth = 0.42
	at := func(place, percent float64) vg.Point {
		if upright {
			return f.at(place, percent)
		}
		return f.at(percent, place)
	}
	for _, s := range stacks {
		sum := 0.0
		for i, share := range shades.shares(s.game, s.role) {
			if share <= 0 {
				continue
			}
			from, to := at(s.at-halfBreadth, sum), at(s.at+halfBreadth, sum+100*share)
			sum += 100 * share
			colour := sequential(i, len(shades))
			fill(f.Canvas, colour, box(from.X, from.Y, to.X, to.Y))
			if text := number(100*share, 1); !upright && notePen.width(text)+margin < to.X-from.X {
				pen{size: notePen.size, colour: inkOn(colour)}.write(f.Canvas, from.Add(to).Scale(0.5), centre, text)
			}
		}
		if unconverged(s.game) {
			cross(f.Canvas, at(s.at, 107))
		}
	}
}
