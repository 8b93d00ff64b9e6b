package config

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/desim/desim/internal/draw"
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

// alpha reads a number or distribution for α.
func (f field) alpha() draw.Dist { return f.dist(1, maxNumber, true) }

// submitTime reads a number or distribution for a time in the window.
func (f field) submitTime(window float64) draw.Dist {
	if f.is(numberKind) {
		return draw.Fixed(f.inWindow(window))
	}
	return f.dist(0, window, false)
}

func (f field) inWindow(window float64) float64 {
	time := f.finite()
	if time < 0 || time > window {
		f.refuse(fmt.Sprintf("%s is outside the submission window; give a time from 0 to %s, or change submission.window",
			formatNumber(time), formatNumber(window)))
	}
	return time
}

func (f field) dist(low, high float64, isAlpha bool) draw.Dist {
	if f.is(numberKind) {
		return draw.Fixed(f.between(low, high))
	}
	if !f.want(tableKind, `a number, or a distribution such as { dist = "uniform", min = 1, max = 3 }`) {
		return draw.Fixed(low)
	}
	if !f.at("dist").given() {
		f.only([]string{"dist", "min", "max", "mean", "sd", "mode", "a", "b"})
		f.at("dist").refuse("missing; give one of: " + strings.Join(distNames, ", "))
	}
	name := f.at("dist").oneOf("distribution", distNames...)
	f.only(distKeys(name))
	switch name {
	case "normal", "lognormal", "exponential":
		return f.truncatedDist(name, low, high)
	case "even":
		if !isAlpha {
			f.at("dist").refuse(`"even" is only for alpha; use "uniform"`)
		}
	}
	// Here min and max shape the distribution, so they must be possible values.
	from, to := low, high
	if f.at("min").given() || isAlpha {
		from = f.at("min").between(low, high)
	}
	if f.at("max").given() || isAlpha {
		to = f.at("max").between(low, high)
	}
	return f.boundedDist(name, from, f.ordered(from, to))
}

// ordered returns to, having checked that it is not below from.
func (f field) ordered(from, to float64) float64 {
	if to < from {
		f.refuse(fmt.Sprintf("min (%s) is above max (%s); swap or change them", formatNumber(from), formatNumber(to)))
	}
	return max(from, to)
}

func (f field) boundedDist(name string, from, to float64) draw.Dist {
	var unit draw.Dist
	switch name {
	case "even":
		return Even{from, to}
	case "triangular":
		if mode := f.at("mode").between(from, to); from < to {
			unit = distuv.NewTriangle(0, 1, (mode-from)/(to-from), nil)
		}
	case "beta":
		const least, most = 1e-3, 1e5 // gonum's inverse is unreliable beyond these
		unit = distuv.Beta{Alpha: f.at("a").between(least, most), Beta: f.at("b").between(least, most)}
	}
	switch {
	case from == to:
		return draw.Fixed(from)
	case unit == nil:
		return draw.Uniform{Min: from, Max: to}
	}
	return draw.Scaled{Unit: unit, Min: from, Max: to}
}

func (f field) truncatedDist(name string, from, to float64) draw.Dist {
	if f.at("min").given() {
		from = max(from, f.at("min").signed())
	}
	if f.at("max").given() {
		to = min(to, f.at("max").signed())
	}
	to = f.ordered(from, to)

	var whole draw.Continuous
	var mean float64
	sd := math.NaN()
	switch name {
	case "normal":
		mean, sd = f.at("mean").signed(), f.at("sd").atLeast(0)
		whole = distuv.Normal{Mu: mean, Sigma: sd}
	case "lognormal":
		mean, sd = f.at("mean").positive(), f.at("sd").atLeast(0)
		whole = draw.LogNormal(mean, sd)
	default:
		whole = distuv.Exponential{Rate: 1 / f.at("mean").positive()}
	}
	switch {
	case f.err() != nil || from == to:
		return draw.Fixed(from)
	case sd < 1/maxNumber && mean >= from && mean <= to:
		return draw.Fixed(mean)
	}
	dist, ok := draw.Truncate(whole, from, to)
	if !ok || sd == 0 {
		f.refuse(fmt.Sprintf("next to none of this distribution lies from %s to %s, where its values must be; change its mean or spread",
			formatNumber(from), formatNumber(to)))
	}
	return dist
}
