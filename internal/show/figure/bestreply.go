package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A placedGame is one game that was searched, and where.
type placedGame struct {
	policy, place string
	game          *results.Game
}

// roleStyles have solid markers, whose size can be judged.
var roleStyles = []chart.Style{chart.Styles[1], chart.Styles[2], chart.Styles[3], chart.Styles[4], chart.Styles[0]}

// costFigure shows what one player would pay at each value of this part, while the others keep to their mixes.
func (pt *part) costFigure(s *source) *drawing {
	placed, columns, note := pt.pickGames(s)
	games := make([]*results.Game, len(placed))
	for i, c := range placed {
		games[i] = c.game
	}
	var values chart.Extent
	values.Cover(pt.values(games)...)
	roles, rolesNote := someRoles(games, len(roleStyles))
	if len(roles) == 0 {
		return nil
	}
	ch := &chart.Chart{X: chart.NumberAxis(values.Padded(0.05, 0.05)), XLabel: "own " + pt.noun + " (" + pt.unit + ")", YLabel: s.aFlight("own cost")}
	for i, role := range roles {
		ch.Legend = append(ch.Legend, chart.LineKey("role: "+role, roleStyles[i]))
	}
	height := chart.PanelHeight(columns)
	if len(placed) > 2*columns { // so that it fits a page with its caption
		height = 90
	}
	for chunk := range slices.Chunk(placed, columns) {
		ch.Rows = append(ch.Rows, pt.gameRow(chunk, roles, height))
	}
	caption := []string{
		"The mean cost to one player in each role of each " + pt.noun + ", while all the others keep to their mixes.",
		"Markers show the " + pt.plural + " in use, larger for a greater share; lines only join those on offer.", s.intervals("Whiskers"),
	}
	if slices.ContainsFunc(games, func(g *results.Game) bool { return timing.chosen(g) && overstating.chosen(g) }) {
		caption = append(caption, "Each "+pt.noun+" is paired with the "+pt.other+" that makes it cheapest.")
	}
	if slices.ContainsFunc(view.Charging(s.study), func(name string) bool { return s.games(name, pt.chosen) > 0 }) {
		caption = append(caption, "A player's cost includes any payment.")
	}
	if len(ch.Rows) > 1 {
		caption = append(caption, "Each row has its own scale.")
	}
	return &drawing{"Cost against a player's own " + pt.noun, append(caption, s.searchCaption(), pt.absentCaption(s), rolesNote, note), ch}
}

// pickGames picks the games that there is room for, so that a row is one point where it can be.
func (pt *part) pickGames(s *source) (picked []placedGame, columns int, note string) {
	const mostPolicies, mostRows = 6, 5
	all := pt.policies(s)
	if len(all) == 0 {
		return nil, 0, ""
	}
	policies := all[:min(len(all), mostPolicies)]
	var points []*results.Point
	for i := range s.study.Points {
		if p := &s.study.Points[i]; slices.ContainsFunc(policies, func(name string) bool { return pt.chosen(gameOf(p, name)) }) {
			points = append(points, p)
		}
	}
	columns = 3
	if len(policies) == 2 || len(policies) == 4 {
		columns = 2
	}
	shown, pointsNote := pick(len(points), mostRows*columns/len(policies), "points",
		criterion{dearestRace, func(i int) chart.Extent { return raceCosts(points[i]) }})
	for _, i := range shown {
		for _, name := range policies {
			if g := gameOf(points[i], name); pt.chosen(g) {
				picked = append(picked, placedGame{name, view.Place(s.study, points[i].Case, points[i].Settings), g})
			}
		}
	}
	if len(picked) <= 4 {
		columns = chart.ColumnsFor(len(picked))
	}
	return picked, columns, joined(leftOut(len(policies), len(all), "policies with that choice", "the first listed"), " ", pointsNote)
}

// gameRow has its own scale, for costs shift along a sweep by more than they differ between times.
func (pt *part) gameRow(placed []placedGame, roles []string, height vg.Length) chart.Row {
	var costs chart.Extent
	panels := make([]chart.Panel, len(placed))
	for i, c := range placed {
		var all []chart.Series
		for r, name := range roles {
			if role := pt.roleOf(c.game, name); role != nil {
				all = append(all, costCurve(name, pt.levels(c.game, role), roleStyles[r]))
			}
		}
		costs.CoverSeries(all)
		panels[i] = chart.Panel{Title: joined(c.policy, ": ", c.place), Paint: func(f chart.Frame) {
			for _, s := range all {
				f.JoinedWhiskers(s)
			}
			for r, name := range roles {
				if role := pt.roleOf(c.game, name); role != nil {
					paintInUse(f, pt.levels(c.game, role), roleStyles[r])
				}
			}
			if unconverged(c.game) {
				at := chart.XY(f.Min.X+2*chart.Margin, f.Max.Y-chart.Margin)
				chart.Cross(f.Canvas, at)
				chart.NotePen.Write(f.Canvas, at.Add(chart.XY(1.5*chart.Margin, 0)), chart.Left, notConverged)
			}
		}}
	}
	headroom := 0.08
	if slices.ContainsFunc(placed, func(c placedGame) bool { return unconverged(c.game) }) {
		headroom = 0.22
	}
	return chart.Row{Y: chart.NumberAxis(costs.Padded(0.08, headroom)), Height: height, Panels: panels}
}

// costCurve is bare, as markers are kept for the values in use.
func costCurve(role string, levels []view.Level, s chart.Style) chart.Series {
	s.Marker = chart.Marker{}
	curve := chart.Series{Label: role, Style: s}
	for _, level := range levels {
		curve.Samples = append(curve.Samples, sampleOf(level.At, level.Cost))
	}
	return curve
}

func paintInUse(f chart.Frame, levels []view.Level, s chart.Style) {
	for _, level := range levels {
		if level.Share >= view.LeastShare {
			s.Marker.Scaled(vg.Length(0.55+1.15*math.Sqrt(level.Share))).Paint(f.Canvas, s.Colour, f.At(level.At, level.Cost.Mean))
		}
	}
}
