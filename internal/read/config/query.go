package config

import (
	"strings"
	"time"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/schedule"
	"github.com/desim/desim/internal/read/tree"
)

var (
	queryKeys  = []string{"columns", "where", "time_format", "arrivals", "departures", "date", "date_format", "unscheduled", "sheet", "member", "turn"}
	directions = tree.Group{{Key: "arrivals"}, {Key: "departures"}}
)

// readQuery reads the keys of [flights] that say how to read a schedule file.
func readQuery(f tree.Field) schedule.Query {
	optional := func(key string) string { return readOptional(f.At(key)) }
	f.Choose(directions)
	query := schedule.Query{
		Columns: readColumns(f.At("columns")), Where: readWhere(f.At("where")),
		Date: optional("date"), Sheet: optional("sheet"), Member: optional("member"), Rotations: f.At("turn").Given(),
	}
	query.Arrivals = readAirport(f.At("arrivals"), &query.OtherCodes)
	query.Departures = readAirport(f.At("departures"), &query.OtherCodes)
	if choice := f.At("unscheduled"); choice.Given() {
		query.SkipUnscheduled = choice.OneOf("choice", "refuse", "skip") == "skip"
	}
	if _, err := time.Parse(time.DateOnly, query.Date); err != nil && query.Date != "" {
		f.At("date").Refuse(input.Quote(query.Date) + " is no date; write it as year-month-day, such as 2013-06-08")
	}
	if format := f.At("time_format"); format.Given() {
		query.TimeFormat = format.OneOf("format", schedule.TimeFormats()...)
	}
	if format := f.At("date_format"); format.Given() {
		query.DateFormat = format.OneOf("format", "dmy", "mdy")
	}
	return query
}

func readOptional(f tree.Field) string {
	if !f.Given() {
		return ""
	}
	text := strings.TrimSpace(f.Label())
	if text == "" {
		f.Refuse("is empty; fill it in or remove it")
	}
	return text
}

// readAirport returns an airport's code, or the first in a list, whose others it adds to those given.
func readAirport(f tree.Field, others *[]string) string {
	if !f.Is(tree.ListKind) {
		return readOptional(f)
	}
	codes := f.List("")
	if len(codes) == 0 {
		f.Refuse("keeps no row; list at least one code")
		return ""
	}
	for _, code := range codes[1:] {
		*others = append(*others, readOptional(code))
	}
	return readOptional(codes[0])
}

func readColumns(f tree.Field) map[string]string {
	fields := schedule.Fields()
	columns := map[string]string{}
	for _, key := range f.Names() {
		if tree.IndexFold(fields, key) < 0 && !strings.HasPrefix(strings.ToLower(key), "cost_") {
			f.At(key).Refuse("unknown key; " + input.Suggest(key, append(fields, "cost_ROUTE")))
		}
		columns[strings.ToLower(key)] = f.At(key).Label()
	}
	return columns
}

func readWhere(f tree.Field) map[string][]string {
	where := map[string][]string{}
	for _, header := range f.Names() {
		wanted := []tree.Field{f.At(header)}
		if wanted[0].Is(tree.ListKind) {
			wanted = wanted[0].List("")
		}
		if len(wanted) == 0 {
			f.At(header).Refuse("keeps no row; list at least one value")
		}
		for _, v := range wanted {
			where[header] = append(where[header], v.Label())
		}
	}
	return where
}
