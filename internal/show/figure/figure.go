// Package figure draws a study's results, as SVG, PNG and PDF fit for a paper.
//
// Each figure has a file, which turns results into a drawing. Most drawings are
// a chart.Chart: rows of panels that share their axes and a legend.
package figure

import (
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A Figure is one picture, rendered as the page needs it. Files renders the rest.
type Figure struct {
	Name           string // a stem for its files: one of Names
	Title, Caption string
	SVG            []byte
	Narrow         []byte // an SVG for a phone
	picture        chart.Picture
	standIns       chart.StandIns
}

// A source is what the figures are drawn from.
type source struct {
	study    *results.Study
	timeline *history.Timeline // may be nil
	lines    []view.Line
	unit     view.Unit // of costs
	policies []string  // a policy's place here sets its style in every figure
}

// figures are in the order of the page. One that has nothing to show returns nil.
var figures = []struct {
	name string
	draw func(*source) *drawing
}{
	{"race", raceFigure},
	{"mix", timing.mixFigure},
	{"best-time", timing.costFigure},
	{"exaggeration-mix", overstating.mixFigure},
	{"best-exaggeration", overstating.costFigure},
	{"demand", demandFigure},
	{"ratio", onGameTerms(ratioFigure)},
	{"cost-parts", onGameTerms(partsFigure)},
	{"operators", operatorsFigure},
	{"grid", onGameTerms(gridFigure)},
	{"routes", routesFigure},
	{"plans", plansFigure},
	{"holding", holdingFigure},
	{"moves", movesFigure},
	{"timeline", timelineFigure},
}

// onGameTerms adds to a figure that ranks policies what its costs rest on.
func onGameTerms(draw func(*source) *drawing) func(*source) *drawing {
	return func(s *source) *drawing {
		d := draw(s)
		if d != nil {
			d.caption = append(d.caption, s.searchCaption(), s.paymentCaption())
		}
		if d != nil && s.allGames(view.Searched) > 0 && s.allGames(view.ChoosesExaggeration) == 0 {
			d.caption = append(d.caption, "Players cannot choose to lie here.")
		}
		return d
	}
}

// Names lists every stem that Draw can use.
func Names() []string {
	names := make([]string, len(figures))
	for i, f := range figures {
		names[i] = f.name
	}
	return names
}

// Draw draws the figures that suit a study, in the order a reader should meet
// them. The timeline may be nil.
func Draw(study *results.Study, timeline *history.Timeline) ([]Figure, error) {
	if len(study.Points) == 0 {
		return nil, nil
	}
	study = view.Labelled(study)
	timeline = timeline.Renamed(view.Renaming(study.Labels.Policies).Of)
	s := &source{study: study, timeline: timeline, lines: view.Lines(study), policies: view.Policies(study)}
	s.unit = view.Unit(chart.Legible(string(view.UnitOf(study))))
	var drawn []Figure
	var standIns chart.StandIns
	for _, f := range figures {
		d := f.draw(s)
		if d == nil {
			continue
		}
		d.caption = append(d.caption, s.failureCaption())
		figure, err := d.render(f.name, &standIns)
		if err != nil {
			return nil, fmt.Errorf("cannot draw the %s figure: %w", f.name, err)
		}
		drawn = append(drawn, figure)
	}
	return drawn, nil
}

// A drawing is a figure before it is rendered.
type drawing struct {
	title   string
	caption []string // sentences; empty ones are dropped
	picture chart.Picture
}

func (d *drawing) render(name string, known *chart.StandIns) (Figure, error) {
	svg, err := chart.SVG(d.picture, chart.FigureWidth)
	if err != nil {
		return Figure{}, err
	}
	narrow, err := chart.SVG(d.picture, chart.NarrowWidth)
	if err != nil {
		return Figure{}, err
	}
	standIns := known.For(svg)
	caption := strings.Join(slices.DeleteFunc(append(d.caption, standInCaption(standIns)), func(s string) bool { return s == "" }), " ")
	return Figure{Name: name, Title: d.title, Caption: caption, SVG: svg, Narrow: narrow, picture: d.picture, standIns: standIns}, nil
}

func standInCaption(standIns chart.StandIns) string {
	if len(standIns) == 0 {
		return ""
	}
	pairs := make([]string, len(standIns))
	for i, s := range standIns {
		pairs[i] = s.Mark + " for " + s.Text
	}
	return "The font of the PNG and the PDF lacks some characters, so they show " + strings.Join(pairs, ", ") + "."
}
