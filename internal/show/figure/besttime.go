package figure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A contest is one game that was searched, and where.
type contest struct {
	policy, place string
	game          *results.Game
}

// roleStyles have solid markers, whose size can be judged.
var roleStyles = []style{styles[1], styles[2], styles[3], styles[4], styles[0]}

// leastShare is the least chance at which a time counts as in use.
const leastShare = 0.005

// bestTimeFigure shows what one player would pay at each time, while the others keep to their mixes.
func bestTimeFigure(s *subject) *drawing {
	contests, columns, note := s.contests()
	games := make([]*results.Game, len(contests))
	var times extent
	for i, c := range contests {
		games[i] = c.game
		times.cover(c.game.Times...)
	}
	roles, rolesNote := someRoles(games, len(roleStyles))
	if len(roles) == 0 {
		return nil
	}
	ch := &chart{x: numberAxis(times.padded(0.05, 0.05)), xLabel: "own submission time (min)", yLabel: "own cost (min a flight)"}
	for i, role := range roles {
		ch.legend = append(ch.legend, lineKey("role: "+role, roleStyles[i]))
	}
	height := panelHeight(columns)
	if len(contests) > 2*columns { // so that it fits a page with its caption
		height = 90
	}
	for chunk := range slices.Chunk(contests, columns) {
		ch.rows = append(ch.rows, contestRow(chunk, roles, height))
	}
	caption := []string{
		"The mean cost to one player in each role of submitting at each time, while all the others keep to their mixes.",
		"Markers show the times in use, larger for a greater share; lines only join the times on offer.", s.intervals("Whiskers"),
	}
	if len(ch.rows) > 1 {
		caption = append(caption, "Each row has its own scale.")
	}
	return &drawing{"Cost against a player's own submission time", append(caption, s.searchCaption(), s.timelessCaption(), rolesNote, note), ch}
}

// contests picks the games that there is room for, so that a row is one point where it can be.
func (s *subject) contests() (picked []contest, columns int, note string) {
	const mostPolicies, mostRows = 6, 5
	all := s.searchedPolicies()
	if len(all) == 0 {
		return nil, 0, ""
	}
	policies := all[:min(len(all), mostPolicies)]
	var points []*results.Point
	for i := range s.study.Points {
		if p := &s.study.Points[i]; slices.ContainsFunc(policies, func(name string) bool { return searched(gameOf(p, name)) }) {
			points = append(points, p)
		}
	}
	columns = 3
	if len(policies) == 2 || len(policies) == 4 {
		columns = 2
	}
	shown, pointsNote := pick(len(points), mostRows*columns/len(policies), "points",
		record{dearestRace, func(i int) extent { return raceCosts(points[i]) }})
	for _, i := range shown {
		for _, name := range policies {
			if g := gameOf(points[i], name); searched(g) {
				picked = append(picked, contest{name, view.Label(points[i].Case, points[i].Settings), g})
			}
		}
	}
	if len(picked) <= 4 {
		columns = columnsFor(len(picked))
	}
	return picked, columns, joined(leftOut(len(policies), len(all), "policies where it can", "the first listed"), " ", pointsNote)
}

// contestRow has its own scale, for costs shift along a sweep by more than they differ between times.
func contestRow(contests []contest, roles []string, height vg.Length) row {
	var costs extent
	panels := make([]panel, len(contests))
	for i, c := range contests {
		var all []series
		for r, name := range roles {
			if role := roleOf(c.game, name); role != nil {
				all = append(all, costByTime(c.game, role, roleStyles[r]))
			}
		}
		costs.coverSeries(all)
		panels[i] = panel{title: joined(c.policy, ": ", c.place), paint: func(f frame) {
			for _, s := range all {
				f.joinedWhiskers(s)
			}
			for r, name := range roles {
				if role := roleOf(c.game, name); role != nil {
					f.timesInUse(c.game, role, roleStyles[r])
				}
			}
			if unconverged(c.game) {
				at := xy(f.Min.X+2*margin, f.Max.Y-margin)
				cross(f.Canvas, at)
				notePen.write(f.Canvas, at.Add(xy(1.5*margin, 0)), left, notConverged)
			}
		}}
	}
	headroom := 0.08
	if slices.ContainsFunc(contests, func(c contest) bool { return unconverged(c.game) }) {
		headroom = 0.22
	}
	return row{numberAxis(costs.padded(0.08, headroom)), height, panels}
}

// costByTime is a bare curve, as markers are kept for the times in use.
func costByTime(g *results.Game, role *results.Role, s style) series {
	s.marker = marker{}
	curve := series{label: role.Name, style: s}
	for t := range min(len(g.Times), len(role.CostByTime)) {
		curve.samples = append(curve.samples, sampleOf(g.Times[t], role.CostByTime[t]))
	}
	slices.SortStableFunc(curve.samples, func(a, b sample) int { return cmp.Compare(a.at, b.at) })
	return curve
}

// joinedWhiskers paints no band, for nothing is measured between two times.
func (f frame) joinedWhiskers(s series) {
	for _, run := range s.runs() {
		for i := range run {
			f.band(s.style, run[i:i+1])
		}
		f.curve(s.style, run)
	}
}

func (f frame) timesInUse(g *results.Game, role *results.Role, s style) {
	for t := range min(len(g.Times), len(role.CostByTime), len(role.Mix)) {
		if share := role.Mix[t]; share >= leastShare {
			s.marker.scaled(vg.Length(0.55+1.15*math.Sqrt(share))).paint(f.Canvas, s.colour, f.at(g.Times[t], role.CostByTime[t].Mean))
		}
	}
}
