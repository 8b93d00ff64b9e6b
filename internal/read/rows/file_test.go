package rows_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/rows"
)

const oneFlight = "id,scheduled\nA,14:05\n"

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func save(tb testing.TB, content string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "day.csv")
	must(tb, os.WriteFile(path, []byte(content), 0o600))
	return path
}

// A wholeTable is a copy that outlives its file.
type wholeTable struct {
	place, remark string
	header        rows.Header
	rows          []rows.Row
}

// readPath reads the table that has a column "scheduled".
func readPath(path string, request rows.Request) (got wholeTable, err error) {
	file, err := rows.Open(path)
	if err != nil {
		return got, err
	}
	defer file.Close()
	request.Names = append(request.Names, "id", "scheduled")
	request.Fits = func(table *rows.Table) error {
		_, err := table.Header.Require("scheduled", "test")
		return err
	}
	err = file.Read(request, func(table *rows.Table) error {
		got.place, got.header = table.Place, table.Header
		scheduled, _ := table.Header.Find("scheduled")
		defer func() { got.remark = table.Remark() }()
		return table.Each(func(r *rows.Row) error {
			r.Cell(scheduled)                  // so that its formulas count
			r.Peek(rows.Column{Name: "first"}) // and these do not
			got.rows = append(got.rows, rows.Row{Line: r.Line, Cells: slices.Clone(r.Cells)})
			return nil
		})
	})
	return got, err
}

func read(t *testing.T, content string, request rows.Request) wholeTable {
	t.Helper()
	got, err := readPath(save(t, content), request)
	must(t, err)
	return got
}

// wantRows compares each row as its cells with bars between: "A|14:05".
func wantRows(t *testing.T, table wholeTable, want ...string) {
	t.Helper()
	var got []string
	for _, r := range table.rows {
		got = append(got, strings.Join(r.Cells, "|"))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
}

func wantRefusal(t *testing.T, path string, request rows.Request, want string) {
	t.Helper()
	if _, err := readPath(path, request); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got  %v\nwant an error that says: %s", err, want)
	}
}

func TestRefusesContent(t *testing.T) {
	const openQuote = `row 2: a quote (") opens a cell`
	tests := []struct{ name, content, want string }{
		{"empty file", "", "starts with no header"},
		{"workbook", "PK\x03\x04", "damaged or cut short"},
		{"binary", "\x89PNG\r\n\x1A\n\x00\x00\x00\r", "binary data"},
		{"binary further on", "scheduled\n1" + strings.Repeat("\n", 2<<20) + "\x00", "binary data"},
		{"endless line", "scheduled\n" + strings.Repeat("x", 3<<20), "row 2: the line is past the limit of 1 MiB"},
		{"a cell too many", "scheduled,alpha\n1,1,5\n", `row 2: "5" is in cell 3, but the header ends at 2`},
		{"quote left open", "scheduled,note\n1,\"a\n2,b\n", openQuote},
		{"quote left open at the end", "scheduled,note\n1,\"a", openQuote},
		{"quote closed by a later cell", "scheduled,note\n1,\"a\n2,\"b\"\n", openQuote},
		{"quote closed by a later cell of its row", "scheduled,operator,alpha,note\n1,\"Big\" Air,2,\"a\"\n", openQuote},
		{"ditto marks", "scheduled,note\n1,\"\n2,\"\n3,c\n", "row 2: a quoted cell runs on to row 3"},
		{"quote left open in a long file", "scheduled,note\n1,\"a\n" + strings.Repeat("2,b\n", 1<<19), openQuote},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) { wantRefusal(t, save(t, tt.content), rows.Request{}, tt.want) })
	}
}

func TestRefusesPath(t *testing.T) {
	folder, huge := t.TempDir(), save(t, "")
	if err := os.Truncate(huge, 2<<30+1); err != nil { // a hole, which takes no room
		t.Fatal(err)
	}
	wantRefusal(t, filepath.Join(folder, "absent.csv"), rows.Request{}, "no such file")
	wantRefusal(t, folder, rows.Request{}, "this is a folder")
	wantRefusal(t, huge, rows.Request{}, "limit of 2 GiB")
}
