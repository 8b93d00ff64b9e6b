package study_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// The expected values in this file can be worked by hand; docs/day.md does so for the first.

const oneRoute = "replications = 1\npolicies = ['rbs']\nprogram.start = 600\nroutes.a.capacity = 6\nday.issued = 400\n"

const fiveFlights = oneRoute + `flights.list = [
	{ scheduled = 601, operator = "A", cancel_chance = 1 }, { scheduled = 602, operator = "B" }, { scheduled = 603, operator = "B", weight = 3 },
	{ scheduled = 604, operator = "A" }, { scheduled = 605, operator = "B" }]`

// slotOrder lists the flights in the slots from 610, with a dash for an empty one.
func slotOrder(rows []row) string {
	order := []byte("-------")
	for _, r := range rows {
		if r["slot"] != "" {
			order[int(r.number("slot")-610)/10] = r["flight"][0]
		}
	}
	return strings.TrimRight(string(order), "-")
}

func TestACancelledFlightsSlot(t *testing.T) {
	file := write(t, fiveFlights)
	for _, c := range []struct {
		day, order   string
		total, moves float64
	}{
		{"", "-2345", 180, 0},
		{"substitute=true", "432-5", 130, 3},
		{"compress=true", "4235", 140, 2},
		{"compress=30", "4235", 140, 2},
		{"compress=500", "-2345", 180, 0}, // all have left by then
		{"compress=true, substitute=true", "4325", 120, 4},
		{"revise=60", "2345", 120, 4},
	} {
		settings := "day={" + c.day + "}"
		if got := slotOrder(assignments(t, file, settings)); got != c.order {
			t.Errorf("%s: the slots hold %s, want %s", settings, got, c.order)
		}
		found := run(t, file, settings).Policies[0]
		near(t, settings+": the total", found.Cost.Mean, c.total, 1e-9)
		near(t, settings+": the moves", found.Moves.Mean, c.moves, 0)
		near(t, settings+": the cancelled", found.Cancelled.Mean, 1, 0)
	}
}

const sixFlights = oneRoute + `routes.a.clear_capacity = 60
	weather.clears = { dist = "uniform", min = 600, max = 660 }
	flights.en_route = 30
	flights.list = [{ scheduled = 610 }, { scheduled = 611 }, { scheduled = 612 }, { scheduled = 613 }, { scheduled = 614 }, { scheduled = 615 }]`

func TestWeatherThatClearsAtAnUncertainTime(t *testing.T) {
	file := write(t, sixFlights)
	for _, c := range []struct {
		settings       []string
		total, holding float64
	}{
		{[]string{"weather.actual=630"}, 81, 0},
		{[]string{"weather.actual=610"}, 81, 0},
		{[]string{"weather.actual=660"}, 189, 54},
		{[]string{"weather.actual=660", "day.plan=1"}, 135, 0},
		{[]string{"weather.actual=610", "weather.warning=30", "day.revise=30"}, 0, 0},
		{[]string{"weather.actual=630", "day.issued=700"}, 162, 81},
		// At 400 it knows that the weather outlasts 640, and plans for 650: the sixth flight holds from 651 until 660.
		{[]string{"weather.actual=660", "weather.warning=240"}, 126 + 2*9, 9},
	} {
		found := run(t, file, c.settings...).Policies[0]
		near(t, fmt.Sprint(c.settings, ": the total"), found.Cost.Mean, c.total, 1e-6)
		near(t, fmt.Sprint(c.settings, ": the holding"), 6*found.AirHolding.Mean, c.holding, 1e-6)
	}
}

func TestOtherMovesOfTheDay(t *testing.T) {
	const three = "flights.list = [{ scheduled = 601 }, { scheduled = 602 }, { scheduled = 603 }]"
	out := []string{"routes.out={unlimited=true, extra_time=8}", `policy.rbs.routes=["a"]`, "day.route_out=true"} // which costs 16
	for name, c := range map[string]struct {
		settings []string
		total    float64
	}{
		"no move":                      {nil, 9 + 18 + 27},
		"two route out":                {out, 9 + 16 + 16},
		"a slip within the slot":       {[]string{"flights.list.1={slip_chance=1, slip=9}"}, 9 + 18 + 27},
		"a slip past it":               {[]string{"flights.list.1={slip_chance=1, slip=10}"}, 39 + 18 + 27},
		"and compression":              {[]string{"flights.list.1={slip_chance=1, slip=10}", "day.compress=true"}, 29 + 8 + 17},
		"a slip known from the outset": {[]string{"flights.list.1={slip_chance=1, slip=10, notice=300}"}, 19 + 8 + 27},
		"a slip after routing out":     {append([]string{"flights.list.3={slip_chance=1, slip=5}"}, out...), 9 + 16 + 21},
		"a late connection":            {[]string{"flights.list.3.connections=[{slack=10, cost=100, late=true}]", "policies=['fio']", "flights.list.1.weight=2"}, 18 + 18 + 27 + 100},
		"and substitution":             {[]string{"flights.list.3.connections=[{slack=10, cost=100, late=true}]", "day.substitute=true"}, 9 + 18 + 27},
		"an exempt flight":             {[]string{"flights.list.3.en_route=300"}, 19 + 28 + 2*7},
		"lead cost, once":              {[]string{"flights.list.3.en_route=300", "policies=['fsfa']", "submission={time=50, lead_cost=1}", "day.revise=20"}, 19 + 28 + 2*7 + 2*10},
		"the longest goes first":       {[]string{"flights.list.3={en_route=100, weight=2}", "policies=['rbd']"}, 2*7 + 19 + 28},
		"all cancel":                   {[]string{"flights.cancel_chance=1", "day={revise=10, compress=true, substitute=true}"}, 0},
	} {
		near(t, name, run(t, write(t, oneRoute+three), c.settings...).Policies[0].Cost.Mean, c.total, 1e-9)
	}
}

// The expected value is from SciPy's linear_sum_assignment, on each operator's own slots.
func TestTenFlightsSubstitute(t *testing.T) {
	near(t, "the total", run(t, write(t, tenFlights()), "policies=['rbs']", "day={issued=0, substitute=true}").Policies[0].Cost.Mean, 348.1415, 5e-5)
}

func TestADayOnWhichNothingHappensChangesNoFigure(t *testing.T) {
	settings := slices.Concat(everyPolicy, []string{"replications=20", "flights.rate=70", "information.late_sd=9", "submission.lead_cost=0.1"})
	plain, day := assignments(t, "base.toml", settings...), assignments(t, "base.toml", append(settings, "day.issued=0")...)
	for i := range plain {
		for _, column := range []string{"route", "slot", "ground_delay", "cost"} {
			if plain[i][column] != day[i][column] {
				t.Fatalf("%s: %v with a day, and %v without", column, day[i], plain[i])
			}
		}
	}
}

// With a warning and notice this long, FIO knows everything from the outset.
func TestNoPolicyBeatsFIOWithHindsight(t *testing.T) {
	settings := []string{
		"replications=30", "program.start=600", "flights={rate=70, cancel_chance=0.1, slip_chance=0.2, slip=25, en_route=40}", "operators={A={}, B={}}",
		`flights.connections=[{slack=30, cost=50, chance=0.5, late=true}]`, `weather.clears={dist="uniform", min=610, max=700}`,
		"routes.nominal.clear_capacity=60", "routes.out={unlimited=true, extra_time=40}", "day.issued=500",
	}
	totals := func(more ...string) map[[2]string]float64 {
		total := map[[2]string]float64{}
		for _, r := range assignments(t, "base.toml", slices.Concat(settings, more)...) {
			if r["slot"] != "" {
				total[[2]string{r["replication"], r["policy"]}] += r.number("cost")
			}
		}
		return total
	}
	hindsight := totals("policies=['fio']", "weather.warning=1000", "flights.notice=1000")
	for _, day := range []string{"", "revise=20", "substitute=true, route_out=true, compress=true, revise=45"} {
		for run, total := range totals("policies=['fio', 'fsfa', 'po', 'rbs', 'rbd']", "day={"+day+"}") {
			if least := hindsight[[2]string{run[0], "fio"}]; cmp.Less(total, least-1e-6) || least == 0 {
				t.Errorf("day {%s}: %v costs %v, and hindsight %v", day, run, total, least)
			}
		}
	}
}
