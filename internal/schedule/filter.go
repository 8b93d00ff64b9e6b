package schedule

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
)

// maxSamples bounds the values that a filter remembers for its error message.
const maxSamples = 1000

// A filter keeps the rows that have one of some values in one column.
type filter struct {
	key    string // in the scenario
	column column
	values []string
	wanted map[string]bool // the matchKey of each value

	kept, leftOut int
	samples       map[string]bool // values seen while no row was kept
}

// newFilters returns the filters in a fixed order, so that messages do not vary.
func newFilters(where map[string][]string, h header) ([]*filter, error) {
	var filters []*filter
	for _, name := range slices.Sorted(maps.Keys(where)) {
		f := &filter{
			key:     "flights.where." + tidy(name),
			values:  where[name],
			wanted:  make(map[string]bool),
			samples: make(map[string]bool),
		}
		if len(f.values) == 0 {
			return nil, fmt.Errorf("%s: the list is empty; give a value to keep", f.key)
		}
		var err error
		if f.column, err = h.require(name, f.key); err != nil {
			return nil, err
		}
		for _, value := range f.values {
			f.wanted[matchKey(value)] = true
		}
		filters = append(filters, f)
	}
	return filters, nil
}

// matchKey gives equal values the same form: "ord" and "ORD", or "07" and "7.00".
func matchKey(text string) string {
	const exactDigits = 15 // longer codes would collide as floats
	text = fold(text)
	if len(strings.Trim(text, "0.,")) <= exactDigits {
		if number, ok := plainNumber(text); ok {
			return strconv.FormatFloat(number+0, 'g', -1, 64) // adding 0 turns -0 into 0
		}
	}
	return text
}

func (f *filter) keeps(r *row) bool {
	if f.wanted[r.key(f.column)] {
		f.kept++
		return true
	}
	f.leftOut++
	if f.kept == 0 && len(f.samples) < maxSamples {
		if text := r.cell(f.column).text; len(text) <= maxNameBytes && !f.samples[text] {
			f.samples[strings.Clone(text)] = true
		}
	}
	return false
}

// noMatch explains a filter that kept none of the rows that the earlier ones let through.
func (f *filter) noMatch(earlier []*filter) error {
	among := ""
	if len(earlier) > 0 {
		keys := make([]string, len(earlier))
		for i, e := range earlier {
			keys[i] = e.key
		}
		among = " kept by " + strings.Join(keys, " and ")
	}
	found := slices.Sorted(maps.Keys(f.samples))
	mend := "the column has"
	if len(found) == maxSamples {
		mend = "the column's first rows have"
	}
	if near, ok := input.Nearest(f.values[0], found); ok && len(found) > 1 {
		mend = fmt.Sprintf("the nearest is %s, and %s", input.Quote(near), mend)
	}
	return fmt.Errorf("%s: no row%s has %s; %s %s", f.key, among, f.describeValues(), mend, listQuoted(found))
}

func (f *filter) describeValues() string {
	if len(f.values) == 1 {
		return input.Quote(f.values[0])
	}
	return "one of " + listQuoted(f.values)
}
