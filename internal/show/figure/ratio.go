package figure

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A yardstick is how policies' costs are compared.
type yardstick struct {
	title, label, meaning string
	policy                func(p *results.Point, name string) results.Estimate
	cost                  func(cost, baseline float64) float64 // puts a theory's cost on the same scale
}

func (s *subject) yardstick() yardstick {
	baseline := legible(s.study.Points[0].Baseline)
	if s.baselinesDiffer() {
		baseline = "the baseline"
	}
	switch {
	case !s.compares():
		return yardstick{
			"Total cost", "total cost (min)", "The mean total cost of " + legible(view.Listed(s.policies, "or")) + ", in minutes of ground delay.",
			totalCost, func(cost, _ float64) float64 { return cost },
		}
	case view.ByRatio(s.study):
		return yardstick{
			"Cost relative to " + baseline, "total cost ÷ cost of " + baseline,
			"Each policy's mean total cost over that of " + baseline + "; lower is better.",
			costRatio, func(cost, baseline float64) float64 { return cost / baseline },
		}
	}
	return yardstick{
		"Cost above " + baseline, "total cost − cost of " + baseline + " (min)",
		"Each policy's mean total cost less that of " + baseline + " on the same draws; lower is better.",
		excessCost, func(cost, baseline float64) float64 { return cost - baseline },
	}
}

// compares reports whether any point has two policies.
func (s *subject) compares() bool {
	return slices.ContainsFunc(s.study.Points, func(p results.Point) bool { return len(p.Policies) > 1 })
}

func (s *subject) baselinesDiffer() bool {
	return slices.ContainsFunc(s.study.Points, func(p results.Point) bool { return p.Baseline != s.study.Points[0].Baseline })
}

// nameBaselines adds each baseline to the title of its panel, or else to the name of its place.
func (c *course) nameBaselines() {
	for i := range c.tracks {
		t := &c.tracks[i]
		var baselines []string
		for _, point := range t.points {
			baselines = append(baselines, point.Baseline)
		}
		switch {
		case len(slices.Compact(slices.Clone(baselines))) == 1:
			t.title = joined(t.title, ", ", "baseline "+baselines[0])
		case len(c.tracks) > 1 || c.curved(): // the names are shared, or there are none
			t.title = joined(t.title, ", ", "baselines "+strings.Join(baselines, ", "))
		default:
			for place, name := range baselines {
				c.names[place] += " (baseline " + name + ")"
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
	case math.Abs(d.Cost.Mean)+sampleOf(0, d.Cost).ci95 < view.Negligible:
		return results.Estimate{}
	}
	return d.Cost
}

// theories are the analytic costs, each with the policy that it approximates.
var theories = []struct{ label, policy string }{{"fsfa, logit theory", "fsfa"}, {relaxedLabel, "po"}}

const relaxedLabel = "po, relaxed theory"

// ratioFigure compares the policies' costs.
func ratioFigure(s *subject) *drawing {
	const mostPanels = 12
	y, c := s.yardstick(), s.course(mostPanels)
	if s.compares() && s.baselinesDiffer() {
		c.nameBaselines()
	}
	policies, policiesNote := s.shownPolicies()
	var values extent
	var facets []facet
	crossed := false
	for _, t := range c.tracks {
		fc := facet{title: t.title, series: s.costSeries(&c, t, y, policies)}
		if crossovers := between(t.crossovers, policies); len(crossovers) > 0 && c.curved() {
			fc.under, crossed = func(f frame) { f.crossovers(crossovers) }, true
		}
		values.coverSeries(fc.series)
		facets = append(facets, fc)
	}
	if len(s.study.Points) == 1 {
		caption := []string{y.meaning, s.intervals("Whiskers"), policiesNote}
		return &drawing{y.title, caption, ranking(facets[0].series, values, y.label)}
	}
	d := &drawing{title: y.title + ", " + c.against(), caption: []string{y.meaning, s.intervals("Whiskers")}}
	if c.curved() {
		d.caption[1] = joined(s.intervals("Bands"), " ", theoryCaption(facets))
	}
	headroom := 0.05
	if crossed {
		headroom = 0.14
	}
	ch := c.chart(facets, columnsFor(len(facets)), values.padded(0.05, headroom), y.label)
	if crossed {
		ch.legend = append(ch.legend, crossoverKey)
		d.caption = append(d.caption, crossoverCaption(&c))
	}
	d.caption, d.picture = append(d.caption, policiesNote, c.note), ch
	return d
}

func (s *subject) costSeries(c *course, t track, y yardstick, policies []string) []series {
	var all []series
	for _, name := range policies {
		all = append(all, c.series(t, name, s.style(name), func(p *results.Point) results.Estimate { return y.policy(p, name) }))
	}
	for _, theory := range theories {
		all = append(all, c.series(t, theory.label, s.theoryStyle(theory.policy), func(p *results.Point) results.Estimate {
			cost, _ := view.TheoryCost(p, theory.policy)
			return results.Estimate{Mean: y.cost(cost, totalCost(p, p.Baseline).Mean)}
		}))
	}
	return slices.DeleteFunc(all, series.empty)
}

func theoryCaption(facets []facet) string {
	for _, fc := range facets {
		if slices.ContainsFunc(fc.series, func(s series) bool { return s.style.thin }) {
			return "Thin lines are theory, hidden where it agrees with the simulation."
		}
	}
	return ""
}

// intervals is a caption's sentence on the marks that show them.
func (s *subject) intervals(marks string) string {
	if !slices.ContainsFunc(s.study.Points, func(p results.Point) bool { return p.Replications > 1 }) {
		return "One replication gives no interval."
	}
	return marks + " are 95% intervals, and may be too narrow to see."
}

// ranking shows the series of a single point, each on a line with its name and value.
func ranking(all []series, values extent, label string) *chart {
	values = values.padded(0.06, 0.3)
	unit := (values.high - values.low) / 50
	names := make([]string, len(all))
	for i, s := range all {
		names[i], s.samples[0].at = s.label, float64(i)
	}
	paint := func(f frame) {
		for _, s := range all {
			f.dots([]series{s})
			p := s.samples[0]
			text := number(p.mean, unit)
			if p.ci95 >= unit/100 {
				text = number(p.mean, min(unit, p.ci95)) + " ± " + number(p.ci95, min(unit, p.ci95))
			}
			tickPen.write(f.Canvas, f.at(p.mean+p.ci95, p.at).Add(xy(margin, 0)), left, tickPen.fit(text, f.Max.X-f.x(p.mean+p.ci95)))
		}
	}
	return &chart{
		x: numberAxis(values), xLabel: label, legend: crossKeys(all),
		rows: []row{{listAxis(names), 24 * vg.Length(max(len(names), 1)), []panel{{paint: paint}}}},
	}
}
