package rows_test

import (
	"archive/zip"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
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
func bareBook(tb testing.TB, properties, styles, shared, data string) string {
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
		"xl/worksheets/sheet1.xml", `<worksheet`+main+`><sheetData>`+data+`</sheetData></worksheet>`)
}

// Parts for bareBook. Style 1 is a date, 2 a time, 3 both, and 4 names no format.
const (
	from1904   = `<workbookPr date1904="1"/>`
	someStyles = `<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="20"/><xf numFmtId="22"/><xf fontId="0"/></cellXfs>`
	someNames  = `<si><t>date</t></si><si><r><t>sched</t></r><r><t>uled</t></r><rPh><t>x</t></rPh></si><si><t>id</t></si>`
	headerRow  = `<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c></row>`
)
