package config

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
)

// A Sweep varies one key.
type Sweep struct {
	Key     string
	Count   int
	Weights []float64 // a prior that sums to 1, or nil

	field  field
	path   []string
	values []*value
	shown  []json.RawMessage // each value, as results give it
}

// studyKeys describe the whole study, so no case or sweep may set them.
var studyKeys = []string{"sweep", "cases", "name", "format", "directory"}

func readSweeps(f field) []Sweep {
	if !f.given() {
		return nil
	}
	items := []field{f}
	if !f.is(tableKind) { // [sweep] is an easy slip for [[sweep]], and can mean nothing else
		items = f.list("[[sweep]] tables")
	}
	if len(items) > maxSweeps {
		f.refuse(fmt.Sprintf("%d sweeps are past the limit of %d; remove some", len(items), maxSweeps))
		return nil
	}
	var sweeps []Sweep
	for _, item := range items {
		s := readSweep(item.only(schema["sweep"]))
		if slices.ContainsFunc(sweeps, func(other Sweep) bool { return strings.EqualFold(other.Key, s.Key) }) {
			item.at("key").refuse(s.Key + " is swept twice; remove one sweep")
		}
		sweeps = append(sweeps, s)
	}
	return sweeps
}

func readSweep(f field) Sweep {
	s := Sweep{field: f, path: readKey(f.at("key"), f.at("key").string())}
	s.Key = overlay{path: s.path}.key()
	switch f.choose(sweepValues) {
	case "values":
		for _, item := range f.at("values").list("a list of values") {
			s.values = append(s.values, item.value)
		}
		if len(s.values) == 0 {
			f.at("values").refuse("is empty; list at least one value")
		} else if len(s.values) > maxPoints {
			f.at("values").refuse(fmt.Sprintf("makes more than the limit of %d points; use fewer values", maxPoints))
			return s
		}
	case "from":
		s.values = readRange(f)
	default:
		f.refuse("has no values; give values = […], or from, to and step")
	}
	s.Count = len(s.values)
	for _, v := range s.values {
		s.shown = append(s.shown, v.json())
	}
	if weights := f.at("weights"); weights.given() {
		s.Weights = readWeights(weights, s.Count)
	}
	return s
}

func readKey(f field, key string) []string {
	path, rest, err := cutKey(key)
	switch {
	case err != nil || rest != "":
		f.refuse(fmt.Sprintf("%s is no key; give names joined by dots, such as noise.relative_sd", input.Quote(key)))
	case indexFold(studyKeys, path[0]) >= 0:
		f.refuse(path[0] + " is the same for the whole study; vary another key")
	}
	return path
}

// readRange counts in decimal, so that 0 to 0.3 by 0.1 ends on 0.3.
func readRange(f field) []*value {
	decimal := func(key string) *big.Rat {
		if f.at(key).is(textKind) {
			f.at(key).refuse(`a range takes numbers; list times of day or dates instead, as values = ["16:00", "17:00"]`)
		}
		r, _ := new(big.Rat).SetString(strconv.FormatFloat(f.at(key).finite(), 'g', -1, 64))
		return r
	}
	next, to, step := decimal("from"), decimal("to"), decimal("step")
	if step.Sign() == 0 {
		f.at("step").refuse("is 0, so the sweep would never end; give the distance between values")
	}
	if f.err() != nil {
		return nil
	}
	steps, _ := to.Quo(to.Sub(to, next), step).Float64()
	steps = math.Floor(steps + 1e-9) // 0.3333333333333334 three times is 1
	switch {
	case steps < 0:
		f.at("step").refuse("leads away from `to`; change its sign")
		return nil
	case steps >= maxPoints:
		f.at("step").refuse(fmt.Sprintf("makes more than the limit of %d points; take a larger step", maxPoints))
		return nil
	}
	values := make([]*value, int(steps)+1)
	for i := range values {
		x, _ := next.Float64()
		values[i] = newNumber(x)
		next.Add(next, step)
	}
	return values
}

func readWeights(f field, count int) []float64 {
	var weights []float64
	total := 0.0
	for _, item := range f.list("a list of numbers") {
		weights = append(weights, item.atLeast(0))
		total += weights[len(weights)-1]
	}
	switch {
	case len(weights) != count:
		f.refuse(fmt.Sprintf("has %d weights for %d values; give one for each", len(weights), count))
	case total == 0:
		f.refuse("are all 0; make at least one positive")
	}
	for i := range weights {
		weights[i] /= total
	}
	return weights
}

// overrides reports whether the sweep would undo any of some keys.
func (s *Sweep) overrides(keys *value) bool {
	within := s.path[:len(s.path)-1]
	table, swept := keys.find(within), newTable()
	swept.put(s.path[len(within)], s.values[0])
	return keys.find(s.path) != nil ||
		table.is(tableKind) && slices.ContainsFunc(displaced(table, swept, within), func(key string) bool { return table.get(key) != nil })
}

// checkName keeps a slip in a swept key from quietly adding a route or an operator.
func (s *Sweep) checkName(doc *value) {
	if len(s.path) < 3 {
		return
	}
	section, named := sectionOf(s.path[:2]), doc.get(s.path[0])
	madeUp := section == "operators.NAME" && doc.get("flights").get("count") != nil // else the flights name their own
	if (section == "routes.NAME" || madeUp) && named.is(tableKind) && len(named.keys) > 0 && named.get(s.path[1]) == nil {
		s.field.at("key").refuse(fmt.Sprintf("unknown %s %s; %s",
			strings.TrimSuffix(section, "s.NAME"), input.Quote(s.path[1]), input.Suggest(s.path[1], named.keys)))
	}
}
