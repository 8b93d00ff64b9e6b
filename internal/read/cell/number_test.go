package cell_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/cell"
)

// A reader is a NumberReader or a TimeReader.
type reader interface {
	Read(cell.Cell) (float64, error)
	Check() error
}

// readColumn reads cells that have bars between them, as rows 2 and on of a column "x".
func readColumn(r reader, cells string) ([]float64, error) {
	var values []float64
	for i, text := range strings.Split(cells, "|") {
		value, err := r.Read(cell.Cell{Text: text, Line: i + 2, Column: "x"})
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, r.Check()
}

func wantValues(t *testing.T, r reader, cells string, want []float64) {
	t.Helper()
	if got, err := readColumn(r, cells); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func wantRefusal(t *testing.T, r reader, cells, want string) {
	t.Helper()
	if _, err := readColumn(r, cells); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s: got %v; want an error that says: %s", cells, err, want)
	}
}

func TestNumbers(t *testing.T) {
	tests := []struct {
		name      string
		usualMark byte
		cells     string
		want      []float64
	}{
		{"the usual point", '.', "1.125|1e3|−2", []float64{1.125, 1000, -2}},
		{"the usual comma", ',', "1,125", []float64{1.125}},
		{"another cell settles the point", ',', "1.125|2.5", []float64{1.125, 2.5}},
		{"another cell settles the comma", '.', "1,125|2,5", []float64{1.125, 2.5}},
		{"thousands in English", '.', "1,200.5|1,000,000", []float64{1200.5, 1e6}},
		{"thousands in German and French", ',', "1.200,5|1\u00A0500", []float64{1200.5, 1500}},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) { wantValues(t, cell.NewNumberReader(tt.usualMark), tt.cells, tt.want) })
	}
}

func TestRefusesNumbers(t *testing.T) {
	for cells, want := range map[string]string{
		"nan":           `row 2, column "x": "nan" is not a number`,
		"0x1p2":         "is not a number",
		"-2e9":          "limit of ±1e9",
		"1e999":         "limit of ±1e9",
		"1,500|2.5":     "decimals or thousands",
		"1.500|2.5|2,5": "decimals or thousands",
	} {
		wantRefusal(t, cell.NewNumberReader(','), cells, want)
	}
}
