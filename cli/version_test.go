package cli

import (
	"runtime/debug"
	"testing"
)

func TestTheVersionIsTheModulesIfItWasFetched(t *testing.T) {
	const path = "github.com/desim/desim"
	fetched, users := debug.Module{Path: path, Version: "v1.2.3", Sum: "h1:x"}, debug.Module{Path: "mine", Version: "v9.0.0", Sum: "h1:y"}
	for name, c := range map[string]struct {
		build debug.BuildInfo
		want  string
	}{
		"installed by version": {debug.BuildInfo{Main: fetched}, "1.2.3"},
		"in a user's program":  {debug.BuildInfo{Main: users, Deps: []*debug.Module{&fetched}}, "1.2.3"},
		"from a checkout":      {debug.BuildInfo{Main: debug.Module{Path: path, Version: "v0.0.0-20260101000000-abcdef123456+dirty"}}, checkoutVersion},
		"joined to a checkout": {debug.BuildInfo{Main: users, Deps: []*debug.Module{{Path: path, Version: "(devel)"}}}, checkoutVersion},
	} {
		if got := versionIn(&c.build, true); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
