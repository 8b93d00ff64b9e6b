// Package config reads a document into a [Scenario], and checks it. Every error
// names the key, and says how to mend it.
//
// Each table has a file, which holds its type, its keys, its limits and the code
// that reads it, so a new key goes there and nowhere else. A key that a flight,
// its operator or the whole fleet may have goes in traits.go. A new table also
// joins [Tables], the top table's keys and [Reader.Read].
package config

import (
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/read/tree"
)

// A Scenario is everything needed to simulate one point of a study.
type Scenario struct {
	Day          *Day // nil if the program ends when its slots are given out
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
	Game         *Game  // nil if there is none
	CostUnit     string // what costs are in; "" for minutes
	Theory       bool
	Clock        bool // times were given as times of day
}

const (
	formatVersion   = 1 // of the scenario format
	maxReplications = 1_000_000_000
)

var topTable = &tree.Table{Keys: []string{
	"format", "directory", "name", "seed", "replications", "policies", "baseline",
	"flights", "noise", "submission", "routes", "operators", "policy",
	"sweep", "cases", "theory", "information", "game", "program", "cost_unit", "day", "weather", "labels",
}}

// Read checks a document, and leaves any fault in root. A schedule file is named, but not yet read.
func (rd *Reader) Read(root tree.Field) *Scenario {
	if format := root.At("format"); format.Whole(1, math.MaxInt32) > formatVersion {
		format.Refuse(fmt.Sprintf("this desim reads formats up to %d; install a newer one", formatVersion))
	}
	root.Only(topTable.Keys)
	root.At("name").Label()
	s := &Scenario{
		Seed:         root.At("seed").Whole(0, math.MaxInt64),
		Replications: root.At("replications").Count(1, maxReplications),
		Noise:        readNoise(root.At("noise")),
		Submission:   readSubmission(root.At("submission")),
	}
	s.Theory = root.At("theory").Given() && root.At("theory").Bool()
	s.CostUnit = readCostUnit(root.At("cost_unit"))
	s.News = readNews(root.At("information"))
	s.Game = readGame(root.At("game"), s.Submission.Window)
	s.readProgram(root.At("program"))
	s.readDay(root.At("day"))
	rd.readRoutes(s, root)
	s.readWeather(root.At("weather"))
	rd.readFleet(s, root)
	rd.readPolicies(s, root)
	return s
}

func readCostUnit(f tree.Field) string {
	const longest = 24
	if !f.Given() {
		return ""
	}
	unit := strings.TrimSpace(f.Text())
	if utf8.RuneCountInString(unit) > longest || strings.ContainsFunc(unit, unicode.IsControl) {
		f.Refuse(fmt.Sprintf(`give a label of at most %d characters on one line, such as "EUR"`, longest))
	}
	return unit
}
