package config

import (
	"strings"
	"time"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/schedule"
	"github.com/desim/desim/internal/read/tree"
)

var (
	queryKeys  = []string{"columns", "where", "time_format", "arrivals", "departures", "date", "date_format", "sheet", "member"}
	directions = tree.Group{{Key: "arrivals"}, {Key: "departures"}}
)

// readQuery reads the keys of [flights] that say how to read a schedule file.
func readQuery(f tree.Field) schedule.Query {
	optional := func(key string) string {
		if !f.At(key).Given() {
			return ""
		}
		text := strings.TrimSpace(f.At(key).Label())
		if text == "" {
			f.At(key).Refuse("is empty; fill it in or remove it")
		}
		return text
	}
	f.Choose(directions)
	query := schedule.Query{
		Columns: readColumns(f.At("columns")), Where: readWhere(f.At("where")),
		Arrivals: optional("arrivals"), Departures: optional("departures"), Date: optional("date"),
		Sheet: optional("sheet"), Member: optional("member"),
	}
	if _, err := time.Parse(time.DateOnly, query.Date); err != nil && query.Date != "" {
		f.At("date").Refuse(input.Quote(query.Date) + " is no date; write it as year-month-day, such as 2013-06-08")
	}
	if format := f.At("time_format"); format.Given() {
		query.TimeFormat = format.OneOf("format", "hhmm", "minutes")
	}
	if format := f.At("date_format"); format.Given() {
		query.DateFormat = format.OneOf("format", "dmy", "mdy")
	}
	return query
}

func readColumns(f tree.Field) map[string]string {
	fields := []string{"id", "operator", "scheduled", "date", "alpha", "submit"}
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
