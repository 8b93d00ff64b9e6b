package experiment

import (
	"os"
	"strings"
	"testing"
)

func TestBadSweepsAreRefusedBeforeAnyWork(t *testing.T) {
	checkRefusals(t, []refusal{
		{small, "sweep=[{key='seed',from=1,to=3,step=0}]", "sweep.1.step: is 0"},
		{small, "sweep=[{key='seed',from=1,to=3,step=-1}]", "change its sign"},
		{small, "sweep=[{key='seed',from=1,to=3}]", "sweep.1.step: missing"},
		{small, "sweep=[{key='seed',from=1,to=nan,step=1}]", "nan is not allowed"},
		{small, "sweep=[{key='seed',from=1,to=1e300,step=1e-300}]", "limit of 100000 points"},
		{small, "sweep=[{key='seed',from=1,to=999,step=1},{key='noise.sd',from=1,to=999,step=1}]", "998001 points"},
		{small, "sweep=[{key='seed',values=[]}]", "is empty"},
		{small, "sweep=[{key='seed',values=[1],from=1}]", "alternatives"},
		{small, "sweep=[{key='noise.sdd',values=[1]}]", `noise.sdd: unknown key; did you mean "sd"?`},
		{small, "sweep=[{key='routes.b.headway',values=[1]}]", `unknown route "b"`},
		{small, "sweep=[{key='sweep.1.key',values=[1]}]", "same for the whole study"},
		{small, "sweep=[{key='seed',values=[1]},{key='Seed',values=[2]}]", "swept twice"},
		{small, "sweep=[{key='noise.sd',values=[1]},{key='noise.relative_sd',values=[2]}]", "replaces noise.sd"},
		{small, "sweep=[{key='seed',values=[1,2],weights=[1,-1]}]", "weights.2: must be at least 0"},
		{small, "sweep=[{key='seed',values=[1,2],weights=[1]}]", "1 weights for 2 values"},
		{small, "sweep=[{key='seed',values=[1,2],weights=[0,0]}]", "are all 0"},
		{small, "sweep=[{key='noise.sd',values=[1,nan]}]", "at noise.sd = nan: noise.sd: nan"},
		{small, "cases.x={} sweep=[{key='routes.a.headway',values=[1,0]}]", "cases.x: at routes.a.headway = 0: routes.a.headway: must be above 0"},
		{small, "cases.x.seed=3 sweep=[{key='seed',values=[1]}]", "a sweep would override"},
		{small, "cases.x.routes.a.headway=3 sweep=[{key='routes.a.capacity',values=[1]}]", "a sweep would override"},
		{small, "operators.United={} sweep=[{key='operators.Untied.alpha',values=[1]}]", `unknown operator "Untied"; did you mean "United"?`},
		{small, "sweep=[{key='program.end',from='16:00',to='18:00',step=60}]", "list times of day"},
		{small, "cases.x=3", "cases.x: expected a table"},
	})
}

func TestRangesCountInDecimal(t *testing.T) {
	for span, want := range map[string]string{
		"from=0,to=0.3,step=0.1":  "0 0.1 0.2 0.3",
		"from=0.3,to=0,step=-0.1": "0.3 0.2 0.1 0",
		"from=1,to=2,step=0.7":    "1 1.7",
		"from=2,to=2,step=5":      "2",
	} {
		var labels []string
		for _, point := range mustLoad(t, small, "sweep=[{key='noise.sd',"+span+"}]").Points {
			labels = append(labels, point.Settings[0].Label())
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("%s: got %s, want %s", span, got, want)
		}
	}
}

func TestCasesKeepTheirOrderAndTakeQuotedKeys(t *testing.T) {
	first := mustLoad(t, small+"[cases.z]\n'routes.a.headway' = 7\n[cases.y]\n[cases.x]\nroutes.a.headway = 5")
	points := mustLoad(t, first.Resolved()).Points
	for i, want := range []float64{7, 2, 5} {
		if points[i].Case != "zyx"[i:i+1] || points[i].Headways[0] != want {
			t.Errorf("case %d is %s, with headway %v", i, points[i].Case, points[i].Headways[0])
		}
	}
}

func TestEverySweepKeyIsInTheReference(t *testing.T) {
	page, err := os.ReadFile("../../../docs/scenario.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, key := range sweepTable.Keys {
		if !strings.Contains(string(page), "`"+key+"`") {
			t.Errorf("%s is missing", key)
		}
	}
}
