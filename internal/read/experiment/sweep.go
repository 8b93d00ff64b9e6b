package experiment

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/tree"
)

// A Sweep varies one key.
type Sweep struct {
	Key     string
	Count   int
	Weights []float64 // a prior that sums to 1, or nil

	field  tree.Field
	path   []string
	values []*tree.Value
	shown  []json.RawMessage // each value, as results give it
}

const maxSweeps = 32

var (
	sweepValues = tree.Group{{Key: "values"}, {Key: "from", With: []string{"to", "step"}}}
	sweepTable  = &tree.Table{
		Path:         "sweep",
		Keys:         slices.Concat([]string{"key"}, sweepValues.AllKeys(), []string{"weights"}),
		Alternatives: []tree.Group{sweepValues},
	}
)

// studyKeys describe the whole study, so no case or sweep may set them.
var studyKeys = []string{"sweep", "cases", "name", "format", "directory", "cost_unit", "labels"}

func readSweeps(f tree.Field) []Sweep {
	if !f.Given() {
		return nil
	}
	items := []tree.Field{f}
	if !f.Is(tree.TableKind) { // [sweep] is an easy slip for [[sweep]], and can mean nothing else
		items = f.List("[[sweep]] tables")
	}
	if len(items) > maxSweeps {
		f.Refuse(fmt.Sprintf("%d sweeps are past the limit of %d; remove some", len(items), maxSweeps))
		return nil
	}
	var sweeps []Sweep
	for _, item := range items {
		s := readSweep(item.Only(sweepTable.Keys))
		if slices.ContainsFunc(sweeps, func(other Sweep) bool { return strings.EqualFold(other.Key, s.Key) }) {
			item.At("key").Refuse(s.Key + " is swept twice; remove one sweep")
		}
		sweeps = append(sweeps, s)
	}
	return sweeps
}

func readSweep(f tree.Field) Sweep {
	s := Sweep{field: f, path: readKey(f.At("key"), f.At("key").Text())}
	s.Key = tree.Key(s.path)
	switch f.Choose(sweepValues) {
	case "values":
		if values := f.At("values"); values.Want(tree.ListKind, "a list of values") {
			s.values = values.Items()
		}
		if len(s.values) == 0 {
			f.At("values").Refuse("is empty; list at least one value")
		} else if len(s.values) > maxPoints {
			f.At("values").Refuse(fmt.Sprintf("makes more than the limit of %d points; use fewer values", maxPoints))
			return s
		}
	case "from":
		s.values = readRange(f)
	default:
		f.Refuse("has no values; give values = […], or from, to and step")
	}
	s.Count = len(s.values)
	for _, v := range s.values {
		s.shown = append(s.shown, v.JSON())
	}
	if weights := f.At("weights"); weights.Given() {
		s.Weights = readWeights(weights, s.Count)
	}
	return s
}

func readKey(f tree.Field, key string) []string {
	path, rest, err := tree.CutKey(key)
	switch {
	case err != nil || rest != "":
		f.Refuse(fmt.Sprintf("%s is no key; give names joined by dots, such as noise.relative_sd", input.Quote(key)))
	case tree.IndexFold(studyKeys, path[0]) >= 0:
		f.Refuse(path[0] + " is the same for the whole study; vary another key")
	}
	return path
}

// readRange counts in decimal, so that 0 to 0.3 by 0.1 ends on 0.3.
func readRange(f tree.Field) []*tree.Value {
	decimal := func(key string) *big.Rat {
		if f.At(key).Is(tree.TextKind) {
			f.At(key).Refuse(`a range takes numbers; list times of day or dates instead, as values = ["16:00", "17:00"]`)
		}
		r, _ := new(big.Rat).SetString(strconv.FormatFloat(f.At(key).Finite(), 'g', -1, 64))
		return r
	}
	next, to, step := decimal("from"), decimal("to"), decimal("step")
	if step.Sign() == 0 {
		f.At("step").Refuse("is 0, so the sweep would never end; give the distance between values")
	}
	if f.Err() != nil {
		return nil
	}
	steps, _ := to.Quo(to.Sub(to, next), step).Float64()
	steps = math.Floor(steps + 1e-9) // 0.3333333333333334 three times is 1
	switch {
	case steps < 0:
		f.At("step").Refuse("leads away from `to`; change its sign")
		return nil
	case steps >= maxPoints:
		f.At("step").Refuse(fmt.Sprintf("makes more than the limit of %d points; take a larger step", maxPoints))
		return nil
	}
	values := make([]*tree.Value, int(steps)+1)
	for i := range values {
		x, _ := next.Float64()
		values[i] = tree.NewNumber(x)
		next.Add(next, step)
	}
	return values
}

func readWeights(f tree.Field, count int) []float64 {
	var weights []float64
	total := 0.0
	for _, item := range f.List("a list of numbers") {
		weights = append(weights, item.AtLeast(0))
		total += weights[len(weights)-1]
	}
	switch {
	case len(weights) != count:
		f.Refuse(fmt.Sprintf("has %d weights for %d values; give one for each", len(weights), count))
	case total == 0:
		f.Refuse("are all 0; make at least one positive")
	}
	for i := range weights {
		weights[i] /= total
	}
	return weights
}

// overrides reports whether the sweep would undo any of some keys.
func (s *Sweep) overrides(keys *tree.Value) bool {
	within := s.path[:len(s.path)-1]
	table, swept := keys.Find(within), tree.NewTable()
	swept.Put(s.path[len(within)], s.values[0])
	return keys.Find(s.path) != nil ||
		table.Is(tree.TableKind) && slices.ContainsFunc(schema.Displaced(table, swept, within), func(key string) bool { return table.Get(key) != nil })
}

// checkName keeps a slip in a swept key from quietly adding a route or an operator.
func (s *Sweep) checkName(doc *tree.Value) {
	if len(s.path) < 3 {
		return
	}
	section, named := schema.TableAt(s.path[:2]), doc.Get(s.path[0])
	madeUp := section == config.OperatorTable && doc.Get("flights").Get("count") != nil // else the flights name their own
	if (section == config.RouteTable || madeUp) && named.Is(tree.TableKind) && len(named.Keys()) > 0 && named.Get(s.path[1]) == nil {
		s.field.At("key").Refuse(fmt.Sprintf("unknown %s %s; %s",
			strings.TrimSuffix(section.Path, "s.NAME"), input.Quote(s.path[1]), input.Suggest(s.path[1], named.Keys())))
	}
}
