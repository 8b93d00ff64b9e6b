package cli

import (
	"fmt"
	"slices"

	"github.com/desim/desim/internal/keep/origin"
	"github.com/desim/desim/internal/keep/wholefile"
	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/experiment"
)

// ownPolicies are the user's plug-ins, and the files that those are made of.
type ownPolicies struct {
	plugins []*plugin.Plugin
	code    map[string]origin.Code // by config.Policy.Code
}

// findCode must come before the plug-ins start, to see the files as they will.
func (f *flags) findCode(plugins []*plugin.Plugin) ownPolicies {
	own := ownPolicies{plugins, map[string]origin.Code{}}
	if f.out != "" || f.flightsOut != "" || f.trace != "" {
		for _, p := range plugins {
			own.code[config.PluginCode(p)] = origin.OfCommand(p.Command)
		}
	}
	return own
}

func (o ownPolicies) paths() (paths []string) {
	for _, code := range o.code {
		for _, file := range code {
			paths = append(paths, file.Path)
		}
	}
	return paths
}

// origin is what will do a study's work.
func (o ownPolicies) origin(study *experiment.Study) origin.Origin {
	used := map[string]origin.Code{}
	isInput := func(f origin.File) bool { // of those, a point's digest has just what counts
		return slices.ContainsFunc(study.Inputs, func(path string) bool { return wholefile.Same(path, f.Path) })
	}
	for _, point := range study.Points {
		for _, p := range point.Policies {
			switch _, known := used[p.Code]; {
			case known || p.Code == "":
			case p.Code == config.GoCode:
				used[p.Code] = origin.OfProgram()
			default:
				used[p.Code] = slices.DeleteFunc(slices.Clone(o.code[p.Code]), isInput)
			}
		}
	}
	return origin.Origin{Machine: origin.Here(), Code: used}
}

// warnOfEdits covers a plug-in's processes that started after its script was saved.
func (c *command) warnOfEdits(own ownPolicies) {
	for _, code := range own.code {
		for _, file := range code {
			if !file.Data && file.Edited() {
				c.say(fmt.Sprintf("%s changed during the run, so the results may be of either version; run the command again", file.Path))
			}
		}
	}
}
