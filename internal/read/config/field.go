package config

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/clock"
)

// A keyError says what is wrong with one key, and how to mend it.
type keyError struct{ key, problem string }

func (e *keyError) Error() string { return e.key + ": " + e.problem }

func (e *keyError) under(parent string) *keyError {
	return &keyError{quoteKey(parent) + "." + e.key, e.problem}
}

// A field is a place in a document, which may be empty. Reading one never
// fails: it gives a harmless value and keeps the first fault, so that the code
// that reads a scenario is a plain list of its keys.
type field struct {
	*value
	path  string
	fault *error
}

func rootField(doc *value) field { return field{value: doc, fault: new(error)} }

func (f field) err() error  { return *f.fault }
func (f field) given() bool { return f.value != nil }

func (f field) refuse(problem string) {
	if *f.fault == nil {
		*f.fault = &keyError{f.path, problem}
	}
}

func (f field) at(key string) field { return field{f.get(key), join(f.path, key), f.fault} }

func (f field) item(i int) field { return field{f.items[i], joinItem(f.path, i), f.fault} }

// or fills an empty field with a number.
func (f field) or(fallback float64) field {
	if !f.given() {
		f.value = newNumber(fallback)
	}
	return f
}

// want reports whether the field holds the kind, and refuses anything else.
func (f field) want(k kind, wanted string) bool {
	if !f.given() {
		f.refuse("missing; give " + wanted)
	} else if f.kind != k {
		hint := ""
		if _, err := strconv.ParseFloat(f.text, 64); err == nil && f.is(textKind) {
			hint = "; a number takes no quotes"
		}
		f.refuse(fmt.Sprintf("expected %s, found %s%s", wanted, f.describe(), hint))
	}
	return f.is(k)
}

// names lists the keys of an optional table.
func (f field) names() []string {
	if !f.given() || !f.want(tableKind, "a table of keys, such as ["+f.path+"]") {
		return nil
	}
	return f.keys
}

// only refuses any key of an optional table but the allowed ones.
func (f field) only(allowed []string) field {
	for _, key := range f.names() {
		if f.err() == nil && indexFold(allowed, key) < 0 {
			f.at(key).refuse("unknown key; " + mendKey(key, allowed))
		}
	}
	return f
}

// choose returns the key by which a table picks one of a group, or "".
func (f field) choose(g group) string {
	chosen := ""
	for _, choice := range g {
		if !f.chooses(choice[0]) {
			continue
		}
		if chosen != "" {
			f.at(choice[0]).refuse(fmt.Sprintf("%s and %s are alternatives; keep one of them", chosen, choice[0]))
		}
		chosen = choice[0]
	}
	for _, choice := range g {
		for _, key := range choice[1:] {
			if f.at(key).given() && chosen != choice[0] {
				f.at(key).refuse(fmt.Sprintf("goes only with %s; remove it, or give that", join(f.path, choice[0])))
			}
		}
	}
	return chosen
}

func (f field) list(wanted string) []field {
	if !f.want(listKind, wanted) {
		return nil
	}
	items := make([]field, len(f.items))
	for i := range items {
		items[i] = f.item(i)
	}
	return items
}

func (f field) finite() float64 {
	if !f.want(numberKind, "a number") {
		return 1
	}
	if math.IsNaN(f.number) || math.IsInf(f.number, 0) {
		f.refuse(fmt.Sprintf("%s is not allowed; give a finite number", f.inline()))
		return 1
	}
	return f.number
}

func (f field) between(low, high float64) float64 {
	x := f.finite()
	switch {
	case x >= low && x <= high:
		return x
	case f.err() != nil:
	case x > maxNumber || x < -maxNumber && low == -maxNumber:
		f.refuse(fmt.Sprintf("%s is past the limit; give a number from %s to %s", f.inline(), formatNumber(low), formatNumber(high)))
	case high == maxNumber:
		f.refuse(fmt.Sprintf("must be at least %s, not %s", formatNumber(low), f.inline()))
	default:
		f.refuse(fmt.Sprintf("must be from %s to %s, not %s", formatNumber(low), formatNumber(high), f.inline()))
	}
	return high
}

func (f field) atLeast(low float64) float64 { return f.between(low, maxNumber) }
func (f field) signed() float64             { return f.atLeast(-maxNumber) }

func (f field) positive() float64 {
	if f.finite() <= 0 {
		f.refuse("must be above 0, not " + f.inline())
	}
	return f.atLeast(1 / maxNumber)
}

// whole reads an integer, which may be written as 30.0 or 1e4.
func (f field) whole(low, high int64) int64 {
	if !f.want(numberKind, "a whole number") {
		return low
	}
	x := f.finite()
	n, err := strconv.ParseInt(f.text, 10, 64)
	if err != nil {
		n = int64(max(min(x, 1<<62), -1<<62))
	}
	switch {
	case x != math.Trunc(x):
		f.refuse("expected a whole number, found " + f.inline())
	case n < low:
		f.refuse(fmt.Sprintf("must be at least %d, not %s", low, f.inline()))
	case n > high || float64(n) != x:
		f.refuse(fmt.Sprintf("%s is past the limit of %d; give a smaller number", f.inline(), high))
	default:
		return n
	}
	return low
}

func (f field) count(low, high int) int { return int(f.whole(int64(low), int64(high))) }

func (f field) string() string {
	if !f.want(textKind, "text in quotes") {
		return ""
	}
	return f.text
}

// label reads a name, which may be written as a number.
func (f field) label() string {
	if f.is(numberKind) {
		f.finite()
		return f.inline()
	}
	return f.string()
}

func (f field) bool() bool { return f.want(boolKind, "true or false") && f.flag }

// oneOf reads one of some words, in any letter case, and returns it as listed.
func (f field) oneOf(what string, words ...string) string {
	text := strings.TrimSpace(f.string())
	i := indexFold(words, text)
	if i < 0 {
		f.refuse(fmt.Sprintf("unknown %s %s; %s", what, input.Quote(text), input.Suggest(text, words)))
		return ""
	}
	return words[i]
}

// timeOfDay reads minutes, or a clock time, which it reports through clocked.
func (f field) timeOfDay(clocked *bool) float64 {
	if f.is(numberKind) {
		return f.atLeast(0)
	}
	const wanted = `minutes, or a time of day such as "14:05"`
	if !f.want(textKind, wanted) {
		return 0
	}
	minutes, ok := clock.Parse(f.text)
	if !ok {
		f.refuse(fmt.Sprintf("expected %s, found %s", wanted, f.describe()))
	}
	*clocked = true
	return minutes
}

// named is the table under a name that the user chose.
func (f field) named(name string) field {
	if strings.TrimSpace(name) == "" {
		f.at(name).refuse("the name is empty; give it one")
	}
	return f.at(name)
}
