package report

import (
	"math"
	"slices"

	"github.com/desim/desim/internal/show/record"
	"github.com/desim/desim/results"
)

// A sheet is a table whose columns are all those that any row has.
type sheet struct {
	columns []sheetColumn
	index   map[sheetColumn]int
	rows    [][]string
	partial bool // some point ran fewer replications than its swept value, as with -only
}

// A sheetColumn is more than its name, since users' names can spell another column's.
type sheetColumn struct {
	name string
	kind columnKind
}

type columnKind int

const (
	figureColumn columnKind = iota
	intervalColumn
	sweptColumn
)

func (s *sheet) startRow(i int, point *results.Point, policy string) {
	s.rows = append(s.rows, make([]string, 0, len(s.columns)))
	s.number("point", float64(i+1))
	s.text("case", point.Case)
	for _, setting := range point.Settings {
		column, cell := sheetColumn{setting.Key, sweptColumn}, setting.Label()
		if _, isNumber := setting.Number(); !isNumber {
			cell = string(record.AppendCell(nil, cell))
		} else if setting.Key == "replications" && !s.partial {
			column.kind = figureColumn // one column serves for both
		}
		s.set(column, cell)
	}
	s.text("policy", policy)
}

func (s *sheet) put(name, cell string) { s.set(sheetColumn{name, figureColumn}, cell) }

func (s *sheet) set(column sheetColumn, cell string) {
	if s.index == nil {
		s.index = map[sheetColumn]int{}
	}
	i, known := s.index[column]
	if !known {
		i = len(s.columns)
		s.index[column], s.columns = i, append(s.columns, column)
	}
	row := &s.rows[len(s.rows)-1]
	for len(*row) <= i {
		*row = append(*row, "")
	}
	(*row)[i] = cell
}

func (s *sheet) text(name, text string)        { s.put(name, string(record.AppendCell(nil, text))) }
func (s *sheet) number(name string, x float64) { s.put(name, string(record.AppendNumber(nil, x))) }

func (s *sheet) estimate(name string, e *results.Estimate) {
	if e == nil {
		e = &results.Estimate{Mean: math.NaN()}
	}
	s.number(name, e.Mean)
	s.set(sheetColumn{name + "_ci95", intervalColumn}, string(record.AppendNumber(nil, orNaN(e.CI95))))
}

// header gives each column a name of its own. Of two that ask for the same, a
// swept key gives way to a figure, and a figure to an interval.
func (s *sheet) header() []string {
	asked := map[string]int{}
	for _, c := range s.columns {
		asked[c.name]++
	}
	var header []string
	for _, c := range s.columns {
		name := c.name
		_, isInterval := s.index[sheetColumn{name, intervalColumn}]
		if c.kind == sweptColumn && asked[name] > 1 || c.kind == figureColumn && isInterval {
			for asked[name] > 0 {
				if c.kind == sweptColumn {
					name = "swept_" + name
				} else {
					name += "_mean"
				}
			}
			asked[name]++
		}
		header = append(header, string(record.AppendCell(nil, name)))
	}
	return header
}

// ranInPart reports whether a point ran another number of replications than was swept.
func ranInPart(point results.Point) bool {
	return point.Failure == nil && slices.ContainsFunc(point.Settings, func(s results.Setting) bool {
		x, _ := s.Number()
		return s.Key == "replications" && x != float64(point.Replications)
	})
}

func (s *sheet) bytes() []byte {
	var out []byte
	for _, row := range slices.Insert(s.rows, 0, s.header()) {
		for i := range s.columns {
			if i > 0 {
				out = append(out, ',')
			}
			if i < len(row) {
				out = append(out, row[i]...)
			}
		}
		out = append(out, '\n')
	}
	return out
}
