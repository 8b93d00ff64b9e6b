package schedule

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/rows"
)

// maxSamples bounds the values that a filter remembers for its error message.
const maxSamples = 1000

// A filter keeps the rows that have one of some values in one column.
type filter struct {
	key    string // in the scenario
	column rows.Column
	values []string
	wanted []string // the cell.MatchKey of each value

	kept, leftOut int
	samples       map[string]bool // values seen while no row was kept
	naming        *otherNaming
}

// newFilters returns the filters in a fixed order, so that messages do not vary.
func newFilters(query Query, h rows.Header) ([]*filter, error) {
	var filters []*filter
	if code, end := query.airport(); code != "" {
		f, err := end.airportFilter(append([]string{code}, query.OtherCodes...), h)
		if err != nil {
			return nil, err
		}
		filters = append(filters, f)
	}
	for _, name := range slices.Sorted(maps.Keys(query.Where)) {
		key := "flights.where." + cell.Normalize(name)
		if len(query.Where[name]) == 0 {
			return nil, fmt.Errorf("%s: the list is empty; give a value to keep", key)
		}
		c, err := h.Require(name, key)
		if err != nil {
			return nil, err
		}
		filters = append(filters, newFilter(key, c, query.Where[name]))
	}
	return filters, nil
}

func newFilter(key string, c rows.Column, values []string) *filter {
	f := &filter{key: key, column: c, values: values, samples: make(map[string]bool)}
	for _, value := range values {
		f.wanted = append(f.wanted, cell.MatchKey(value))
	}
	f.naming = newOtherNaming(f)
	return f
}

// keeps also says whether a row left out is worth a second look. Nearly every row
// of a month is left out, so that goes by the first letters alone.
func (f *filter) keeps(r *rows.Row) (kept, odd bool) {
	key := r.Key(f.column)
	if slices.Contains(f.wanted, key) {
		f.kept++
		return true, false
	}
	f.leftOut++
	if f.kept == 0 && len(f.samples) < maxSamples {
		if text := r.Cell(f.column).Text; len(text) <= maxNameBytes && !f.samples[text] {
			f.samples[strings.Clone(text)] = true
		}
	}
	return false, key != "" && (key[0] == '#' || strings.HasPrefix(key, "ERR:") || f.naming != nil && f.naming.byNumber != (key[0] <= '9'))
}

// noMatch explains a filter that kept none of the rows that the earlier ones let through.
func (f *filter) noMatch(earlier []*filter) error {
	found := slices.Sorted(maps.Keys(f.samples))
	mend := "the column has"
	if len(found) == maxSamples {
		mend = "the column's first rows have"
	}
	if near, ok := input.Nearest(f.values[0], found); ok && len(found) > 1 {
		mend = fmt.Sprintf("the nearest is %s, and %s", input.Quote(near), mend)
	}
	return fmt.Errorf("%s: no row%s has %s; %s %s", f.key, keptBy(earlier), f.describeValues(), mend, input.ListQuoted(found))
}

// keptBy names some filters, to follow a noun.
func keptBy(filters []*filter) string {
	if len(filters) == 0 {
		return ""
	}
	keys := make([]string, len(filters))
	for i, f := range filters {
		keys[i] = f.key
	}
	return " kept by " + strings.Join(keys, " and ")
}

func (f *filter) describeValues() string {
	if len(f.values) == 1 {
		return input.Quote(f.values[0])
	}
	return "one of " + input.ListQuoted(f.values)
}
