package config

import (
	"cmp"
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/internal/read/tree"
	"github.com/desim/desim/policies"
)

// A Policy is one of the policies that a scenario compares.
type Policy struct {
	Name   string
	Kind   string            // the built-in policy that it is a variant of, if that is not its name
	Routes airspace.RouteSet // those it may use
	Day    day.Rules         // if the scenario has one
	Terms  policies.Terms
	// New makes the policy for a worker, numbered from 0.
	New func(worker int) policies.Policy

	Origin string // a plug-in's command, and any declared version
	Code   string // what a user's policy is made of: [GoCode] or a [PluginCode]; "" if it is built in

	about string // what its kind is
}

// GoCode stands for the running program, which holds the policies that users write in Go.
const GoCode = "go"

// PluginCode stands for the files of a plug-in.
func PluginCode(p *plugin.Plugin) string { return fmt.Sprintf("%q", p.Command) }

// isBuiltIn goes by the maker's package, as a name may be a user's.
func isBuiltIn(kind policies.Kind) bool {
	maker := runtime.FuncForPC(reflect.ValueOf(kind.Make).Pointer()).Name()
	return strings.HasPrefix(maker, reflect.TypeFor[policies.Kind]().PkgPath()+".")
}

// A PluginError says that a plug-in failed to give its terms. That is no fault of the scenario.
type PluginError struct {
	Policy string
	Err    error
	Locate func(error) error // puts the study's point before an error; nil if that is unknown
}

func (e *PluginError) Error() string { return fmt.Sprintf("policy %s: %v", e.Policy, e.Err) }

const maxPolicies = 64

// PolicyTable describes [policy.NAME]. It lists no keys, as each policy knows its own.
var PolicyTable = &tree.Table{Path: "policy.NAME", Alternatives: []tree.Group{{{Key: "batch"}, {Key: "every"}}}}

// TakenPolicyNames are those that a plug-in cannot have: the first built-in ones, and
// those registered in Go. It takes the place of any other built-in policy of its name.
func TakenPolicyNames() []string {
	taken := []string{"fio", "fsfa", "po", "rbs", "hybrid"}
	for _, kind := range policies.Kinds() {
		if !isBuiltIn(kind) {
			taken = append(taken, kind.Name)
		}
	}
	return taken
}

// kindsBeside lists the policies written in Go whose names no plug-in has.
func kindsBeside(plugins []*plugin.Plugin) []policies.Kind {
	return slices.DeleteFunc(policies.Kinds(), func(kind policies.Kind) bool {
		return slices.ContainsFunc(plugins, func(p *plugin.Plugin) bool { return strings.EqualFold(p.Name, kind.Name) })
	})
}

// kindNames lists the policies written in Go, then the plug-ins.
func (rd *Reader) kindNames() []string {
	var names []string
	for _, kind := range rd.kinds {
		names = append(names, kind.Name)
	}
	for _, p := range rd.plugins {
		names = append(names, p.Name)
	}
	return names
}

func (rd *Reader) readPolicies(s *Scenario, root tree.Field) {
	variants := root.At("policy")
	known := slices.Clone(variants.Names())
	for _, kind := range rd.kindNames() {
		if tree.IndexFold(known, kind) < 0 {
			known = append(known, kind)
		}
	}
	var listed []string
	items := root.At("policies").List(`a list of names, such as ["fio", "fsfa"]`)
	if len(items) == 0 || len(items) > maxPolicies {
		root.At("policies").Refuse(fmt.Sprintf("list from 1 to %d policies, the limit, not %d", maxPolicies, len(items)))
		return
	}
	for _, item := range items {
		if _, near := input.Nearest(item.Raw(), known); !near && item.Is(tree.TextKind) && tree.IndexFold(known, strings.TrimSpace(item.Raw())) < 0 {
			item.Refuse(fmt.Sprintf("unknown policy %s; use one of: %s; or name a program with -plugin", input.Quote(item.Raw()), input.List(known)))
		}
		name := item.OneOf("policy", known...)
		if slices.Contains(listed, name) {
			item.Refuse(fmt.Sprintf("%q is listed twice; remove one", name))
		}
		listed = append(listed, name)
		s.Policies = append(s.Policies, rd.readPolicy(s, variants.At(name), name))
	}
	for _, name := range variants.Names() {
		if !slices.Contains(listed, name) { // a slip in it should not wait to be found
			rd.readPolicy(s, variants.Named(name), name)
		}
	}
	if baseline := root.At("baseline"); baseline.Given() {
		if s.Baseline = tree.IndexFold(listed, baseline.Text()); s.Baseline < 0 {
			baseline.Refuse(fmt.Sprintf("%s is not listed in policies; %s", input.Quote(baseline.Raw()), input.Suggest(baseline.Raw(), listed)))
		}
	}
}

func (rd *Reader) readPolicy(s *Scenario, f tree.Field, name string) Policy {
	f.Names()
	kindNames, kindName := rd.kindNames(), name
	if kind := f.At("kind"); kind.Given() {
		kindName = kind.OneOf("kind of policy", kindNames...)
	}
	i := tree.IndexFold(kindNames, kindName)
	if i < 0 {
		f.At("kind").Refuse("missing; give one of: " + input.List(kindNames) + "; or, for a program of your own, -plugin " + name + "=COMMAND")
	}
	p := Policy{Name: name, Routes: s.readAllowedRoutes(f.At("routes"))}
	if s.Day != nil && f.Err() == nil {
		p.Day, f = s.takePolicyDay(f, i < len(rd.kinds) && isBuiltIn(rd.kinds[i]))
	}
	switch {
	case f.Err() != nil:
	case i < len(rd.kinds):
		p.New = s.readSettings(f, rd.kinds[i].Make)
		if !isBuiltIn(rd.kinds[i]) {
			p.Code, p.about = GoCode, rd.kinds[i].About
			break
		}
		if p.about = cmp.Or(plainWords[kindNames[i]], rd.kinds[i].About); kindNames[i] != name {
			p.Kind = kindNames[i]
		}
	default:
		program := rd.plugins[i-len(rd.kinds)]
		p.New, p.Origin = readPluginSettings(f, name, program), PluginCode(program)
		p.Code, p.about = p.Origin, "the plug-in "+program.Name
		if rules := f.At("day"); slices.ContainsFunc(ruleKeys, func(key string) bool { return rules.Get(key) != nil }) {
			rd.Note(rules.Path() + " goes to the plug-in as a setting of its own, as the scenario has no [day]")
		}
	}
	if f.Err() != nil {
		return p
	}
	terms := p.New(0).Terms()
	p.Terms = terms
	if terms.Every != 0 && !(terms.Every >= minHeadway && terms.Every <= tree.MaxNumber) {
		f.At("every").Refuse(fmt.Sprintf("must be from %s to %s minutes, not %v", tree.FormatNumber(minHeadway), tree.FormatNumber(tree.MaxNumber), terms.Every))
	}
	if p.Origin += terms.Version; p.Origin != "" {
		p.Origin = tree.QuoteText(name) + p.Origin
	}
	return p
}

func (s *Scenario) readAllowedRoutes(f tree.Field) (allowed airspace.RouteSet) {
	if !f.Given() {
		return airspace.AllRoutes
	}
	names := s.RouteNames()
	for _, item := range f.List(`a list of routes, such as ["nominal"]`) {
		allowed |= 1 << max(slices.Index(names, item.OneOf("route", names...)), 0)
	}
	if allowed == 0 {
		f.Refuse("is empty; list at least one route, or remove it")
	}
	return allowed
}

// ListPlugins adds to the policies each plug-in that the scenario never names.
func (rd *Reader) ListPlugins(doc *tree.Value) *tree.Value {
	for _, p := range rd.plugins {
		named := func(key string) bool { return doc.Get(key).Mentions(p.Name) }
		if listed := doc.Get("policies"); listed.Is(tree.ListKind) && !slices.ContainsFunc([]string{"policies", "policy", "cases", "sweep"}, named) {
			listed, doc = listed.Clone(), doc.Clone()
			listed.Append(tree.NewText(p.Name))
			doc.Put("policies", listed)
			rd.Note(fmt.Sprintf("the plug-in %s is added to policies", p.Name))
		}
	}
	return doc
}
