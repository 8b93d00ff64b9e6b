package schedule

import (
	"fmt"
	"slices"

	"github.com/desim/desim/internal/input"
)

// A header is the row that names the columns.
type header struct {
	names []string
	line  int
}

// A column is a named place in each row. The zero column is one the file lacks.
type column struct {
	name  string
	index int
}

func (c column) exists() bool { return c.name != "" }

func newHeader(cells []string, line int) header {
	names := make([]string, len(cells))
	for i, cell := range cells {
		names[i] = tidy(cell)
	}
	return header{names, line}
}

// find returns the column of that name, if there is one.
func (h header) find(name string) (column, error) {
	var found column
	name = fold(name)
	for i, candidate := range h.names {
		if fold(candidate) != name {
			continue
		}
		if found.exists() {
			return column{}, fmt.Errorf("row %d: columns %d and %d are both named %s; rename or remove one",
				h.line, found.index+1, i+1, input.Quote(found.name))
		}
		found = column{candidate, i}
	}
	return found, nil
}

// findKnown returns the column with the first of a publisher's names that the header has.
func (h header) findKnown(known []string) (column, error) {
	for _, want := range known {
		want = squash(want)
		if i := slices.IndexFunc(h.names, func(name string) bool { return squash(name) == want }); i >= 0 {
			return h.find(h.names[i])
		}
	}
	return column{}, nil
}

func (h header) filled() []string {
	return slices.DeleteFunc(slices.Clone(h.names), func(name string) bool { return name == "" })
}

// require returns the column that a scenario key names.
func (h header) require(name, key string) (column, error) {
	found, err := h.find(name)
	if err != nil || found.exists() {
		return found, err
	}
	names := h.filled()
	mend := "name one of those in"
	if near, ok := input.Nearest(name, names); ok {
		mend = fmt.Sprintf("did you mean %s? Found in", input.Quote(near))
	}
	return column{}, fmt.Errorf("%s: there is no column %s; %s row %d: %s", key, input.Quote(name), mend, h.line, listQuoted(names))
}

// listQuoted lists text from the file, which may be long or hold anything.
func listQuoted(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = input.Quote(text)
	}
	return input.List(quoted)
}
