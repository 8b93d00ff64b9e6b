package schedule_test

import (
	"archive/zip"
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"

	"github.com/desim/desim/internal/read/schedule"
)

const oneFlight = "id,scheduled\nA,14:05\n"

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// zipped packs pairs of a name and its content.
func zipped(tb testing.TB, pairs ...string) string {
	tb.Helper()
	files := make(fstest.MapFS)
	for pair := range slices.Chunk(pairs, 2) {
		files[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	must(tb, errors.Join(archive.AddFS(files), archive.Close()))
	return packed.String()
}

func TestQueriesChooseMembers(t *testing.T) {
	path := save(t, zipped(t, "june/a.csv", oneFlight, "june/b.csv", "id,scheduled\nB,1:00\n"))
	got, err := schedule.Read(path, []schedule.Query{{Member: "B.csv"}, {Member: "june/a.csv"}, {Member: "B.csv"}})
	must(t, err)
	for i, want := range []string{"B@60", "A@845", "B@60"} {
		wantFlights(t, got[i], want)
	}
	wantRefusal(t, path, schedule.Query{}, `the members "june/a.csv", "june/b.csv" could each be the schedule; name one in flights.member`)
	wantRefusal(t, path, schedule.Query{Member: "c.csv"}, `flights.member: there is no member "c.csv"; name one of "june/a.csv"`)
}

func TestTheMemberThatFitsTheQueryIsRead(t *testing.T) {
	const other = "id,time\nA,1:00\n"
	wantFlights(t, read(t, zipped(t, "day.csv", oneFlight, "gates.csv", other), schedule.Query{}), "A@845")
	wantRefusal(t, save(t, zipped(t, "readme.html", "<html>", "day.csv", other)), schedule.Query{}, `member "day.csv": flights.columns.scheduled`)
	wantRefusal(t, save(t, zipped(t, "day.csv", "scheduled\nsoon\n")), schedule.Query{}, `member "day.csv": row 2`)
}

// 8 June 2013 is day 41433 in the 1900 system, and 1462 days fewer in that of 1904.
func TestWorkbookDatesWithAndWithoutAFormat(t *testing.T) {
	for serial, is1904 := range map[int]bool{41433: false, 39971: true} {
		book := excelize.NewFile()
		must(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &is1904}))
		must(t, book.SetCellStr("Sheet1", "A1", "date"))
		must(t, book.SetSheetCol("Sheet1", "A2", &[]int{serial, serial, 41000}))
		must(t, book.SetSheetCol("Sheet1", "B1", &[]string{"scheduled", "1:00", "2:00", "3:00"}))
		date, err := book.NewStyle(&excelize.Style{NumFmt: 14})
		must(t, errors.Join(err, book.SetCellStyle("Sheet1", "A2", "A2", date)))
		content, err := book.WriteToBuffer()
		must(t, err)

		got := read(t, content.String(), schedule.Query{Date: eighthOfJune, Sheet: "sheet1"})
		wantFlights(t, got, "1@60 2@120")
		if !strings.Contains(got.Summary, `: sheet "Sheet1": kept 2 flights`) {
			t.Errorf("the summary names no sheet: %s", got.Summary)
		}
	}
}
