package schedule_test

import (
	"archive/zip"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/desim/desim/internal/schedule"
)

// newBook makes a workbook from pairs of a sheet's name and its cells, as unquoted CSV.
func newBook(t *testing.T, pairs ...string) *excelize.File {
	t.Helper()
	book := excelize.NewFile()
	for pair := range slices.Chunk(pairs, 2) {
		_, err := book.NewSheet(pair[0])
		must(t, err)
		for y, line := range strings.Split(pair[1], "\n") {
			for x, text := range strings.Split(line, ",") {
				cell := string(rune('A'+x)) + strconv.Itoa(y+1)
				if number, err := strconv.ParseFloat(text, 64); err == nil {
					must(t, book.SetCellFloat(pair[0], cell, number, -1, 64))
				} else if text != "" {
					must(t, book.SetCellStr(pair[0], cell, text))
				}
			}
		}
	}
	return book
}

func format(t *testing.T, book *excelize.File, cell string, style excelize.Style) {
	t.Helper()
	id, err := book.NewStyle(&style)
	must(t, err)
	must(t, book.SetCellStyle("Sheet1", cell, cell, id))
}

func saved(t *testing.T, book *excelize.File) string {
	t.Helper()
	content, err := book.WriteToBuffer()
	must(t, err)
	return content.String()
}

// edited returns a workbook with one of its parts changed.
func edited(t *testing.T, book, part string, edit func(string) string) string {
	t.Helper()
	archive, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	must(t, err)
	var pairs []string
	for _, file := range archive.File {
		opened, err := file.Open()
		must(t, err)
		content, err := io.ReadAll(opened)
		must(t, err)
		if file.Name == part {
			content = []byte(edit(string(content)))
		}
		pairs = append(pairs, file.Name, string(content))
	}
	return zipped(t, pairs...)
}

func TestAWorkbookThatExcelizeWouldMisreadIsRefused(t *testing.T) {
	book := saved(t, newBook(t, "Sheet1", "scheduled,alpha,id\n1,2,a\n3,4,b"))
	for name, edit := range map[string]*strings.Replacer{
		"rows out of order":  strings.NewReplacer(`<row r="3"`, `<row r="2"`),
		"cells out of order": strings.NewReplacer(`r="A2"`, `r="B2"`, `r="B2"`, `r="A2"`),
		"a missing string":   strings.NewReplacer(`t="s"><v>4<`, `t="s"><v>5<`),
	} {
		path := save(t, edited(t, book, "xl/worksheets/sheet1.xml", edit.Replace))
		if _, err := schedule.Read(path, []schedule.Query{{}}); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestExcelTimes(t *testing.T) {
	tests := []struct {
		name, value string
		style       excelize.Style
		want        string
	}{
		{"h:mm", "0.586805555555556", excelize.Style{NumFmt: 20}, "1@845"},
		{"seconds that the format hides", "0.5871527777777777", excelize.Style{NumFmt: 18}, "1@845.5"},
		{"midnight", "0", excelize.Style{NumFmt: 20}, "1@0"},
		{"just after midnight", "0.000694444444444444", excelize.Style{NumFmt: 20}, "1@1"},
		{"past midnight", "1.0625", excelize.Style{CustomNumFmt: new("[h]:mm")}, "1@1530"},
		{"timestamp", "41433.586805555555", excelize.Style{NumFmt: 22}, "1@845"},
		{"timestamp at midnight", "41433", excelize.Style{CustomNumFmt: new("[$-409]d/m/yy h:mm AM/PM;@")}, "1@0"},
		{"text under a time format", "2:05 PM", excelize.Style{NumFmt: 20}, "1@845"},
		{"minutes that the format rounds", "0.25", excelize.Style{CustomNumFmt: new(`[Red]0 "days"`)}, "1@0.25"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			book := newBook(t, "Sheet1", "scheduled\n"+tt.value)
			format(t, book, "A2", tt.style)
			wantFlights(t, read(t, saved(t, book), schedule.Query{}), tt.want)
		})
	}
}

func TestExcelDates(t *testing.T) {
	for serial, from1904 := range map[string]bool{"41433": false, "39971": true} {
		book := newBook(t, "Sheet1", "date,scheduled\n"+serial+",1:00\n"+serial+",2:00\n41000,3:00")
		must(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
		format(t, book, "A2", excelize.Style{NumFmt: 14})
		wantFlights(t, read(t, saved(t, book), schedule.Query{Date: eighthOfJune}), "1@60 2@120")
	}
}

func TestSheetAsPeopleLayItOut(t *testing.T) {
	book := newBook(t, "Notes", "Made up", "June", "Arrivals\n\n, ID ,,Scheduled,alpha\n\n,A,,14:05\n,,,,,,a note\n,B,,9:30,2")
	got := read(t, saved(t, book), schedule.Query{})
	wantFlights(t, got, "A@845 B@570")
	const want = `: sheet "June": kept 2 flights (id, scheduled, alpha); times of day; header in row 3`
	if got.Flights[1].Row != 7 || !strings.HasSuffix(got.Summary, want) {
		t.Errorf("got row %d and %s", got.Flights[1].Row, got.Summary)
	}
}

func TestWorkbookWithFewStyles(t *testing.T) {
	for _, styles := range []string{"", `<cellXfs><xf/></cellXfs>`, `<fonts/><fills/><borders/><cellXfs><xf fontId="3" fillId="3" borderId="3"/></cellXfs>`} {
		book := edited(t, saved(t, newBook(t, "Sheet1", oneFlight)), "xl/styles.xml", func(string) string {
			return `<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">` + styles + `</styleSheet>`
		})
		wantFlights(t, read(t, book, schedule.Query{}), "A@845")
	}
}

func TestQueriesChooseSheets(t *testing.T) {
	content := saved(t, newBook(t, "June", oneFlight, "July", "id,scheduled\nB,1:00"))
	wantFlights(t, read(t, content, schedule.Query{Sheet: "july"}), "B@60")
	wantRefusal(t, save(t, content), schedule.Query{}, `the sheets "June", "July" could each be the schedule; name one in flights.sheet`)
	wantRefusal(t, save(t, content), schedule.Query{Sheet: "May"}, `flights.sheet: there is no sheet "May"`)
}

func TestRefusesWorkbooks(t *testing.T) {
	book := saved(t, newBook(t, "Sheet1", oneFlight+"B,15:00"))
	dateAlone := newBook(t, "Sheet1", "scheduled\n41433")
	format(t, dateAlone, "A2", excelize.Style{NumFmt: 14})
	tests := []struct{ name, content, want string }{
		{"cut short", book[:len(book)/2], "damaged or cut short"},
		{"sheet cut short", edited(t, book, "xl/worksheets/sheet1.xml", func(xml string) string {
			return xml[:strings.LastIndex(xml, "<row")]
		}), "damaged or cut short"},
		{"too large", declared(t, zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1<<30 + 1}), "limit of 1 GiB"},
		{"old or encrypted", "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "old .xls workbook, or one encrypted"},
		{"OpenDocument", zipped(t, "mimetype", "", "content.xml", ""), "save it as .xlsx"},
		{"a date is no time", saved(t, dateAlone), `sheet "Sheet1": row 2, column "scheduled": "2013-06-08" is not a time`},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) { wantRefusal(t, save(t, tt.content), schedule.Query{}, tt.want) })
	}
}
