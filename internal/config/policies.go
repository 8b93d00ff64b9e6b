package config

import (
	"fmt"
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/policies"
)

// A Policy is one of the policies that a scenario compares.
type Policy struct {
	Name   string
	Routes airspace.RouteSet // those it may use

	kind     policies.Kind
	settings *value
}

// New makes the policy, for one worker.
func (p *Policy) New() policies.Policy {
	return p.kind.Make(&settings{field: rootField(p.settings)})
}

func (s *Scenario) readPolicies(root field) {
	kinds := policies.Kinds()
	variants := root.at("policy")
	known := slices.Clone(variants.names())
	for _, kind := range kinds {
		if i := indexFold(known, kind.Name); i < 0 {
			known = append(known, kind.Name)
		}
	}
	var listed []string
	items := root.at("policies").list(`a list of names, such as ["fio", "fsfa"]`)
	if len(items) == 0 || len(items) > maxPolicies {
		root.at("policies").refuse(fmt.Sprintf("list from 1 to %d policies, the limit, not %d", maxPolicies, len(items)))
		return
	}
	for _, item := range items {
		name := item.oneOf("policy", known...)
		if slices.Contains(listed, name) {
			item.refuse(fmt.Sprintf("%q is listed twice; remove one", name))
		}
		listed = append(listed, name)
		s.Policies = append(s.Policies, s.readPolicy(variants.at(name), name, kinds))
	}
	for _, name := range variants.names() {
		if !slices.Contains(listed, name) { // a slip in it should not wait to be found
			s.readPolicy(variants.named(name), name, kinds)
		}
	}
	if baseline := root.at("baseline"); baseline.given() {
		if s.Baseline = indexFold(listed, baseline.string()); s.Baseline < 0 {
			baseline.refuse(fmt.Sprintf("%s is not listed in policies; %s", input.Quote(baseline.text), input.Suggest(baseline.text, listed)))
		}
	}
}

func (s *Scenario) readPolicy(f field, name string, kinds []policies.Kind) Policy {
	kindNames := make([]string, len(kinds))
	for i, kind := range kinds {
		kindNames[i] = kind.Name
	}
	f.names()
	kindName := name
	if kind := f.at("kind"); kind.given() {
		kindName = kind.oneOf("kind of policy", kindNames...)
	}
	i := indexFold(kindNames, kindName)
	if i < 0 {
		f.at("kind").refuse("missing; give one of: " + input.List(kindNames))
	}
	if f.err() != nil {
		return Policy{}
	}
	p := Policy{Name: name, Routes: s.readAllowedRoutes(f.at("routes")), kind: kinds[i], settings: f.value}
	asked := &settings{field: f, asked: []string{"kind", "routes"}}
	// A slip in a key is the likelier fault, but only the maker knows the keys.
	asked.field.fault = new(error)
	made := p.kind.Make(asked)
	if f.only(asked.asked); f.err() == nil {
		*f.fault = asked.field.err()
	}
	if f.err() != nil {
		return p
	}
	if every := made.Terms().Every; every != 0 && !(every >= minHeadway && every <= maxNumber) {
		f.at("every").refuse(fmt.Sprintf("must be from %s to %s minutes, not %v", formatNumber(minHeadway), formatNumber(maxNumber), every))
	}
	return p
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

// settings shows a [policy.NAME] table to a policy, and notes which keys it knows.
type settings struct {
	field field
	asked []string
}

func (s *settings) Has(key string) bool {
	if indexFold(s.asked, key) < 0 {
		s.asked = append(s.asked, key)
	}
	return s.field.at(key).given()
}

func (s *settings) Number(key string, fallback float64) float64 {
	if !s.Has(key) {
		return fallback
	}
	return s.field.at(key).finite()
}

func (s *settings) Integer(key string, fallback int) int {
	if !s.Has(key) {
		return fallback
	}
	return s.field.at(key).count(-maxNumber, maxNumber)
}

func (s *settings) Text(key, fallback string) string {
	if !s.Has(key) {
		return fallback
	}
	return s.field.at(key).string()
}

func (s *settings) Bool(key string, fallback bool) bool {
	if !s.Has(key) {
		return fallback
	}
	return s.field.at(key).bool()
}

func (s *settings) Refuse(key, message string) { s.field.at(key).refuse(message) }
