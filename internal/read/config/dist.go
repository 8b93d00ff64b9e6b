package config

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/tree"
)

// Even spreads α over flights without drawing it: of N flights, the n-th lowest has Nth(n, N).
type Even struct{ Min, Max float64 }

// Nth is the n-th of count values, for n from 1.
func (e Even) Nth(n, count int) float64 { return e.Min + (e.Max-e.Min)*float64(n)/float64(count) }

// Quantile is that of the uniform distribution which the values fill.
func (e Even) Quantile(p float64) float64 { return e.Min + (e.Max-e.Min)*p }

var distNames = []string{"uniform", "normal", "lognormal", "triangular", "beta", "exponential", "even"}

func distKeys(name string) []string {
	keys := []string{"dist", "min", "max"}
	switch strings.ToLower(name) {
	case "normal", "lognormal":
		return append(keys, "mean", "sd")
	case "triangular":
		return append(keys, "mode")
	case "beta":
		return append(keys, "a", "b")
	case "exponential":
		return append(keys, "mean")
	}
	return keys
}

// hasEnds reports whether min and max are a distribution's ends, not optional cuts.
func hasEnds(name string) bool {
	return tree.IndexFold([]string{"uniform", "triangular", "beta"}, strings.TrimSpace(name)) >= 0
}

func readDist(f tree.Field, low, high float64, isAlpha bool) draw.Dist {
	if f.Is(tree.NumberKind) {
		return draw.Fixed(f.Between(low, high))
	}
	if !f.Want(tree.TableKind, `a number, or a distribution such as { dist = "uniform", min = 1, max = 3 }`) {
		return draw.Fixed(low)
	}
	if !f.At("dist").Given() {
		f.Only([]string{"dist", "min", "max", "mean", "sd", "mode", "a", "b"})
		f.At("dist").Refuse("missing; give one of: " + strings.Join(distNames, ", "))
	}
	name := f.At("dist").OneOf("distribution", distNames...)
	f.Only(distKeys(name))
	switch name {
	case "normal", "lognormal", "exponential":
		return readTruncatedDist(f, name, low, high)
	case "even":
		if !isAlpha {
			f.At("dist").Refuse(`"even" is only for alpha; use "uniform"`)
		}
	}
	// Here min and max shape the distribution, so they must be possible values.
	from, to := low, high
	if f.At("min").Given() || isAlpha {
		from = f.At("min").Between(low, high)
	}
	if f.At("max").Given() || isAlpha {
		to = f.At("max").Between(low, high)
	}
	return readBoundedDist(f, name, from, checkOrder(f, from, to))
}

// checkOrder returns to, having checked that it is not below from.
func checkOrder(f tree.Field, from, to float64) float64 {
	if to < from {
		f.Refuse(fmt.Sprintf("min (%s) is above max (%s); swap or change them", tree.FormatNumber(from), tree.FormatNumber(to)))
	}
	return max(from, to)
}

func readBoundedDist(f tree.Field, name string, from, to float64) draw.Dist {
	var unit draw.Dist
	switch name {
	case "even":
		return Even{from, to}
	case "triangular":
		if mode := f.At("mode").Between(from, to); from < to {
			unit = distuv.NewTriangle(0, 1, (mode-from)/(to-from), nil)
		}
	case "beta":
		const least, most = 1e-3, 1e5 // gonum's inverse is unreliable beyond these
		unit = distuv.Beta{Alpha: f.At("a").Between(least, most), Beta: f.At("b").Between(least, most)}
	}
	switch {
	case from == to:
		return draw.Fixed(from)
	case unit == nil:
		return draw.Uniform{Min: from, Max: to}
	}
	return draw.Scaled{Unit: unit, Min: from, Max: to}
}

func readTruncatedDist(f tree.Field, name string, from, to float64) draw.Dist {
	if f.At("min").Given() {
		from = max(from, f.At("min").Signed())
	}
	if f.At("max").Given() {
		to = min(to, f.At("max").Signed())
	}
	to = checkOrder(f, from, to)

	var whole draw.Continuous
	var mean float64
	sd := math.NaN()
	switch name {
	case "normal":
		mean, sd = f.At("mean").Signed(), f.At("sd").AtLeast(0)
		whole = distuv.Normal{Mu: mean, Sigma: sd}
	case "lognormal":
		mean, sd = f.At("mean").Positive(), f.At("sd").AtLeast(0)
		whole = draw.LogNormal(mean, sd)
	default:
		whole = distuv.Exponential{Rate: 1 / f.At("mean").Positive()}
	}
	switch {
	case f.Err() != nil || from == to:
		return draw.Fixed(from)
	case sd < 1/tree.MaxNumber && mean >= from && mean <= to:
		return draw.Fixed(mean)
	}
	dist, ok := draw.Truncate(whole, from, to)
	if !ok || sd == 0 {
		f.Refuse(fmt.Sprintf("next to none of this distribution lies from %s to %s, where its values must be; change its mean or spread",
			tree.FormatNumber(from), tree.FormatNumber(to)))
	}
	return dist
}

// ReplacesDist is a scenario's [tree.Schema.Replaces]. A distribution that comes
// with parameters replaces another whole; a bare name keeps those that it takes.
func ReplacesDist(base, top *tree.Value) (keys []string, replaced bool) {
	dist := top.Get("dist")
	if dist == nil || base.Get("dist") == nil {
		return nil, false
	}
	if len(top.Keys()) > 1 {
		return base.Keys(), true
	}
	kept := distKeys(dist.Raw())
	return slices.DeleteFunc(slices.Clone(base.Keys()), func(key string) bool { return tree.IndexFold(kept, key) >= 0 }), true
}
