package schedule

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
)

// otherNaming counts the rows that a filter on airports cannot judge, since they name theirs
// by BTS's number and the filter by code, or the other way round. Kaggle's 2015 file has both.
type otherNaming struct {
	byNumber bool // the filter's own way
	rows     int
	names    map[string]int
}

func isAirportNumber(text string) bool {
	return len(text) >= len("10397") && strings.Trim(text, "0123456789.") == ""
}

// newOtherNaming returns nil unless the filter is on airports, and names them one way only.
func newOtherNaming(f *filter) *otherNaming {
	byNumber := isAirportNumber(f.values[0])
	if !f.column.HasKnownName(slices.Concat(arrivals.airportHeaders, departures.airportHeaders)) ||
		slices.ContainsFunc(f.values, func(v string) bool { return isAirportNumber(v) != byNumber }) {
		return nil
	}
	return &otherNaming{byNumber: byNumber, names: make(map[string]int)}
}

func (o *otherNaming) applies(text string) bool {
	return o != nil && isAirportNumber(text) != o.byNumber && text != "" && len(text) <= maxNameBytes
}

func (o *otherNaming) note(text string) {
	o.rows++
	if len(o.names) < maxSamples || o.names[text] > 0 {
		o.names[strings.Clone(text)]++
	}
}

// caution names the commonest first. It is empty if there are none.
func (o *otherNaming) caution(f *filter) string {
	if o == nil || o.rows == 0 {
		return ""
	}
	names := slices.SortedFunc(maps.Keys(o.names), func(a, b string) int { return cmp.Or(o.names[b]-o.names[a], cmp.Compare(a, b)) })
	way := "number"
	if o.byNumber {
		way = "code"
	}
	return fmt.Sprintf("%s is a %s in %s left out (%s): if one of those is your airport, list both its names, as in %s = [%s, %s]",
		f.column.Name, way, count(o.rows, "row"), input.ListQuoted(names), f.key, input.Quote(f.values[0]), strings.ToUpper(way))
}
