package study_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/desim/desim/results"
	"github.com/desim/desim/study"
)

// tester is what testing.T and rapid.T share.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
	Errorf(format string, args ...any)
}

func runWith(t tester, options study.Options, file string, settings ...string) *results.Study {
	t.Helper()
	s, err := study.Load(file, settings...)
	if err != nil {
		t.Fatalf("%v", err)
	}
	found, err := s.Run(context.Background(), options)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return found
}

// run returns the first point.
func run(t tester, file string, settings ...string) *results.Point {
	t.Helper()
	return &runWith(t, study.Options{}, file, settings...).Points[0]
}

func write(t testing.TB, text string) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "s.toml")
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return file
}

func near(t tester, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v ± %v", what, got, want, tolerance)
	}
}

// A row is one assignment, by column.
type row map[string]string

// number reads an empty cell, a closed route's, as +Inf.
func (r row) number(column string) float64 {
	x, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		return math.Inf(1)
	}
	return x
}

func parseRows(t tester, table *bytes.Buffer) []row {
	t.Helper()
	lines, err := csv.NewReader(table).ReadAll()
	if err != nil {
		t.Fatalf("%v", err)
	}
	rows := make([]row, len(lines)-1)
	for i := range rows {
		rows[i] = row{}
		for c, name := range lines[0] {
			rows[i][name] = lines[i+1][c]
		}
	}
	return rows
}

func assignments(t tester, file string, settings ...string) []row {
	t.Helper()
	var table bytes.Buffer
	runWith(t, study.Options{Flights: &table}, file, settings...)
	return parseRows(t, &table)
}
