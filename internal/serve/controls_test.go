package serve

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestSlidersAreForNumbersThatTakeEffect(t *testing.T) {
	dir := folderOf(t, map[string]string{"s.toml": "flights.count = 4\nnoise.sd = 2\nroutes.'a \"b\".c'.capacity = 90\n"})
	s := open(t, filepath.Join(dir, "s.toml"))
	const route = `routes.'a "b".c'.capacity`
	for setting, want := range map[string]string{
		"seed=2":                            "noise.sd flights.count flights.alpha " + route,
		route + "=5":                        "noise.sd flights.count flights.alpha " + route,
		"noise.relative_sd=0.1":             "noise.relative_sd flights.count flights.alpha " + route,
		"operators.A.flights=4":             "noise.sd flights.alpha " + route,
		"cases={a={noise.sd=1}, b={}}":      "noise.sd flights.count flights.alpha " + route,
		"cases={a={noise.sd=2}}":            "flights.count flights.alpha " + route,
		"sweep={key='Noise.SD',values=[2]}": "flights.count flights.alpha " + route,

		"sweep={key='noise.relative_sd',values=[0.1]}": "flights.count flights.alpha " + route,
		"flights.alpha={dist='even',min=1,max=2}":      "noise.sd flights.count flights.alpha.min flights.alpha.max " + route,
	} {
		got := s.run(setting)
		if got.Fault != nil {
			t.Fatalf("%s: %s", setting, got.Fault.Message)
		}
		var keys []string
		for _, slider := range got.Controls.Sliders {
			if !slices.Contains([]string{"submission.window", "replications", "seed"}, slider.Key) {
				keys = append(keys, slider.Key)
			}
			if slider.Key == route && slider.Max != 180 {
				t.Errorf("with %s the route's slider ends at %v, not twice the scenario's 90", setting, slider.Max)
			}
		}
		if strings.Join(keys, " ") != want {
			t.Errorf("with %s the sliders are %q, want %s", setting, keys, want)
		}
	}
}

func TestEveryPolicyOnOfferRuns(t *testing.T) {
	s := open(t, "base.toml")
	var names, settings []string
	for _, c := range s.run().Controls.Choices {
		if names = append(names, c.Name); c.With != "" {
			settings = append(settings, c.With)
		}
	}
	slices.Reverse(names)
	got := s.run(append(settings, "policies=['"+strings.Join(names, "','")+"']")...)
	if got.Fault != nil || !slices.Equal(got.Controls.Listed, names) || !slices.Contains(names, "hybrid") {
		t.Errorf("%q gives %+v, %+v", names, got.Fault, got.Controls)
	}
	if got := s.run("sweep={key='policies', values=[['fio']]}"); len(got.Controls.Choices) > 0 {
		t.Errorf("swept policies are on offer: %v", got.Controls.Choices)
	}
}
