package schedule_test

import (
	"archive/zip"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/desim/desim/internal/read/schedule"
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
	return zipped(t, parts(t, book, func(name, content string) (string, string) {
		if name == part {
			content = edit(content)
		}
		return name, content
	})...)
}

// parts unpacks a workbook into pairs of a name and its content, each as edit leaves it.
func parts(t *testing.T, book string, edit func(name, content string) (string, string)) []string {
	t.Helper()
	archive, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	must(t, err)
	var pairs []string
	for _, file := range archive.File {
		opened, err := file.Open()
		must(t, err)
		content, err := io.ReadAll(opened)
		must(t, err)
		name, text := edit(file.Name, string(content))
		pairs = append(pairs, name, text)
	}
	return pairs
}

// bareBook makes a workbook from the XML of its properties, styles, shared strings and rows.
func bareBook(tb testing.TB, properties, styles, shared, rows string) string {
	tb.Helper()
	const (
		main      = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	)
	link := func(kind, target string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` +
			`<Relationship Id="a" Type="` + relations + "/" + kind + `" Target="` + target + `"/></Relationships>`
	}
	return zipped(tb,
		"_rels/.rels", link("officeDocument", "xl/workbook.xml"),
		"xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml"),
		"xl/workbook.xml", `<workbook`+main+` xmlns:r="`+relations+`">`+properties+`<sheets><sheet name="June" sheetId="1" r:id="a"/></sheets></workbook>`,
		"xl/styles.xml", `<styleSheet`+main+`>`+styles+`</styleSheet>`,
		"xl/sharedStrings.xml", `<sst`+main+`>`+shared+`</sst>`,
		"xl/worksheets/sheet1.xml", `<worksheet`+main+`><sheetData>`+rows+`</sheetData></worksheet>`)
}

// Parts for bareBook. Style 1 is a date, 2 a time, 3 both, and 4 names no format.
const (
	from1904   = `<workbookPr date1904="1"/>`
	someStyles = `<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="20"/><xf numFmtId="22"/><xf fontId="0"/></cellXfs>`
	someNames  = `<si><t>date</t></si><si><r><t>sched</t></r><r><t>uled</t></r><rPh><t>x</t></rPh></si><si><t>id</t></si>`
	headerRow  = `<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c></row>`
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
		for _, system := range []string{"", from1904} {
			t.Run(name, func(t *testing.T) {
				book := bareBook(t, system, someStyles, someNames, headerRow+`<row r="4">`+cells+`<c t="b"><v>1</v></c></row>`)
				wantFlights(t, read(t, book, schedule.Query{Date: eighthOfJune}), "TRUE@845")
			})
		}
	}
}

func TestISOTimesCountOnPastMidnight(t *testing.T) {
	for system, stored := range map[string]string{"": "1900-01-01T01:30:00Z", from1904: "1904-01-02T01:30:00Z"} {
		rows := headerRow + `<row><c><v>41433</v></c><c t="d" s="2"><v>` + stored + `</v></c></row>`
		wantFlights(t, read(t, bareBook(t, system, someStyles, someNames, rows), schedule.Query{}), "1@1530")
	}
}

func TestAStyleWithNoFormatKeepsEveryDigit(t *testing.T) {
	book := bareBook(t, "", someStyles, someNames, headerRow+`<row><c><v>41433</v></c><c><v>5</v></c><c s="4"><v>201306081405</v></c></row>`)
	wantFlights(t, read(t, book, schedule.Query{}), "201306081405@5")
}

func TestAWorkbookThatExcelizeWouldMisreadIsRefused(t *testing.T) {
	book := saved(t, newBook(t, "Sheet1", "scheduled,alpha,id\n1,2,a\n3,4,b"))
	for name, edit := range map[string]*strings.Replacer{
		"rows out of order":         strings.NewReplacer(`<row r="3"`, `<row r="2"`),
		"cells out of order":        strings.NewReplacer(`r="A2"`, `r="B2"`, `r="B2"`, `r="A2"`),
		"a missing string":          strings.NewReplacer(`t="s"><v>4<`, `t="s"><v>5<`),
		"a negative row":            strings.NewReplacer(`<row r="3"`, `<row r="-3"`),
		"a style that is no number": strings.NewReplacer(`r="B2"`, `r="B2" s=""`),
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
		{"elapsed minutes", "0.586805555555556", excelize.Style{CustomNumFmt: new("[mm]")}, "1@845"},
		{"Chinese midnight", "0", excelize.Style{NumFmt: 55}, "1@0"},
		{"Thai noon", "0.5", excelize.Style{NumFmt: 75}, "1@720"},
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
	for serial, is1904 := range map[string]bool{"41433": false, "39971": true} {
		book := newBook(t, "Sheet1", "date,scheduled\n"+serial+",1:00\n"+serial+",2:00\n41000,3:00")
		must(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &is1904}))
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
	formatted := func(value string, id int) string {
		book := newBook(t, "Sheet1", "scheduled\n"+value)
		format(t, book, "A2", excelize.Style{NumFmt: id})
		return saved(t, book)
	}
	tests := []struct{ name, content, want string }{
		{"cut short", book[:len(book)/2], "damaged or cut short"},
		{"sheet cut short", edited(t, book, "xl/worksheets/sheet1.xml", func(xml string) string {
			return xml[:strings.LastIndex(xml, "<row")]
		}), "damaged or cut short"},
		{"too large", declared(t, zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1<<30 + 1}), "limit of 1 GiB"},
		{"old or encrypted", "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "old .xls workbook, or one encrypted"},
		{"OpenDocument", zipped(t, "mimetype", "", "content.xml", ""), "save it as .xlsx"},
		{"a date is no time", formatted("41433", 14), `sheet "Sheet1": row 2, column "scheduled": "2013-06-08" is not a time`},
		{"day 1 of the 1900 system", formatted("1", 14), `"1900-01-01" is not a time`},
		{"a time past the next day", formatted("2.0625", 46), `"49:30:00" is not a time`},
		{"a negative time", formatted("-0.25", 20), `"-0.25" is negative`},
		{"strings where excelize does not look", zipped(t, parts(t, book, func(name, content string) (string, string) {
			return strings.Replace(name, "sharedStrings", "strings", 1), content
		})...), "damaged or cut short"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) { wantRefusal(t, save(t, tt.content), schedule.Query{}, tt.want) })
	}
}
