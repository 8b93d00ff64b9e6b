package config_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/draw"
)

const (
	issued    = "\n[day]\nissued = 0\n"
	smallDay  = small + issued
	uncertain = "[weather]\nclears = { dist = \"uniform\", min = \"10:00\", max = \"11:00\" }\n"
)

func TestAPolicysRulesLieOverTheDays(t *testing.T) {
	s := mustLoad(t, smallDay+"plan = 0.8\nrevise = 60\ncompress = true\nsubstitute = true\n"+
		"[policy.fsfa]\nday = { revise = false, compress = 30, route_out = true }", `day.issued="10:30"`).Points[0]
	want := []day.Rules{{Plan: 0.8, Revise: 60, Substitute: true, CompressNow: true}, {Plan: 0.8, Substitute: true, RouteOut: true, CompressEvery: 30}}
	if s.Day.Issued != 630 || s.Policies[0].Day != want[0] || s.Policies[1].Day != want[1] {
		t.Errorf("issued at %v, with %+v and %+v", s.Day.Issued, s.Policies[0].Day, s.Policies[1].Day)
	}
}

// The quantiles are closed forms, and none is within the submission window.
func TestClearingTimesAreTimesOfDay(t *testing.T) {
	for clears, median := range map[string]float64{
		`"10:00"`:  600,
		`10:00:00`: 600,
		`{ dist = "uniform", min = "10:00", max = 660 }`:                        630,
		`{ dist = "triangular", min = "10:00", mode = "11:00", max = "12:00" }`: 660,
		`{ dist = "normal", mean = "15:00", sd = 30 }`:                          900,
		`{ dist = "exponential", min = "10:00", mean = 100 }`:                   600 + 100*math.Ln2,
	} {
		if got := mustLoad(t, smallDay+"[weather]\nclears = "+clears).Points[0].Day.Weather.Clears.Quantile(0.5); math.Abs(got-median) > 1e-6 {
			t.Errorf("%s: the median is %v, want %v", clears, got, median)
		}
	}
}

func TestEachKindOfCapacityClears(t *testing.T) {
	for _, capacity := range []string{"capacity=6", "headway=10", "rates=[{from=0,capacity=6},{from=700,capacity=1}]"} {
		weather := mustLoad(t, smallDay+uncertain, "program.start=600", "routes.a."+capacity, "routes.a.clear_capacity=60", "weather.actual=10:30").Points[0].Day.Weather
		slots := weather.RoutesIf(630)[0].Timetable
		got := []float64{slots.Time(1), slots.Time(3), slots.Time(4), slots.Time(103)}
		if !slices.Equal(got, []float64{610, 630, 631, 730}) || weather.Actual != draw.Fixed(630) {
			t.Errorf("%s: slots at %v, clearing at %v", capacity, got, weather.Actual)
		}
	}
}

func TestSweepsAndCasesReachTheDay(t *testing.T) {
	var got []string
	for _, p := range mustLoad(t, small+"[cases.c]\nday.plan = 1\n[[sweep]]\nkey = 'day.issued'\nvalues = ['08:00', 09:00:00]\n"+
		"[[sweep]]\nkey = 'policy.fio.day.revise'\nvalues = [false, 30]").Points {
		got = append(got, fmt.Sprint(p.Day.Issued, p.Policies[0].Day.Revise, p.Policies[0].Day.Plan))
	}
	if want := []string{"480 0 1", "480 30 1", "540 0 1", "540 30 1"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestDayRefusals(t *testing.T) {
	const listed = "[[flights.list]]\nscheduled = 600" + oneRoute
	cases := []refusal{
		{small, "day.plan=1", "day.issued: missing"},
		{smallDay, "day.plan=1.5", "day.plan: must be from 0 to 1"},
		{smallDay, "day.revise=true", "does not say how often"},
		{smallDay, "day.revise=0", "too short an interval"},
		{smallDay, "day.compress=-1", "too short an interval"},
		{listed + issued, "day.revise=0.01", "day.revise: every 0.01 minutes from day.issued to the last flight is past the limit"},
		{listed + issued, "policy.po.day.revise=0.01", "policy.po.day.revise: every"},
		{smallDay, "policy.po.day.issued=5", "is the same for every policy"},
		{smallDay, "policy.po.day=5", "policy.po.day: expected a table"},
		{smallDay, "policy.po.day.revize=5", `"revise"`},
		{smallDay, `policies=["vcg"]`, "vcg charges"},
		{smallDay, "flights.count=100001", "limit of 100000 for a [day]"},
		{smallDay, "flights.cancel_chance=3", "must be from 0 to 1"},
		{smallDay, "flights.slip=-3", "is negative"},
		{smallDay, "weather.actual=5", "weather.actual: needs weather.clears"},
		{smallDay, "weather.warning=5", "weather.warning: needs weather.clears"},
		{smallDay, "routes.a.clear_capacity=5", "clear_capacity: needs weather.clears"},
		{smallDay, "weather.clears.dist=uniform", "weather.clears.min: missing"},
		{smallDay + uncertain, "weather.clears.max=09:00", "min (10:00) is after max (09:00)"},
		{smallDay + uncertain, "weather.actual=11:01", "11:01 is outside weather.clears, which is from 10:00 to 11:00"},
		{smallDay, "weather.clears=600 weather.actual=599", "which is exactly minute 600"},
		{smallDay + uncertain, "routes.a.slots=[1] routes.a.clear_capacity=5", "goes only with capacity"},
		{smallDay + uncertain, "routes.a.unlimited=true routes.a.clear_capacity=5", "goes only with capacity"},
		{smallDay + uncertain, "routes.a.clear_capacity=0", "must be above 0"},
		{listed, "flights.list.1.slip=1", "slip: needs a [day]"},
		{"[flights]\nfile = 'f.csv'" + oneRoute, "flights.columns.notice=N", "flights.columns.notice: needs a [day]"},
		// The first case must not read the list or the operators for the second.
		{listed + "[cases.a]\nday.issued = 0\n[cases.b]\nseed = 2", "flights.list.1.slip=1", "cases.b: "},
		{small + "[cases.a]\nday.issued = 0\n[cases.b]\nseed = 2", "operators.x.slip=1", "cases.b: "},
	}
	for _, set := range []string{
		"weather.clears=5", "routes.a.clear_capacity=5", "policy.po.day.revise=5", "flights.en_route=5", "flights.notice=5",
		"flights.cancel_chance=1", "operators.x.slip_chance=1", "flights.connections=[{slack=1,late=true}]",
	} {
		cases = append(cases, refusal{small, set, ": needs a [day] table; add one"})
	}
	checkRefusals(t, cases)
}

func TestIdleKeysOfTheDayAreNoted(t *testing.T) {
	for _, c := range []struct{ set, want string }{
		{"", ""},
		{"day.substitute=true", "no operator is named"},
		{"day.substitute=true operators.x.alpha=2", ""},
		{"policy.po.day.route_out=true", "day.route_out has no effect"},
		{"day.route_out=true day.compress=5 routes.b.unlimited=true", ""},
		{"day.compress=true flights.cancel_chance=0", "day.compress has no effect"},
		{"day.compress=true sweep=[{key='flights.cancel_chance',values=[0,0.1]}]", ""},
		{"weather.clears=5", "weather.clears has no effect"},
		{"day.plan=1", "day.plan has no effect"},
		{"weather.clears=5 routes.a.clear_capacity=60 weather.warning=5", "weather.warning has no effect"},
		{"flights.slip=5", "slip has no effect"},
		{"flights.slip_chance=0.5", "slip_chance has no effect"},
		{"flights.notice=5", "notice has no effect"},
		{"day.issued=5", "every flight is exempt"},
	} {
		notes := mustLoad(t, smallDay, strings.Fields(c.set)...).Notes
		got := strings.Join(slices.DeleteFunc(notes, func(note string) bool { return strings.HasPrefix(note, "-set adds") }), "\n")
		if !strings.Contains(got, c.want) || strings.Contains(got, "\n") || c.want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", c.set, got, c.want)
		}
	}
}

func TestElapsedTimesAreReadOnlyForADay(t *testing.T) {
	file := filepath.Join(t.TempDir(), "f.csv")
	if err := os.WriteFile(file, []byte("Dest,CRSArrTime,CRSElapsedTime,P\nORD,1000,90,0.5\nORD,1010,,2\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	text := fmt.Sprintf("[flights]\nfile = %q\narrivals = 'ORD'", file) + oneRoute
	without, with := mustLoad(t, text).Points[0].Fleet, mustLoad(t, text+issued)
	if got := with.Points[0].Fleet; got.Listed[0].Elapsed != 90 || without.Listed[0].Elapsed != 0 || got.FlightsDigest() == without.FlightsDigest() {
		t.Errorf("elapsed is %v with a day, and %v without", got.Listed[0].Elapsed, without.Listed[0].Elapsed)
	}
	if notes := strings.Join(with.Notes, "\n"); !strings.Contains(notes, "1 flight with no scheduled elapsed time") {
		t.Errorf("the notes are %q", notes)
	}
	checkRefusals(t, []refusal{{text + issued, "flights.columns.cancel_chance=P", "is no cancel_chance; write a number from 0 to 1"}})
}
