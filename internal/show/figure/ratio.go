package figure

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A costScale is how policies' costs are compared.
type costScale struct {
	title, label, meaning string
	policy                func(p *results.Point, name string) results.Estimate
	cost                  func(cost, baseline float64) float64 // puts a theory's cost on the same scale
}

func (s *source) costScale() costScale {
	baseline := chart.Legible(s.study.Points[0].Baseline)
	if s.baselinesDiffer() {
		baseline = "the baseline"
	}
	switch {
	case !s.compares():
		return costScale{
			"Total cost", s.unit.Heading("total cost"), "The mean total cost of " + chart.Legible(view.Listed(s.policies, "or")) + ", " + s.costsIn() + ".",
			totalCost, func(cost, _ float64) float64 { return cost },
		}
	case view.ByRatio(s.study):
		return costScale{
			"Cost relative to " + baseline, "total cost ÷ cost of " + baseline,
			"Each policy's mean total cost over that of " + baseline + "; lower is better.",
			costRatio, func(cost, baseline float64) float64 { return cost / baseline },
		}
	}
	return costScale{
		"Cost above " + baseline, s.unit.Heading("total cost − cost of " + baseline),
		"Each policy's mean total cost less that of " + baseline + " on the same draws; lower is better.",
		excessCost, func(cost, baseline float64) float64 { return cost - baseline },
	}
}

// compares reports whether any point has two policies.
func (s *source) compares() bool {
	return slices.ContainsFunc(s.study.Points, func(p results.Point) bool { return len(p.Policies) > 1 })
}

func (s *source) baselinesDiffer() bool {
	return slices.ContainsFunc(s.study.Points, func(p results.Point) bool { return p.Baseline != s.study.Points[0].Baseline })
}

// nameBaselines adds each baseline to the title of its panel, or else to the name of its place.
func (l *layout) nameBaselines() {
	for i := range l.groups {
		group := &l.groups[i]
		var baselines []string
		for _, point := range group.points {
			baselines = append(baselines, point.Baseline)
		}
		switch {
		case len(slices.Compact(slices.Clone(baselines))) == 1:
			group.title = joined(group.title, ", ", "baseline "+baselines[0])
		case len(l.groups) > 1 || l.curved(): // the names are shared, or there are none
			group.title = joined(group.title, ", ", "baselines "+strings.Join(baselines, ", "))
		default:
			for place, name := range baselines {
				l.names[place] += " (baseline " + name + ")"
			}
		}
	}
}

func totalCost(p *results.Point, name string) results.Estimate {
	if policy := p.Policy(name); policy != nil {
		return policy.Cost
	}
	return missing
}

func costRatio(p *results.Point, name string) results.Estimate {
	if policy := p.Policy(name); policy != nil && policy.Ratio != nil {
		return *policy.Ratio
	}
	return missing
}

func excessCost(p *results.Point, name string) results.Estimate {
	if name == p.Baseline {
		return results.Estimate{}
	}
	return difference(p, name, p.Baseline)
}

// difference is a's cost less b's. One that is only rounding is 0, lest a scale magnify it.
func difference(p *results.Point, a, b string) results.Estimate {
	d, ok := p.Difference(a, b)
	switch {
	case !ok:
		return missing
	case math.Abs(d.Cost.Mean)+sampleOf(0, d.Cost).CI95 < view.Negligible:
		return results.Estimate{}
	}
	return d.Cost
}

// theories are the analytic costs, each with the policy that it approximates.
var theories = []struct{ label, policy string }{{"fsfa, logit theory", "fsfa"}, {relaxedLabel, "po"}}

const relaxedLabel = "po, relaxed theory"

// ratioFigure compares the policies' costs.
func ratioFigure(s *source) *drawing {
	const mostPanels = 12
	y, l := s.costScale(), s.layout(mostPanels)
	if s.compares() && s.baselinesDiffer() {
		l.nameBaselines()
	}
	policies, policiesNote := s.shownPolicies()
	var values chart.Extent
	var facets []facet
	crossed := false
	for _, group := range l.groups {
		fc := facet{title: group.title, series: s.costSeries(&l, group, y, policies)}
		if crossovers := between(group.crossovers, policies); len(crossovers) > 0 && l.curved() {
			fc.under, crossed = func(f chart.Frame) { paintCrossovers(f, crossovers) }, true
		}
		values.CoverSeries(fc.series)
		facets = append(facets, fc)
	}
	if len(s.study.Points) == 1 {
		caption := []string{y.meaning, s.intervals("Whiskers"), policiesNote}
		return &drawing{y.title, caption, ranking(facets[0].series, values, y.label)}
	}
	d := &drawing{title: y.title + ", " + l.against(), caption: []string{y.meaning, s.intervals("Whiskers")}}
	if l.curved() {
		d.caption[1] = joined(s.intervals("Bands"), " ", theoryCaption(facets))
	}
	headroom := 0.05
	if crossed {
		headroom = 0.14
	}
	ch := l.chart(facets, chart.ColumnsFor(len(facets)), values.Padded(0.05, headroom), y.label)
	if crossed {
		ch.Legend = append(ch.Legend, crossoverKey)
		d.caption = append(d.caption, crossoverCaption(&l))
	}
	d.caption, d.picture = append(d.caption, policiesNote, l.note), ch
	return d
}

func (s *source) costSeries(l *layout, group pointGroup, y costScale, policies []string) []chart.Series {
	var all []chart.Series
	for _, name := range policies {
		all = append(all, l.series(group, name, s.style(name), func(p *results.Point) results.Estimate { return y.policy(p, name) }))
	}
	for _, theory := range theories {
		all = append(all, l.series(group, theory.label, s.theoryStyle(theory.policy), func(p *results.Point) results.Estimate {
			cost, _ := view.TheoryCost(p, theory.policy)
			return results.Estimate{Mean: y.cost(cost, totalCost(p, p.Baseline).Mean)}
		}))
	}
	return slices.DeleteFunc(all, chart.Series.Empty)
}

func theoryCaption(facets []facet) string {
	for _, fc := range facets {
		if slices.ContainsFunc(fc.series, func(s chart.Series) bool { return s.Style.Thin }) {
			return "Thin lines are theory, hidden where it agrees with the simulation."
		}
	}
	return ""
}

// intervals is a caption's sentence on the marks that show them.
func (s *source) intervals(marks string) string {
	if !slices.ContainsFunc(s.study.Points, func(p results.Point) bool { return p.Replications > 1 }) {
		return "One replication gives no interval."
	}
	return marks + " are 95% intervals, and may be too narrow to see."
}

// ranking shows the series of a single point, each on a line with its name and value.
func ranking(all []chart.Series, values chart.Extent, label string) *chart.Chart {
	values = values.Padded(0.06, 0.3)
	unit := (values.High - values.Low) / 50
	names := make([]string, len(all))
	for i, s := range all {
		names[i], s.Samples[0].At = s.Label, float64(i)
	}
	paint := func(f chart.Frame) {
		for _, s := range all {
			f.Dots([]chart.Series{s})
			p := s.Samples[0]
			text := chart.Number(p.Mean, unit)
			if p.CI95 >= unit/100 {
				text = chart.Number(p.Mean, min(unit, p.CI95)) + " ± " + chart.Number(p.CI95, min(unit, p.CI95))
			}
			f.WriteBeside(p, text)
		}
	}
	return &chart.Chart{
		X: chart.NumberAxis(values), XLabel: label, Legend: crossKeys(all),
		Rows: []chart.Row{{Y: chart.ListAxis(names), Height: 24 * vg.Length(max(len(names), 1)), Panels: []chart.Panel{{Paint: paint}}}},
	}
}
