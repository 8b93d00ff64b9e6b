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

// noteSetByEveryCase speaks of the settings that no case leaves standing.
func noteSetByEveryCase(reader *config.Reader, settings []string, doc *tree.Value) {
	var paths [][]string
	for _, setting := range settings {
		o, _ := tree.ParseOverlay(setting)
		paths = append(paths, leafPaths(o.Path, o.Value)...)
	}
	cases := readCases(schema.Root(doc).At("cases"))
	for i := 0; i < len(cases) && len(paths) > 0; i++ {
		own, _ := cases[i].over(doc, nil) // it has been laid before
		paths = slices.DeleteFunc(paths, func(path []string) bool { return survives(doc.Find(path), own.Find(path)) })
	}
	for _, path := range paths {
		reader.Note(fmt.Sprintf("-set %s has no effect, as every case overrides it; set it in a case, as -set %s.%[1]s=...",
			tree.Key(path), tree.Join("cases", cases[0].name)))
	}
}

// leafPaths lists the paths of the values in a table, and in the tables within it.
func leafPaths(path []string, v *tree.Value) [][]string {
	if !v.Is(tree.TableKind) {
		return [][]string{path}
	}
	var paths [][]string
	for _, key := range v.Keys() {
		paths = append(paths, leafPaths(slices.Concat(path, []string{key}), v.Get(key))...)
	}
	return paths
}

// survives reports whether any of a value is left after an overlay, which shares what it leaves alone.
func survives(before, after *tree.Value) bool {
	if before == nil || after == nil || before == after {
		return before == nil || after != nil
	}
	for i, item := range before.Items() {
		if i < len(after.Items()) && survives(item, after.Items()[i]) {
			return true
		}
	}
	return slices.ContainsFunc(before.Keys(), func(key string) bool { return survives(before.Get(key), after.Get(key)) })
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
