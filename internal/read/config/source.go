package config

import (
	"fmt"
	"math"
	"strings"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/schedule"
	"github.com/desim/desim/internal/read/tree"
)

// A source is flights from a list or a file, read once for all points that use them.
type source struct {
	flights   []Flight // Operator indexes operators; Costs go by costNames
	operators []string // "" for flights that name none
	costNames []string // of the routes that Costs are for
	clock     bool

	file            string
	query           schedule.Query
	digest, summary string
	reading         string          // a digest of the flights as they were read
	lastSubmit      schedule.Flight // the file's row with the latest submit

	operatorIndex map[string]int // by name in lower case
	selections    map[string]*selection
}

func (rd *Reader) source(key sourceKey) (src *source, isNew bool) {
	if src := rd.sourceOf[key]; src != nil {
		return src, false
	}
	src = &source{operatorIndex: map[string]int{}, selections: map[string]*selection{}}
	rd.sourceOf[key], rd.sources = src, append(rd.sources, src)
	return src, true
}

func (src *source) operator(name string) int {
	i, known := src.operatorIndex[strings.ToLower(name)]
	if !known {
		i = len(src.operators)
		src.operatorIndex[strings.ToLower(name)], src.operators = i, append(src.operators, name)
	}
	return i
}

func (rd *Reader) fileSource(s *Scenario, f tree.Field) *source {
	if f.At("file").Text() == "" {
		f.At("file").Refuse("is empty; give the schedule's path")
	}
	file, query := rd.Locate(f.At("file")), readQuery(f)
	for _, key := range dayTraitKeys {
		s.givenForDay(f.At("columns").At(key))
	}
	query.Elapsed = s.Day != nil && query.Arrivals != "" && !f.At("en_route").Given()
	src, _ := rd.source(sourceKey{terms: fmt.Sprintf("%q %#v", file, query)})
	src.file, src.query = file, query
	return src
}

// ReadFiles reads each schedule file once, for all that is asked of it.
func (rd *Reader) ReadFiles() error {
	var files []string
	byFile := map[string][]*source{}
	for _, src := range rd.sources {
		if src.file == "" {
			continue
		}
		if byFile[src.file] == nil {
			files = append(files, src.file)
		}
		byFile[src.file] = append(byFile[src.file], src)
	}
	for _, file := range files {
		var queries []schedule.Query
		for _, src := range byFile[file] {
			queries = append(queries, src.query)
		}
		schedules, err := schedule.Read(file, queries)
		if err != nil {
			return fmt.Errorf("flights.file: %w", err)
		}
		for i, src := range byFile[file] {
			src.fill(&schedules[i])
			schedules[i].Flights = nil // so that they are not held twice
		}
	}
	return nil
}

func (src *source) fill(read *schedule.Schedule) {
	src.costNames, src.clock, src.digest, src.summary = read.CostRoutes, read.Clock, read.Digest, read.Summary
	src.reading = digestFlights(read)
	src.flights = make([]Flight, len(read.Flights))
	for i, row := range read.Flights {
		src.flights[i] = Flight{
			ID: row.ID, Operator: src.operator(row.Operator), Scheduled: row.Scheduled,
			Traits: rowTraits(&read.Flights[i]), Submit: fixedIfGiven(row.Submit), Costs: row.Costs, Elapsed: row.Elapsed,
		}
		if src.query.Rotations {
			src.flights[i].row = &read.Flights[i]
		}
		if row.Submit > src.lastSubmit.Submit {
			src.lastSubmit = row
		}
	}
}

func fixedIfGiven(x float64) draw.Dist {
	if math.IsNaN(x) {
		return nil
	}
	return draw.Fixed(x)
}

// FileDigest identifies the schedule file that the flights come from. It is "" if there is none.
func (f *Fleet) FileDigest() string {
	if f.source == nil {
		return ""
	}
	return f.source.digest
}
