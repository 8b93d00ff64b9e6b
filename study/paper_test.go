package study_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/desim/desim/results"
	"github.com/desim/desim/study"
)

func TestTables2To4OfThePaper(t *testing.T) {
	points := map[string]*results.Point{}
	for _, table := range []string{"2", "3", "4"} {
		for _, point := range runWith(t, study.Options{}, "table"+table+".toml").Points {
			noise, _ := point.Settings[len(point.Settings)-1].Number()
			series := point.Case
			if series == "" {
				series = point.Settings[0].Label()
			}
			points[fmt.Sprint(table, " ", series, " ", noise)] = &point
		}
	}
	data, err := os.ReadFile("testdata/kim-hansen-2010.csv")
	if err != nil {
		t.Fatal(err)
	}
	cells := parseRows(t, bytes.NewBuffer(data))
	near(t, "cells", float64(len(cells)), 232, 0)
	worst := map[string]float64{}
	for _, cell := range cells {
		series := cell[map[string]string{"2": "scenario", "3": "flights", "4": "alpha_max"}[cell["table"]]]
		point := points[fmt.Sprint(cell["table"], " ", series, " ", cell.number("relative_sd"))]
		d, _ := point.Difference("po", "fsfa")
		got := d.Relative.Mean
		if policy := point.Policy(strings.TrimSuffix(cell["quantity"], "/fio")); policy != nil {
			got = policy.Ratio.Mean
		}
		near(t, fmt.Sprint(cell), got, cell.number("value"), 0.015)
		worst[cell["table"]] = max(worst[cell["table"]], math.Abs(got-cell.number("value")))
	}
	t.Logf("largest gap by table: %v", worst)
}

// The crossover is the paper's; the theory values are from NumPy and SciPy.
func TestFigure5OfThePaper(t *testing.T) {
	found := runWith(t, study.Options{}, "figure5.toml")
	if len(found.Crossovers) != 1 { // FIO and PO touch at 0, but do not cross
		t.Fatalf("got crossovers %+v", found.Crossovers)
	}
	c := found.Crossovers[0]
	if c.A != "po" || c.B != "fsfa" || !(0.08 < *c.Low && *c.Low < c.At && c.At < *c.High && *c.High < 0.10) {
		t.Errorf("got %s over %s at %v, in %v to %v", c.B, c.A, c.At, *c.Low, *c.High)
	}
	near(t, "the ratio there", *c.Ratio, 1.035, 0.005)
	for point, want := range map[int]float64{1: 1883, 5: 1839, 20: 1461} {
		near(t, "the logit recursion", found.Points[point].Theory.FSFALogit.Cost, want, 2)
	}
	relaxed := found.Points[0].Theory.PORelaxed
	near(t, "the relaxed PO", relaxed.Cost, 1835.470, 0.0005)
	for r, want := range []float64{5.696, 16.457, 17.847} {
		near(t, "its flights", relaxed.Flights[r], want, 0.0005)
	}
}

func TestTheorySaysWhyItDoesNotApply(t *testing.T) {
	for setting, want := range map[string]string{
		"policy.po.routes=['nominal']":              "limited to some routes",
		"flights.rate=60":                           "schedule can bind",
		"routes.north.slots=[3]":                    "no constant headway",
		"flights.alpha={dist='exponential',mean=1}": "not spread evenly",
	} {
		theory := run(t, "base.toml", "theory=true", "replications=1", setting).Theory
		if theory.PORelaxed != nil || !strings.Contains(theory.Note, want) {
			t.Errorf("%s: got %+v", setting, theory)
		}
	}
}
