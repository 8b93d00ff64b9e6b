package config

import (
	"fmt"
	"math"
	"strings"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/schedule"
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
	lastSubmit      schedule.Flight // the file's row with the latest submit

	operatorIndex map[string]int // by name in lower case
	rosters       map[string]*roster
}

func (l *loader) source(key sourceKey) (src *source, isNew bool) {
	if src := l.sourceOf[key]; src != nil {
		return src, false
	}
	src = &source{operatorIndex: map[string]int{}, rosters: map[string]*roster{}}
	l.sourceOf[key], l.sources = src, append(l.sources, src)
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

func (l *loader) fileSource(f field) *source {
	if f.at("file").string() == "" {
		f.at("file").refuse("is empty; give the schedule's path")
	}
	file, query := l.locate(f.at("file")), readQuery(f)
	src, _ := l.source(sourceKey{terms: fmt.Sprintf("%q %#v", file, query)})
	src.file, src.query = file, query
	return src
}

// readFiles reads each schedule file once, for all that is asked of it.
func (l *loader) readFiles() error {
	var files []string
	byFile := map[string][]*source{}
	for _, src := range l.sources {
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
			return err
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
	src.flights = make([]Flight, len(read.Flights))
	for i, row := range read.Flights {
		src.flights[i] = Flight{
			ID: row.ID, Operator: src.operator(row.Operator), Scheduled: row.Scheduled,
			Alpha: fixedIfGiven(row.Alpha), Submit: fixedIfGiven(row.Submit), Costs: row.Costs,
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
