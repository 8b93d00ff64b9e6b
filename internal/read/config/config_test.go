package config

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"gonum.org/v1/gonum/stat"

	"github.com/desim/desim/internal/input"
)

const (
	oneRoute = "\n[routes.a]\ncapacity = 30\n"
	small    = "[flights]\ncount = 4" + oneRoute
)

func load(t *testing.T, text string, settings ...string) (*Study, error) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "s.toml")
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return Load(file, settings)
}

func mustLoad(t *testing.T, text string, settings ...string) *Study {
	t.Helper()
	study, err := load(t, text, settings...)
	if err != nil {
		t.Fatal(err)
	}
	return study
}

type refusal struct{ text, set, want string }

func checkRefusals(t *testing.T, cases []refusal) {
	t.Helper()
	for _, c := range cases {
		_, err := load(t, c.text, strings.Fields(c.set)...)
		if !errors.Is(err, input.ErrBad) || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "s.toml: ") {
			t.Errorf("%.80q with %q:\n got %v\nwant %s", c.text, c.set, err, c.want)
		}
	}
}

func TestBadScenariosNameTheKeyAndTheMend(t *testing.T) {
	const listed = "[[flights.list]]\nscheduled = 0\noperator = 'UA'" + oneRoute
	checkRefusals(t, []refusal{
		{"replicatons = 3\n" + small, "", `replicatons: unknown key; did you mean "replications"?`},
		{small + "seed = 2", "", "routes.a.seed: unknown key; it belongs at the top"},
		{small, "window=3", "it belongs under [submission]"},
		{small, `policies=["fio","fsaf"]`, `policies.2: unknown policy "fsaf"; did you mean "fsfa"?`},
		{small, `policies=["fio","FIO"]`, "listed twice"},
		{small, `policies=[]`, "policies: list from 1"},
		{small, `policies=[fio]`, "needs quotes"},
		{small, "baseline=rbs", `baseline: "rbs" is not listed`},
		{small, "flights.count=many", `flights.count: expected a whole number, found the text "many" (from -set`},
		{small, "flights.count=-3", "flights.count: must be at least 1, not -3"},
		{small, "flights.count=2.5", "expected a whole number"},
		{small, "flights.count=1000001", "past the limit of 1000000"},
		{small, "replications=1e300", "past the limit of 1000000000"},
		{small, "seed=-1", "seed: must be at least 0"},
		{small, "format=2", "install a newer one"},
		{small, "noise=3", "noise: expected a table"},
		{small, "noise.sd=nan", "noise.sd: nan is not allowed"},
		{small, "routes.a.extra_time=inf", "inf is not allowed"},
		{small, "routes.a.headway=0", "routes.a.headway: must be above 0"},
		{small, "routes.a.extra_time=1e300", "past the limit"},
		{small, "routes.b.extra_time=1", "routes.b: has no slots"},
		{small, "flights.alpha=0.5", "flights.alpha: must be at least 1, not 0.5"},
		{small, "flights.alpha={dist='even',min=0.5,max=2}", "flights.alpha.min: must be at least 1"},
		{small, "flights.alpha={dist='uniform',min=3,max=2}", "min (3) is above max (2)"},
		{small, "flights.alpha={dist='normal',mean=2}", "flights.alpha.sd: missing"},
		{small, "flights.alpha={dist='normal',mean=0,sd=0.01}", "next to none"},
		{small, "flights.alpha={dist='triangular',min=1,max=2,mode=3}", "mode: must be from 1 to 2"},
		{small, "submission.time={dist='even'}", "only for alpha"},
		{small, "submission.time=61", "outside the submission window"},
		{small, "operators.x.flights=5", "add up to more than the 4 that take part"},
		{small, "flights.where.Dest=ORD", "goes only with flights.file"},
		{small, "flights.file=none.csv", "none.csv"},
		{small, "program={start='14:00',end='02:00'}", "program.end: is not after program.start"},
		{small, "routes.a.rates=[{from=9,capacity=1},{from=9,capacity=2}]", "rates.2.from: is not after"},
		{small, "routes.a.rates=[{from=0,capacity=-1}]", "rates.1.capacity: must be at least 0"},
		{small, "routes.a.unlimited=1", "expected true or false"},
		{small, "policy.fio.routes=['b']", `policy.fio.routes.1: unknown route "b"`},
		{small, "flights={file='x',arrivals='ORD',departures='JFK'}", "arrivals and departures are alternatives"},
		{small, "flights={file='x',date='6/8/2013'}", "year-month-day"},
		{listed, "program.start=9:00", "the flights run from 00:00 to 00:00"},
		{small, "seed", "write key=value"},
		{small, "policies.9=po", "numbered 1 to 3"},
		{"seed = 1\nSeed = 2\n" + small, "", `Seed: differs from "seed" only in letter case`},
		{"[[flights.list]]\n[[flights.list]]\ncosts = { 'a b' = 1, 'A b' = 2 }", "", `flights.list.2.costs."A b": differs from "a b"`},
		{small, "routes.a.slots=[1,1,-1,-2]", "routes.a.slots.3: must be at least 0, not -1"},
		{small + "headway = 2", "", "capacity and headway are alternatives"},
		{small + "[noise]\nsd = 1\nrelative_sd = 1", "", "sd and relative_sd are alternatives"},
		{"[flights]\ncount = 4\nfile = 'x'" + oneRoute, "", "count and file are alternatives"},
		{"[flights]\ncount = 4", "", "routes: no route is given"},
		{oneRoute, "", "flights: no flights are given"},
		{listed, "flights.list.1.costs.b=1", `flights.list.1.costs.b: unknown route; did you mean "a"?`},
		{listed, "flights.list.1.scheduled=12:75", "flights.list.1.scheduled: expected minutes"},
		{listed, "operators.UAL.alpha=2", `no flight has this operator; did you mean "UA"?`},
		{"name = base\n", "", "text goes in quotes"},
		{"seed = '1'\n" + small, "", "a number takes no quotes"},
		{"program.start = 9:05\n", "", `line 1, near program.start: not valid TOML: invalid datetime: "9:05"; put a time of day in quotes`},
		{`name = "a\`, "", "line 1, near name"},
		{"seed =\u00a01", "", "no-break space"},
		{"```toml\n", "", "Markdown fence"},
		{`flights.file = "C:\data\x.csv"`, "", "Windows path"},
		{`flights.file = "data\flights.csv"` + oneRoute, "", "flights.file: a backslash in double quotes"},
		{"a = " + strings.Repeat("[", 8000), "", "nested past the limit of 32"},
		{strings.Repeat("a.", 8000) + "a = 1", "", "nested past the limit of 32"},
		{"a = \"\"\"x\"\"\"\" \nb = " + strings.Repeat("{a=", 8000), "", "line 2: nested past"},
	})
}

func TestAFileAsPeopleSaveItReadsLikeACleanOne(t *testing.T) {
	clean := "name = \"Zürich\"\nreplications = 10000\n" + small
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(clean)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	want := mustLoad(t, clean).Resolved()
	for name, text := range map[string]string{
		"BOM":          "\ufeff" + clean,
		"CRLF":         strings.ReplaceAll(clean, "\n", "\r\n"),
		"UTF-16":       string(wide),
		"Windows-1252": strings.ReplaceAll(clean, "ü", "\xfc"),
		"floats":       strings.NewReplacer("10000", "1e4", "30", "30.0", "= 4", "= 4.0").Replace(clean),
		"letter case":  strings.NewReplacer("replications", "Replications", "[flights]", "[FLIGHTS]").Replace(clean),
		"brackets":     "# " + strings.Repeat("[.", 99) + "\n" + clean,
	} {
		if got := mustLoad(t, text).Resolved(); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestSettingOneAlternativeReplacesTheOthers(t *testing.T) {
	study, err := Load("base.toml", []string{"Routes.South.headway=7", "noise.sd=3", "flights.alpha.max=5"})
	if err != nil {
		t.Fatal(err)
	}
	s := study.Points[0]
	if !slices.Equal(s.Headways, []float64{1.5, 7, 4}) || s.Routes[1].ExtraTime != 15 || s.Noise != (Noise{SD: 3}) || s.Fleet.Alpha != (Even{1.5, 5}) {
		t.Errorf("got %+v", s.Scenario)
	}
}

func TestTheResolvedScenarioReadsBackWithItsRoutesInOrder(t *testing.T) {
	first := mustLoad(t, `name = "a \"b\"\n\\"
		seed = 9007199254740993
		routes.z.slots = [14:05:00, "14:10", 3]
		routes."a.b" = { headway = 1e-6 }
		routes.m.capacity = 2
		[[flights.list]]
		scheduled = 1
		costs = { "a.b" = 1 }`)
	again := mustLoad(t, first.Resolved())
	if s := again.Points[0]; again.Resolved() != first.Resolved() || !slices.Equal(s.RouteNames(), []string{"z", "a.b", "m"}) ||
		again.Name != "a \"b\"\n\\" || s.Seed != 9007199254740993 || s.Routes[0].Timetable.Time(2) != 845 {
		t.Errorf("got\n%s", again.Resolved())
	}
}

// The expected moments are closed forms.
func TestDistributionsHaveTheirMoments(t *testing.T) {
	for setting, want := range map[string][2]float64{
		"submission.time={dist='uniform'}":                        {30, 17.3205},
		"submission.time={dist='triangular',mode=0}":              {20, 14.1421},
		"submission.time={dist='beta',a=2,b=4,min=10,max=40}":     {20, 5.3452},
		"submission.time={dist='normal',mean=0,sd=10}":            {7.9788, 6.0281},
		"submission.time={dist='normal',mean=7,sd=0}":             {7, 0},
		"submission.time={dist='exponential',mean=60}":            {25.0814, 16.8990},
		"submission.time={dist='lognormal',mean=10,sd=2}":         {10, 2},
		"submission.time={dist='triangular',min=5,max=5,mode=5}":  {5, 0},
		"flights.alpha={dist='normal',mean=1,sd=1,min=0}":         {1.7979, 0.6028},
		"flights.alpha={dist='exponential',mean=2}":               {3, 2},
		"flights.alpha={dist='normal',mean=9,sd=1,min=2,max=2.0}": {2, 0},
	} {
		s := mustLoad(t, small, setting).Points[0]
		dist := s.Submission.Time
		if strings.HasPrefix(setting, "flights") {
			dist = s.Fleet.Alpha
		}
		sample := make([]float64, 20_000)
		for i := range sample {
			sample[i] = dist.Quantile((float64(i) + 0.5) / float64(len(sample)))
		}
		if mean, sd := stat.MeanStdDev(sample, nil); !(math.Abs(mean-want[0]) < 0.002 && math.Abs(sd-want[1]) < 0.002) {
			t.Errorf("%s: mean %v and sd %v, want %v", setting, mean, sd, want)
		}
	}
}
