package report

import (
	"strconv"
	"strings"
	"testing"

	"github.com/desim/desim/results"
)

// costing is a policy whose two parts are each known to ± 1.
func costing(name string, rerouting, waiting float64) results.Policy {
	return results.Policy{
		Name: name, Cost: results.Estimate{Mean: rerouting + waiting, CI95: new(1.0)},
		ReroutingCost: &results.Estimate{Mean: rerouting, CI95: new(1.0)}, WaitingCost: &results.Estimate{Mean: waiting, CI95: new(1.0)},
	}
}

// alongNews has its points at 0, 10, 20 and so on. Each difference is known to ± 1.
func alongNews(points ...[]results.Policy) *results.Study {
	const key = "information.late_sd"
	study := &results.Study{
		Sweeps:       []results.Sweep{{Key: key, Values: len(points)}},
		Descriptions: []results.Description{{Policy: "fsfa", Told: "thresholds"}, {Policy: "po", Told: "alpha"}},
	}
	for i, all := range points {
		point := results.Point{Settings: results.Settings{{Key: key, Value: []byte(strconv.Itoa(10 * i))}}, Replications: 9, Baseline: all[0].Name, Policies: all}
		for _, p := range all[1:] {
			point.Differences = append(point.Differences, results.Difference{A: p.Name, B: all[0].Name, Cost: results.Estimate{Mean: p.Cost.Mean - all[0].Cost.Mean, CI95: new(1.0)}})
		}
		study.Points = append(study.Points, point)
	}
	return study
}

// The figures in the sentences are worked by hand from the parts.
func TestLeadAndReasons(t *testing.T) {
	poWins := []results.Policy{costing("fsfa", 50, 70), costing("po", 60, 40)}
	fsfaWins := []results.Policy{costing("fsfa", 20, 41), costing("po", 60, 40)}
	level := []results.Policy{costing("fsfa", 60, 40.5), costing("po", 60, 40)}
	narrow := []results.Policy{costing("fsfa", 61, 41), costing("po", 60, 40)}
	crossed := alongNews(poWins, fsfaWins)
	crossed.Crossovers = []results.Crossover{{Key: "information.late_sd", A: "po", B: "fsfa", At: 3.4, Low: new(3.1), High: new(3.7)}}
	for name, c := range map[string]struct {
		study     *results.Study
		lead, why string
	}{
		"a crossover": {crossed, "fsfa overtakes po as news during the window (σ in minutes) rises past 3.4 (95% interval 3.1 to 3.7).",
			"At news during the window = 0, po costs 20.0 min less than fsfa: its flights pay 30.0 min less for waiting, though 10.0 min more for rerouting. " +
				"At news during the window = 10, fsfa costs 39.0 min less than po: its flights pay 40.0 min less for rerouting. " +
				"The rest lies in parts whose differences this run cannot tell from chance. fsfa is told each flight's own cost of each route; po is told only α"},
		"one winner":         {alongNews(narrow, poWins), "po is the cheapest policy at every point.", "At news during the window = 10, po costs 20.0"},
		"a tie is no win":    {alongNews(level, poWins), "po is clearly the cheapest policy at 1 of 2 points.", "At news during the window = 10"},
		"no winner":          {alongNews(level, level), "At no point is one policy clearly cheaper than all the others.", ""},
		"parts within error": {alongNews(narrow), "po beats fsfa by 2.0 ± 1.0 min.", "At news during the window = 0, po costs 2.0 min less than fsfa, but this run cannot say in which part"},
		"one policy": {alongNews(poWins[:1], fsfaWins[:1], fsfaWins[:1]), "The mean cost of fsfa is least at news during the window = 10 (61.0 ± 1.0 min), " +
			"and most at news during the window = 0 (120.0 ± 1.0 min). The interval of the least overlaps that of 1 other point.", ""},
	} {
		s := summarise(c.study)
		if lead := strings.Join(s.Lead, " "); lead != c.lead {
			t.Errorf("%s: the lead is %q", name, lead)
		}
		if why := strings.Join(s.Why, " "); !strings.HasPrefix(why, c.why) || c.why == "" && why != "" {
			t.Errorf("%s: the reasons are %q", name, why)
		}
	}
}

func TestAGameLeadsWithItsWarningThenItsRace(t *testing.T) {
	s := summarise(studyOf(policies{with(threeEquilibria(), gaining(7))}))
	if len(s.Warnings) != 1 || !strings.Contains(s.Warnings[0], "NOT on offer") {
		t.Errorf("the warnings are %q", s.Warnings)
	}
	const want = "Under fsfa, the race to submit early costs 4.90 ± 0.10 min a flight, in the dearest equilibrium, but only while players keep to the times on offer."
	if s.Lead[0] != want {
		t.Errorf("the lead is %q", s.Lead)
	}
}
