package experiment

import (
	"strings"
	"testing"
)

func TestLikelySlipsGetANote(t *testing.T) {
	for settings, want := range map[string]string{
		"program={start='14:00',end=1700}":                                 `program.end: 1700 is read as minutes, which is 04:20+1; for a time of day write "17:00"`,
		"program.start='14:00' routes.north.slots=[1410]":                  "routes.north.slots.1: 1410",
		"program.end=1700":                                                 "",
		"cases.a.routes.nomnal.capacity=5":                                 `did you mean "nominal"?`,
		"cases.a.routes.fourth.capacity=5":                                 "",
		"noise.sd=3 sweep=[{key='noise.relative_sd',values=[0.1]}]":        "-set noise.sd has no effect",
		"policy.h={kind='hybrid',batch=2} policy.rbs.routes=['north']":     "policy.h, policy.rbs: not listed in policies",
		"policy.H={kind='hybrid',batch=2} cases={a={},b={policies=['h']}}": "",
		"noise.sd=3 cases={a={noise={sd=1}},b={'noise.relative_sd'=0.1}}":  "-set noise.sd has no effect, as every case overrides it; set it in a case, as -set cases.a.noise.sd=",
		"noise={sd=3} cases={a={noise={sd=1}}}":                            "-set noise.sd has no effect, as every case",
		"policies=['fio'] cases={a={policies=['fio']}}":                    "-set policies has no effect, as every case",
		"noise.sd=3 cases={a={noise={sd=1}},b={}}":                         "",
		"cases={a={noise={sd=1}}} cases.a.noise.sd=3":                      "",
		"policies=['fio','po'] cases.a.policies.2='rbs'":                   "",
		"game.points=3":                   "",
		"game.points=3 submission.time=5": "submission.time has no effect",
		"game.points=3 sweep={key='submission.by',values=['flight','operator']}": "submission.by has no effect",
		"submission.time=5 cases={a={},b={game={}}}":                             "",
		"flights.rate=30 program.end=30":                                         "only 15 of the 40",
	} {
		study, err := Load("base.toml", strings.Fields(settings))
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(study.Notes[1:], "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", settings, got, want)
		}
	}
}
