package rows

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
)

// A Header is the row that names the columns.
type Header struct {
	Names []string
	Line  int

	isNumbered bool // the table has none: Names are 1, 2, 3, and Line is that of its first row
	isGuess    bool // it may be a flight whose time is unreadable
}

// A Column is a named place in each row. The zero column is one the file lacks.
type Column struct {
	Name  string
	Index int
}

// Exists reports whether the file has the column.
func (c Column) Exists() bool { return c.Name != "" }

// HasKnownName reports whether the column has one of a publisher's names, as FindKnown matches them.
func (c Column) HasKnownName(known []string) bool {
	return slices.ContainsFunc(known, func(name string) bool { return nameKey(name) == nameKey(c.Name) })
}

func newHeader(cells []string, line int) Header {
	names := make([]string, len(cells))
	for i, text := range cells {
		names[i] = cell.Normalize(text)
	}
	return Header{Names: names, Line: line}
}

// Find returns the column of that name, if there is one.
func (h Header) Find(name string) (Column, error) {
	var found Column
	name = cell.Fold(name)
	for i, candidate := range h.Names {
		if cell.Fold(candidate) != name {
			continue
		}
		if found.Exists() {
			return Column{}, fmt.Errorf("row %d: columns %d and %d are both named %s; rename or remove one",
				h.Line, found.Index+1, i+1, input.Quote(found.Name))
		}
		found = Column{candidate, i}
	}
	return found, nil
}

// FindKnown returns the column with the first of a publisher's names that the header has.
// They match without what stands between their words, so FlightDate is also FLIGHT_DATE.
func (h Header) FindKnown(known []string) (Column, error) {
	for _, want := range known {
		want = nameKey(want)
		if i := slices.IndexFunc(h.Names, func(name string) bool { return nameKey(name) == want }); i >= 0 {
			return h.Find(h.Names[i])
		}
	}
	return Column{}, nil
}

func (h Header) filled() []string {
	return slices.DeleteFunc(slices.Clone(h.Names), func(name string) bool { return name == "" })
}

// Describe lists the columns for a message, as `row 1: "id", "time"`.
func (h Header) Describe() string {
	if h.isNumbered {
		return fmt.Sprintf("row %d, whose columns have no header and are numbered 1 to %d", h.Line, len(h.Names))
	}
	return fmt.Sprintf("row %d: %s", h.Line, input.ListQuoted(h.filled()))
}

// Require returns the column that a scenario key names, or else numbers from 1.
func (h Header) Require(name, key string) (Column, error) {
	found, err := h.Find(name)
	if err != nil || found.Exists() {
		return found, err
	}
	number, err := strconv.Atoi(name)
	if err == nil && number >= 1 && number <= len(h.Names) {
		return Column{cmp.Or(h.Names[number-1], name), number - 1}, nil
	}
	mend := "name one of those in"
	if near, ok := input.Nearest(name, h.filled()); ok && err != nil {
		mend = fmt.Sprintf("did you mean %s? Found in", input.Quote(near))
	}
	hint := ""
	if err != nil && !h.isNumbered && h.looksLikeAFlight() {
		hint = ". If the file has no header, give its columns by number, as in columns = { id = 1, scheduled = 4 }"
	}
	return Column{}, fmt.Errorf("%s: there is no column %s; %s %s%s", key, input.Quote(name), mend, h.Describe(), hint)
}

func (h Header) looksLikeAFlight() bool {
	return slices.ContainsFunc(strings.Fields(strings.Join(h.Names, " ")), isDatum)
}

// nameKey folds a name and drops what stands between its words.
func nameKey(name string) string { return wordGaps.Replace(cell.Fold(name)) }

var wordGaps = strings.NewReplacer("_", "", " ", "", ".", "", "-", "")
