// Package config turns a TOML file and overlays into validated scenarios.
//
// A file is decoded into a document (decode.go), overlays are laid over it
// (overlay.go), and only then is it read, key by key (field.go), into a
// [Scenario]. Every error names the file and the key, and says how to mend it.
package config

import (
	"fmt"
	"math"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/clock"
)

// A Scenario is everything needed to simulate one point of a study.
type Scenario struct {
	Seed         int64
	Replications int
	Policies     []Policy
	Baseline     int // index of the policy that ratios are to
	Routes       []airspace.Route
	Headways     []float64 // by route; 0 where the slots are not evenly spaced
	Fleet        Fleet
	Noise        Noise
	Submission   Submission
	News         operator.LateNews
	Game         *Game // nil if there is none
	Theory       bool
	Clock        bool // times were given as times of day
}

// Noise is the spread of the costs that only operators know.
type Noise struct {
	SD       float64
	Relative bool // SD is a fraction of the mean flight cost without noise
}

// Submission says when operators submit.
type Submission struct {
	Window     float64
	Time       draw.Dist
	ByOperator bool
	LeadCost   float64
}

// readScenario validates a document. A schedule file is named, but not yet read.
func (l *loader) readScenario(root field) *Scenario {
	if format := root.at("format"); format.whole(1, math.MaxInt32) > formatVersion {
		format.refuse(fmt.Sprintf("this desim reads formats up to %d; install a newer one", formatVersion))
	}
	root.only(schema[""])
	root.at("name").label()
	s := &Scenario{
		Seed:         root.at("seed").whole(0, math.MaxInt64),
		Replications: root.at("replications").count(1, maxReplications),
		Noise:        readNoise(root.at("noise").only(schema["noise"])),
		Submission:   readSubmission(root.at("submission").only(schema["submission"])),
	}
	s.Theory = root.at("theory").given() && root.at("theory").bool()
	s.News = readNews(root.at("information").only(schema["information"]))
	s.Game = readGame(root.at("game").only(schema["game"]), s.Submission.Window)
	s.readProgram(root.at("program").only(schema["program"]))
	l.readRoutes(s, root.at("routes"))
	l.readFleet(s, root)
	l.readPolicies(s, root)
	return s
}

func readNoise(f field) Noise {
	if f.choose(noiseScales) == "relative_sd" {
		return Noise{SD: f.at("relative_sd").atLeast(0), Relative: true}
	}
	return Noise{SD: f.at("sd").atLeast(0)}
}

func readSubmission(f field) Submission {
	window := f.at("window").atLeast(0)
	return Submission{
		Window:     window,
		Time:       f.at("time").submitTime(window),
		ByOperator: f.at("by").oneOf("choice", "flight", "operator") == "operator",
		LeadCost:   f.at("lead_cost").or(0).atLeast(0),
	}
}

func readNews(f field) operator.LateNews {
	return operator.LateNews{
		SD:       f.at("late_sd").or(0).atLeast(0),
		Shared:   f.at("shared").or(0).between(0, 1),
		Exponent: f.at("exponent").or(1).positive(),
	}
}

func (s *Scenario) readProgram(f field) {
	s.Fleet.Start, s.Fleet.End = f.at("start").or(0).timeOfDay(&s.Clock), math.Inf(1)
	if end := f.at("end"); end.given() {
		if s.Fleet.End = end.timeOfDay(&s.Clock); s.Fleet.End <= s.Fleet.Start {
			end.refuse(`is not after program.start; write a time after midnight as "25:30"`)
		}
	}
}

// timeText writes a time as the scenario gives its times.
func (s *Scenario) timeText(minutes float64) string {
	if s.Clock {
		return clock.Format(minutes)
	}
	return "minute " + formatNumber(minutes)
}
