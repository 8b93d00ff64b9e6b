package experiment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/tree"
)

// noteOverridden speaks of the settings that a sweep undoes.
func noteOverridden(reader *config.Reader, settings []string, sweeps []Sweep) {
	for _, setting := range settings {
		o, _ := tree.ParseOverlay(setting)
		own, _ := schema.Lay(tree.NewTable(), o)
		if i := slices.IndexFunc(sweeps, func(s Sweep) bool { return s.overrides(own) }); i >= 0 {
			reader.Note(fmt.Sprintf("-set %s has no effect, as %s is swept; -set 'sweep=[]' turns the sweeps off", tree.Key(o.Path), sweeps[i].Key))
		}
	}
}

// noteUnlisted speaks of the variants of policies that no point runs.
func noteUnlisted(reader *config.Reader, study *Study) {
	listed := map[string]bool{}
	for _, point := range study.Points {
		for _, policy := range point.Policies {
			listed[strings.ToLower(policy.Name)] = true
		}
	}
	var idle []string
	for _, name := range schema.Root(study.doc).At("policy").Names() {
		if !listed[strings.ToLower(name)] {
			idle = append(idle, tree.Join("policy", name))
		}
	}
	if len(idle) > 0 {
		reader.Note(input.List(idle) + ": not listed in policies, so not run")
	}
}

// noteGameTimes speaks of submission keys that are set only where a game picks the times.
func noteGameTimes(reader *config.Reader, points []Point, docs []*tree.Value) {
	for _, key := range []string{"time", "by"} {
		path := []string{"submission", key}
		usual, set, used := config.Defaults().Find(path).Inline(), false, false
		for i := 0; i < len(docs) && !used; i++ {
			if !strings.EqualFold(docs[i].Find(path).Inline(), usual) {
				set, used = true, points[i].Game == nil
			}
		}
		if set && !used {
			reader.Note(fmt.Sprintf("submission.%s has no effect, as the game picks the times", key))
		}
	}
}

// noteNewRoutes speaks of a case's route whose name is nearly that of another.
func noteNewRoutes(reader *config.Reader, point *Point, routes *tree.Value) {
	if point.Case == "" || routes == nil {
		return
	}
	for _, name := range point.RouteNames() {
		if routes.Get(name) != nil {
			continue
		}
		if near, ok := input.Nearest(name, routes.Keys()); ok && near[0] == name[0] {
			reader.Note(fmt.Sprintf("%s adds the new route %q; did you mean %q?", tree.Join("cases", point.Case), name, near))
		}
	}
}
