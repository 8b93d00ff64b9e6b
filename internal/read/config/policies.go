package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/policies"
)

// A Policy is one of the policies that a scenario compares.
type Policy struct {
	Name   string
	Routes airspace.RouteSet // those it may use
	// New makes the policy for a worker, numbered from 0.
	New func(worker int) policies.Policy

	origin string // a plug-in's command, and any declared version
}

// A PluginError says that a plug-in failed to give its terms. That is no fault of the scenario.
type PluginError struct {
	Policy string
	Err    error
}

func (e *PluginError) Error() string { return fmt.Sprintf("policy %s: %v", e.Policy, e.Err) }

// kindNames lists the policies written in Go, then the plug-ins.
func (l *loader) kindNames() []string {
	var names []string
	for _, kind := range l.kinds {
		names = append(names, kind.Name)
	}
	for _, p := range l.plugins {
		names = append(names, p.Name)
	}
	return names
}

func (l *loader) readPolicies(s *Scenario, root field) {
	variants := root.at("policy")
	known := slices.Clone(variants.names())
	for _, kind := range l.kindNames() {
		if indexFold(known, kind) < 0 {
			known = append(known, kind)
		}
	}
	var listed []string
	items := root.at("policies").list(`a list of names, such as ["fio", "fsfa"]`)
	if len(items) == 0 || len(items) > maxPolicies {
		root.at("policies").refuse(fmt.Sprintf("list from 1 to %d policies, the limit, not %d", maxPolicies, len(items)))
		return
	}
	for _, item := range items {
		if _, near := input.Nearest(item.text, known); !near && item.is(textKind) && indexFold(known, strings.TrimSpace(item.text)) < 0 {
			item.refuse(fmt.Sprintf("unknown policy %s; use one of: %s; or name a program with -plugin", input.Quote(item.text), input.List(known)))
		}
		name := item.oneOf("policy", known...)
		if slices.Contains(listed, name) {
			item.refuse(fmt.Sprintf("%q is listed twice; remove one", name))
		}
		listed = append(listed, name)
		s.Policies = append(s.Policies, l.readPolicy(s, variants.at(name), name))
	}
	for _, name := range variants.names() {
		if !slices.Contains(listed, name) { // a slip in it should not wait to be found
			l.readPolicy(s, variants.named(name), name)
		}
	}
	if baseline := root.at("baseline"); baseline.given() {
		if s.Baseline = indexFold(listed, baseline.string()); s.Baseline < 0 {
			baseline.refuse(fmt.Sprintf("%s is not listed in policies; %s", input.Quote(baseline.text), input.Suggest(baseline.text, listed)))
		}
	}
}

func (l *loader) readPolicy(s *Scenario, f field, name string) Policy {
	f.names()
	kindNames, kindName := l.kindNames(), name
	if kind := f.at("kind"); kind.given() {
		kindName = kind.oneOf("kind of policy", kindNames...)
	}
	i := indexFold(kindNames, kindName)
	if i < 0 {
		f.at("kind").refuse("missing; give one of: " + input.List(kindNames) + "; or, for a program of your own, -plugin " + name + "=COMMAND")
	}
	p := Policy{Name: name, Routes: s.readAllowedRoutes(f.at("routes"))}
	switch {
	case f.err() != nil:
	case i < len(l.kinds):
		p.New = readSettings(f, l.kinds[i].Make)
	default:
		program := l.plugins[i-len(l.kinds)]
		p.New, p.origin = introduce(f, name, program), fmt.Sprintf("%q", program.Command)
	}
	if f.err() != nil {
		return p
	}
	terms := p.New(0).Terms()
	if terms.Every != 0 && !(terms.Every >= minHeadway && terms.Every <= maxNumber) {
		f.at("every").refuse(fmt.Sprintf("must be from %s to %s minutes, not %v", formatNumber(minHeadway), formatNumber(maxNumber), terms.Every))
	}
	if p.origin += terms.Version; p.origin != "" {
		p.origin = quoteText(name) + p.origin
	}
	return p
}

// ownKeys are those of a [policy.NAME] table that are not the policy's to read.
var ownKeys = []string{"kind", "routes"}

func readSettings(f field, maker policies.Maker) func(int) policies.Policy {
	// A slip in a key is the likelier fault, but only the maker knows the keys.
	asked := &settings{field: field{f.value, f.path, new(error)}, asked: slices.Clone(ownKeys)}
	defer func() {
		if value := recover(); value != nil {
			f.refuse(fmt.Sprintf("the policy panicked on these settings: %v", value))
		}
	}()
	made := maker(asked)
	if f.only(asked.asked); f.err() == nil {
		*f.fault = asked.field.err()
	}
	if f.err() == nil {
		made.Terms()
	}
	return func(int) policies.Policy { return maker(&settings{field: rootField(f.value)}) }
}

func introduce(f field, name string, program *plugin.Plugin) func(int) policies.Policy {
	own := newTable()
	for _, key := range f.names() {
		if indexFold(ownKeys, key) < 0 {
			own.put(strings.ToLower(key), f.get(key))
		}
	}
	maker, err := program.Introduce(own.json())
	if refusal, ok := errors.AsType[*plugin.SettingsError](err); ok {
		f.refuse(refusal.Message)
	} else if err != nil {
		*f.fault = &PluginError{name, err}
	}
	return maker
}

func (s *Scenario) readAllowedRoutes(f field) (allowed airspace.RouteSet) {
	if !f.given() {
		return airspace.AllRoutes
	}
	names := s.RouteNames()
	for _, item := range f.list(`a list of routes, such as ["nominal"]`) {
		allowed |= 1 << max(slices.Index(names, item.oneOf("route", names...)), 0)
	}
	if allowed == 0 {
		f.refuse("is empty; list at least one route, or remove it")
	}
	return allowed
}
