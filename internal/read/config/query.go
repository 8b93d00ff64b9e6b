package config

import (
	"strings"
	"time"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/schedule"
)

// readQuery reads the keys of [flights] that say how to read a schedule file.
func readQuery(f field) schedule.Query {
	optional := func(key string) string {
		if !f.at(key).given() {
			return ""
		}
		text := strings.TrimSpace(f.at(key).label())
		if text == "" {
			f.at(key).refuse("is empty; fill it in or remove it")
		}
		return text
	}
	f.choose(directions)
	query := schedule.Query{
		Columns: readColumns(f.at("columns")), Where: readWhere(f.at("where")),
		Arrivals: optional("arrivals"), Departures: optional("departures"), Date: optional("date"),
		Sheet: optional("sheet"), Member: optional("member"),
	}
	if _, err := time.Parse(time.DateOnly, query.Date); err != nil && query.Date != "" {
		f.at("date").refuse(input.Quote(query.Date) + " is no date; write it as year-month-day, such as 2013-06-08")
	}
	if format := f.at("time_format"); format.given() {
		query.TimeFormat = format.oneOf("format", "hhmm", "minutes")
	}
	if format := f.at("date_format"); format.given() {
		query.DateFormat = format.oneOf("format", "dmy", "mdy")
	}
	return query
}

func readColumns(f field) map[string]string {
	fields := []string{"id", "operator", "scheduled", "date", "alpha", "submit"}
	columns := map[string]string{}
	for _, key := range f.names() {
		if indexFold(fields, key) < 0 && !strings.HasPrefix(strings.ToLower(key), "cost_") {
			f.at(key).refuse("unknown key; " + input.Suggest(key, append(fields, "cost_ROUTE")))
		}
		columns[strings.ToLower(key)] = f.at(key).label()
	}
	return columns
}

func readWhere(f field) map[string][]string {
	where := map[string][]string{}
	for _, header := range f.names() {
		wanted := []field{f.at(header)}
		if wanted[0].is(listKind) {
			wanted = wanted[0].list("")
		}
		if len(wanted) == 0 {
			f.at(header).refuse("keeps no row; list at least one value")
		}
		for _, v := range wanted {
			where[header] = append(where[header], v.label())
		}
	}
	return where
}
