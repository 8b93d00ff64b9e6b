package rows_test

import (
	"archive/zip"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/desim/desim/internal/read/rows"
)

func TestCellsThatHoldISODates(t *testing.T) {
	const date = `<c t="d" s="1"><v>2013-06-08T00:00:00.000Z</v></c>`
	for name, cells := range map[string]string{
		"timestamp":              `<c/><c t="d" s="3"><v>2013-06-08T14:05:00Z</v></c>`,
		"no zone":                `<c/><c t="d" s="3"><v>2013-06-08T14:05:00</v></c>`,
		"no style":               `<c/><c t="d"><v>2013-06-08T14:05:00Z</v></c>`,
		"no dashes":              `<c/><c t="d" s="3"><v>20130608T140500</v></c>`,
		"time alone":             date + `<c t="d" s="2"><v>14:05:00</v></c>`,
		"time on 30 December":    date + `<c t="d" s="2"><v>1899-12-30T14:05:00.000Z</v></c>`,
		"time on 31 December":    date + `<c t="d" s="2"><v>1899-12-31T14:05:00.000Z</v></c>`,
		"to the second":          `<c/><c t="d" s="3"><v>2013-06-08T14:04:59.999Z</v></c>`,
		"beside a serial number": date + `<c s="2"><v>0.586805555555556</v></c>`,
	} {
		want := "|2013-06-08 14:05:00|TRUE"
		if strings.HasPrefix(cells, date) {
			want = "2013-06-08|14:05:00|TRUE"
		}
		for _, system := range []string{"", from1904} {
			t.Run(name, func(t *testing.T) {
				book := bareBook(t, system, someStyles, someNames, headerRow+`<row r="4">`+cells+`<c t="b"><v>1</v></c></row>`)
				wantRows(t, read(t, book, rows.Request{}), want)
			})
		}
	}
}

func TestISOTimesCountOnPastMidnight(t *testing.T) {
	for system, stored := range map[string]string{"": "1900-01-01T01:30:00Z", from1904: "1904-01-02T01:30:00Z"} {
		data := headerRow + `<row><c><v>41433</v></c><c t="d" s="2"><v>` + stored + `</v></c></row>`
		wantRows(t, read(t, bareBook(t, system, someStyles, someNames, data), rows.Request{}), "41433|25:30:00|")
	}
}

func TestAStyleWithNoFormatKeepsEveryDigit(t *testing.T) {
	book := bareBook(t, "", someStyles, someNames, headerRow+`<row><c><v>41433</v></c><c><v>5</v></c><c s="4"><v>201306081405</v></c></row>`)
	wantRows(t, read(t, book, rows.Request{}), "41433|5|201306081405")
}

func TestAnInconsistentWorkbookIsRefused(t *testing.T) {
	book := saved(t, newBook(t, "Sheet1", "scheduled,alpha,id\n1,2,a\n3,4,b"))
	for name, edit := range map[string]*strings.Replacer{
		"rows out of order":         strings.NewReplacer(`<row r="3"`, `<row r="2"`),
		"cells out of order":        strings.NewReplacer(`r="A2"`, `r="B2"`, `r="B2"`, `r="A2"`),
		"a missing string":          strings.NewReplacer(`t="s"><v>4<`, `t="s"><v>5<`),
		"a negative row":            strings.NewReplacer(`<row r="3"`, `<row r="-3"`),
		"a style that is no number": strings.NewReplacer(`r="B2"`, `r="B2" s=""`),
	} {
		t.Run(name, func(t *testing.T) {
			wantRefusal(t, save(t, edited(t, book, "xl/worksheets/sheet1.xml", edit.Replace)), rows.Request{}, "damaged")
		})
	}
}

func TestExcelTimes(t *testing.T) {
	tests := []struct {
		name, value string
		style       excelize.Style
		want        string
	}{
		{"h:mm", "0.586805555555556", excelize.Style{NumFmt: 20}, "14:05:00"},
		{"seconds that the format hides", "0.5871527777777777", excelize.Style{NumFmt: 18}, "14:05:30"},
		{"midnight", "0", excelize.Style{NumFmt: 20}, "00:00:00"},
		{"just after midnight", "0.000694444444444444", excelize.Style{NumFmt: 20}, "00:01:00"},
		{"past midnight", "1.0625", excelize.Style{CustomNumFmt: new("[h]:mm")}, "25:30:00"},
		{"timestamp", "41433.586805555555", excelize.Style{NumFmt: 22}, "2013-06-08 14:05:00"},
		{"timestamp at midnight", "41433", excelize.Style{CustomNumFmt: new("[$-409]d/m/yy h:mm AM/PM;@")}, "2013-06-08 00:00:00"},
		{"elapsed minutes", "0.586805555555556", excelize.Style{CustomNumFmt: new("[mm]")}, "14:05:00"},
		{"Chinese midnight", "0", excelize.Style{NumFmt: 55}, "00:00:00"},
		{"Thai noon", "0.5", excelize.Style{NumFmt: 75}, "12:00:00"},
		{"text under a time format", "2:05 PM", excelize.Style{NumFmt: 20}, "2:05 PM"},
		{"minutes that the format rounds", "0.25", excelize.Style{CustomNumFmt: new(`[Red]0 "days"`)}, "0.25"},
		{"a date", "41433", excelize.Style{NumFmt: 14}, "2013-06-08"},
		{"day 1 of the 1900 system", "1", excelize.Style{NumFmt: 14}, "1900-01-01"},
		{"a time past the next day", "2.0625", excelize.Style{NumFmt: 46}, "49:30:00"},
		{"a negative time", "-0.25", excelize.Style{NumFmt: 20}, "-0.25"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			book := newBook(t, "Sheet1", "scheduled\n"+tt.value)
			format(t, book, "A2", tt.style)
			wantRows(t, read(t, saved(t, book), rows.Request{}), tt.want)
		})
	}
}

func TestSheetAsPeopleLayItOut(t *testing.T) {
	book := newBook(t, "Notes", "Made up", "June", "Arrivals\n\n, ID ,,Scheduled,alpha\n\n,A,,14:05\n,,,,,,a note\n,B,,9:30,2")
	got := read(t, saved(t, book), rows.Request{})
	wantRows(t, got, "|A||14:05|", "|B||9:30|2")
	if got.place != `sheet "June": ` || got.header.Line != 3 || got.rows[1].Line != 7 {
		t.Errorf("got %+v", got)
	}
}

func TestWorkbookWithFewStyles(t *testing.T) {
	for _, styles := range []string{"", `<cellXfs><xf/></cellXfs>`, `<fonts/><fills/><borders/><cellXfs><xf fontId="3" fillId="3" borderId="3"/></cellXfs>`} {
		book := edited(t, saved(t, newBook(t, "Sheet1", oneFlight)), "xl/styles.xml", func(string) string {
			return `<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">` + styles + `</styleSheet>`
		})
		wantRows(t, read(t, book, rows.Request{}), "A|14:05")
	}
}

func TestRequestsChooseSheets(t *testing.T) {
	content := saved(t, newBook(t, "June", oneFlight, "July", "id,scheduled\nB,1:00"))
	wantRows(t, read(t, content, rows.Request{Sheet: "july"}), "B|1:00")
	wantRefusal(t, save(t, content), rows.Request{}, `the sheets "June", "July" could each be the schedule; name one in flights.sheet`)
	wantRefusal(t, save(t, content), rows.Request{Sheet: "May"}, `flights.sheet: there is no sheet "May"`)
}

func TestRefusesWorkbooks(t *testing.T) {
	book := saved(t, newBook(t, "Sheet1", oneFlight+"B,15:00"))
	tests := []struct{ name, content, want string }{
		{"cut short", book[:len(book)/2], "damaged or cut short"},
		{"sheet cut short", edited(t, book, "xl/worksheets/sheet1.xml", func(xml string) string {
			return xml[:strings.LastIndex(xml, "<row")]
		}), "damaged or cut short"},
		{"too large", declared(t, zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1<<30 + 1}), "limit of 1 GiB"},
		{"old or encrypted", "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "old .xls workbook, or one encrypted"},
		{"OpenDocument", zipped(t, "mimetype", "", "content.xml", ""), "save it as .xlsx"},
		{"strings where no relationship leads", zipped(t, parts(t, book, func(name, content string) (string, string) {
			return strings.Replace(name, "sharedStrings", "strings", 1), content
		})...), "damaged or cut short"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) { wantRefusal(t, save(t, tt.content), rows.Request{}, tt.want) })
	}
}
