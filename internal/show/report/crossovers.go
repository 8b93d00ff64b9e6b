package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/desim/desim/internal/read/clock"
	"github.com/desim/desim/internal/show/record"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// overtaking words where b overtakes a: each place in full on one line, or their range over many.
func overtaking(study *results.Study, lines []view.Line, a, b string) []string {
	var crossovers []results.Crossover
	var crossed []*view.Line
	known := 0 // lines of which it can be said whether they cross
	for i := range lines {
		own := slices.DeleteFunc(slices.Clone(lines[i].Crossovers), func(c results.Crossover) bool { return c.A != a || c.B != b })
		if len(own) > 0 {
			crossovers, crossed = append(crossovers, own...), append(crossed, &lines[i])
		}
		if len(own) > 0 || !slices.ContainsFunc(lines[i].Points, view.Failed) {
			known++
		}
	}
	if len(lines) > 1 && len(crossovers) > 1 {
		text := fmt.Sprintf("%s overtakes %s as %s rises, in %d of %d series: %s.",
			b, a, view.TermIn(study, crossovers[0].Key).InProse(), len(crossed), known, crossoverRange(study, crossovers))
		if slices.ContainsFunc(crossovers, func(c results.Crossover) bool { return c.Bracket }) {
			text += " Where no point could be run between the swept values, the place is a straight line's guess."
		}
		return []string{text}
	}
	var sentences []string
	for _, c := range crossovers {
		sentences = append(sentences, crossoverSentence(study, c, crossed[0].Points[0].Baseline))
	}
	return sentences
}

func crossoverRange(study *results.Study, crossovers []results.Crossover) string {
	byPlace := func(a, b results.Crossover) int { return cmp.Compare(a.At, b.At) }
	first, last := slices.MinFunc(crossovers, byPlace), slices.MaxFunc(crossovers, byPlace)
	soonest, latest := place(first, first.At, crossoverDecimals(first)), place(last, last.At, crossoverDecimals(last))
	if soonest == latest {
		return "each at " + soonest
	}
	return fmt.Sprintf("soonest at %s (%s), latest at %s (%s)",
		soonest, view.PlaceInProse(study, first.Case, first.Settings), latest, view.PlaceInProse(study, last.Case, last.Settings))
}

func crossoverSentence(study *results.Study, c results.Crossover, baseline string) string {
	decimals := crossoverDecimals(c)
	text, at, about := fmt.Sprintf("%s overtakes %s as %s rises ", c.B, c.A, view.TermIn(study, c.Key).InProse()), place(c, c.At, decimals), ""
	switch {
	case c.Bracket && c.Low != nil:
		text += fmt.Sprintf("from %s to %s (a bracket: no point could be added between these swept values; a straight line gives %s)",
			sweptValue(c, *c.Low), sweptValue(c, *c.High), at)
	case c.Bracket:
		text += fmt.Sprintf("past about %s (on a straight line between swept values)", at)
	case c.Low != nil:
		low, high := view.Outward(*c.Low, *c.High, decimals)
		text += fmt.Sprintf("past %s (95%% interval %s to %s)", at, place(c, low, decimals), place(c, high, decimals))
	default:
		text += "past " + at
	}
	if c.Bracket {
		about = "about "
	}
	if label := view.PlaceInProse(study, c.Case, c.Settings); label != "" {
		text += " in " + label
	}
	if c.Ratio != nil && baseline != c.A && baseline != c.B { // or the ratio is 1
		text += fmt.Sprintf(", where both cost %s%s times as much as %s", about, fixed(*c.Ratio, 3), baseline)
	}
	return text + "."
}

// place writes a value of a crossover's key.
func place(c results.Crossover, x float64, decimals int) string {
	if view.OnClock(c.Key) {
		return clock.Format(x)
	}
	return fixed(x, decimals)
}

func sweptValue(c results.Crossover, x float64) string {
	return view.Value(results.Setting{Key: c.Key, Value: record.AppendNumber(nil, x)})
}

// crossoverDecimals shows a crossover as finely as it is known.
func crossoverDecimals(c results.Crossover) int {
	if view.OnClock(c.Key) {
		return 0
	}
	size := math.Abs(c.At) / 50
	if c.Low != nil {
		size = view.CrossoverUnit(*c.Low, *c.High)
	}
	return int(min(max(-math.Floor(math.Log10(size)), 0), 9))
}
