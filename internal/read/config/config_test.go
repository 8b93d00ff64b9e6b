package config_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/experiment"
)

func TestBadScenariosNameTheKeyAndTheMend(t *testing.T) {
	const listed = "[[flights.list]]\nscheduled = 0\noperator = 'UA'" + oneRoute
	checkRefusals(t, []refusal{
		{"replicatons = 3\n" + small, "", `replicatons: unknown key; did you mean "replications"?`},
		{small + "seed = 2", "", "routes.a.seed: unknown key; it belongs at the top"},
		{small, "window=3", "it belongs under [submission]"},
		{small, `policies=["fio","fsaf"]`, `policies.2: unknown policy "fsaf"; did you mean "fsfa"?`},
		{small, `policies=["fio","FIO"]`, "listed twice"},
		{small, `policies=[]`, "policies: list from 1"},
		{small, "baseline=rbs", `baseline: "rbs" is not listed`},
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
		{small, "routes.a.slots=[1,1,-1,-2]", "routes.a.slots.3: must be at least 0, not -1"},
		{small + "headway = 2", "", "capacity and headway are alternatives"},
		{small + "[noise]\nsd = 1\nrelative_sd = 1", "", "sd and relative_sd are alternatives"},
		{"[flights]\ncount = 4\nfile = 'x'" + oneRoute, "", "count and file are alternatives"},
		{"[flights]\ncount = 4", "", "routes: no route is given"},
		{oneRoute, "", "flights: no flights are given"},
		{listed, "flights.list.1.costs.b=1", `flights.list.1.costs.b: unknown route; did you mean "a"?`},
		{listed, "flights.list.1.scheduled=12:75", "flights.list.1.scheduled: expected minutes"},
		{listed, "operators.UAL.alpha=2", `no flight has this operator; did you mean "UA"?`},
		{`"ſeed" = 2` + "\n" + small, "", "unknown key"},
		{small, "program.start=2013-06-08T10:00:00", `the text "2013-06-08T10:00:00"`},
		{"seed = '1'\n" + small, "", "a number takes no quotes"},
		{`flights.file = "data\flights.csv"` + oneRoute, "", "flights.file: a backslash in double quotes"},
	})
}

func TestSettingOneAlternativeReplacesTheOthers(t *testing.T) {
	study, err := experiment.Load("base.toml", []string{"Routes.South.headway=7", "noise.sd=3", "flights.alpha.max=5"})
	if err != nil {
		t.Fatal(err)
	}
	s := study.Points[0]
	if !slices.Equal(s.Headways, []float64{1.5, 7, 4}) || s.Routes[1].ExtraTime != 15 || s.Noise != (config.Noise{SD: 3}) || s.Fleet.Alpha != (config.Even{1.5, 5}) {
		t.Errorf("got %+v", s.Scenario)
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

func numbered(format string, count int) string {
	var b strings.Builder
	for i := range count {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func TestPointsShareWhatTheyDoNotDifferIn(t *testing.T) {
	study := mustLoad(t, "[flights]\ncount = 6000\n[routes.a]\nslots = ["+numbered("%d,", 6000)+`"1:00"]`+numbered("\n[operators.o%d]", 6000),
		`sweep={key="seed",from=1,to=2000,step=1}`)
	first, last := study.Points[0], study.Points[1999]
	if &first.Fleet.Operators[0] != &last.Fleet.Operators[0] || !last.Clock || last.Routes[0].Timetable.Time(6001) != 5999 {
		t.Error("the last point does not have the operators and slots of the first")
	}
}
