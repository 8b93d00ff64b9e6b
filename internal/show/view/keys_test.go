package view

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// The units are those that docs/scenario.md gives.
func TestKeyWords(t *testing.T) {
	for key, want := range map[string]string{
		"information.late_sd":          "news during the window, σ in minutes",
		"routes.north.capacity":        "capacity of north, aircraft an hour",
		`Routes."J.75 $2".CAPACITY`:    "capacity of J.75 $2, aircraft an hour",
		"routes.a.rates.2.capacity":    "capacity of a in period 2, aircraft an hour",
		"operators.UA.slip.max":        "greatest slip in ready time for UA, minutes",
		"flights.list.3.submit":        "submission time for flight 3, minutes into the window",
		"flights.connections.1.chance": "chance of having connection 1",
		"weather.clears.mean":          "mean clearing time, time of day",
		"weather.clears.sd":            "spread of clearing time, minutes",
		"flights.weight.sd":            "spread of weight on costs",
		"submission.time.a":            "shape a of submission time",
		"policy.slow.day.revise":       "time between revisions under slow, minutes",
		"no.such.key":                  "no.such.key",
		"":                             "",
	} {
		if got := KeyWords(key); got != want {
			t.Errorf("KeyWords(%q) = %q, want %q", key, got, want)
		}
	}
}

func TestEveryNumericKeyOfTheManualHasWords(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/scenario.md")
	if err != nil {
		t.Fatal(err)
	}
	traits := []string{"flights.", "operators.NAME.", "flights.list.1."}
	tables := map[string][]string{ // by the line that a table of keys follows
		"## Top level": {""}, "Each `[[flights.list]]`": {"flights.list.1."}, "### Traits": traits,
		"A connection has": {"flights.connections.1.", "operators.NAME.connections.1."},
		"## `[[sweep]]`":   nil, "## `[labels]`": nil, "## Distributions": nil,
	}
	notNumbers := strings.Fields(`name theory cost_unit directory list arrivals departures columns where time_format date_format
		unscheduled sheet member id operator late unlimited kind routes day refine`)
	numbersIn := map[string][]string{
		"delay_cost": {".1.1", ".1.2"}, "connections": {".1.slack"}, "costs": {".north"}, "slots": {".1"},
		"rates": {".1.from", ".1.capacity"}, "setback": {".chance", ".cost"}, "times": {".1"}, "exaggerations": {".1"},
	}
	heading, quoted := regexp.MustCompile("^## (?:`\\[([\\w.]+)\\]`$)?"), regexp.MustCompile("`(\\w+)`")
	var prefixes []string
	keys := []string{"routes.NAME.extra_time", "routes.NAME.clear_capacity"} // given in prose
	for line := range strings.Lines(string(manual)) {
		if m := heading.FindStringSubmatch(strings.TrimSpace(line)); m != nil {
			if prefixes = nil; m[1] != "" {
				prefixes = []string{m[1] + "."}
			}
		}
		for start, these := range tables {
			if strings.HasPrefix(line, start) {
				prefixes = these
			}
		}
		if !strings.HasPrefix(line, "| `") {
			continue
		}
		for _, m := range quoted.FindAllStringSubmatch(strings.Split(line, "|")[1], -1) {
			if slices.Contains(notNumbers, m[1]) {
				continue
			}
			parts := numbersIn[m[1]]
			if parts == nil {
				parts = []string{""}
			}
			for _, prefix := range prefixes {
				for _, part := range parts {
					keys = append(keys, prefix+m[1]+part)
				}
			}
		}
	}
	if len(keys) < 100 {
		t.Errorf("found only %d keys in the manual", len(keys))
	}
	for _, key := range keys {
		if _, found := termAt(pathOf(key)); !found {
			t.Errorf("%s has no words", key)
		}
	}
}
