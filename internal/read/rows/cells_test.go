package rows_test

import (
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"github.com/desim/desim/internal/read/rows"
)

func TestUncomputedFormulas(t *testing.T) {
	const (
		script = `<calcPr fullCalcOnLoad="1"/>`
		zero   = `<c><f>A2*10</f><v>0</v></c>`
		five   = `<c><v>5</v></c>`
	)
	for name, tt := range map[string]struct{ properties, data, refusal, remark string }{
		"a placeholder":         {script, five + zero, "the formula in B2 was never computed", ""},
		"no value":              {"", five + `<c><f>A2*10</f></c>`, `row 2, column "scheduled": the formula in B2`, ""},
		"an empty value":        {"", five + `<c><f>A2*10</f><v/></c>`, "B2", ""},
		"no text":               {"", five + `<c t="str"><f t="shared" si="0"/></c>`, "B2", ""},
		"a row of them":         {"", five + five + `</row><row><c/><c><f>B2+1</f></c>`, "B3", ""},
		"perhaps a placeholder": {"", five + zero, "", "B2 is read as its saved value"},
		"among a script's own":  {script, five + zero + `</row><row><c/><c><f>1</f><v>1</v></c>`, "", "B2 is read as its saved value"},
		"a computed 0":          {"", five + zero + `</row><row><c/><c><f>1</f><v>1</v></c>`, "", ""},
		"computed empty text":   {"", five + `<c t="str"><f>""</f><v></v></c>`, "", ""},
		"in an unused column":   {script, zero + five + `</row><row><c><f>1</f></c>`, "", ""},
	} {
		t.Run(name, func(t *testing.T) {
			book := bareBook(t, tt.properties, "", someNames, headerRow+"<row>"+tt.data+"</row>")
			if tt.refusal != "" {
				wantRefusal(t, save(t, book), rows.Request{}, tt.refusal)
			} else if got := read(t, book, rows.Request{}).remark; !strings.Contains(got, tt.remark) || tt.remark == "" && got != "" {
				t.Errorf("the remark is %q; want %q", got, tt.remark)
			}
		})
	}
}

func TestStrictTimesAndDurations(t *testing.T) {
	for stored, want := range map[string]string{
		"2013-06-08T14:05:00.00000020954757": "2013-06-08 14:05:00",
		"2013-06-08T23:59:59.99999979":       "2013-06-09 00:00:00",
		"2013-06-08T14:04:59.9999+02:00":     "2013-06-08T14:05:00+02:00",
		"15:59:59.99999999999360":            "16:00:00",
		"T14:05:00,0000002Z":                 "14:05:00",
		"1899-12-30T14:05:00":                "14:05:00",
		"1899-12-31T01:30:00":                "25:30:00",
		"PT14H5M":                            "14:05:00",
		"PT25H29M59.99999979S":               "25:30:00",
		"P1DT1.5H":                           "25:30:00",
		"PT845M":                             "14:05:00",
		"-PT1H":                              "-PT1H",
		"P1M":                                "P1M",
	} {
		data := headerRow + `<row><c/><c t="d" s="2"><v>` + stored + `</v></c></row>`
		wantRows(t, read(t, bareBook(t, `<workbookPr dateCompatibility="0"/>`, someStyles, someNames, data), rows.Request{}), "|"+want+"|")
	}
}

func TestATimeFormatFromTheDefaultStyle(t *testing.T) {
	for _, styles := range []string{
		`<cellXfs><xf numFmtId="20"/></cellXfs>`,
		`<cellStyleXfs><xf/><xf numFmtId="20"/></cellStyleXfs><cellXfs><xf xfId="1"/></cellXfs>`,
		`<numFmts><numFmt numFmtId="0" formatCode="hh:mm"/></numFmts><cellXfs><xf numFmtId="0"/></cellXfs><dxfs><dxf><numFmt numFmtId="0" formatCode="0"/></dxf></dxfs>`,
	} {
		data := headerRow + `<row><c s="0"><v>0.25</v></c><c><v>0.5</v></c></row>`
		wantRows(t, read(t, bareBook(t, "", styles, someNames, data), rows.Request{}), "06:00:00|12:00:00|")
	}
}

func TestRelationshipsSayWhereThePartsAre(t *testing.T) {
	book := newBook(t, "Sheet1", "id,scheduled\nA,0.5")
	format(t, book, "B2", excelize.Style{NumFmt: 20})
	rename := strings.NewReplacer("xl/", "Book/", "workbook.xml", "main.xml", "sharedStrings.xml", "names%202.xml", "styles.xml", "looks.xml",
		"sheet1.xml", "June.xml", "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument")
	wantRows(t, read(t, zipped(t, parts(t, saved(t, book), func(name, content string) (string, string) {
		return rename.Replace(name), rename.Replace(content)
	})...), rows.Request{}), "A|12:00:00")
}

func TestXMLAsAnyWriterSpellsIt(t *testing.T) {
	data := headerRow + "<!-- <row> -->\n<x:row note='a>b' r = '3'>\n <x:c t='inlineStr'><x:is><x:t>a<![CDATA[<&lt;]]>&amp;&#233;_x0041__x005F_x0041_</x:t></x:is></x:c>" +
		`<x:c r="C3"><x:v> 1.50 </x:v></x:c ></x:row>`
	book := bareBook(t, "", "", someNames, data)
	wide := edited(t, book, "xl/worksheets/sheet1.xml", func(xml string) string {
		text, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(xml)
		must(t, err)
		return text
	})
	for _, content := range []string{book, wide} {
		wantRows(t, read(t, content, rows.Request{}), "a<&lt;&éA_x0041_||1.5")
	}
}

// The expected texts are what excelize reads.
func TestNumbersKeepASpreadsheetsDigits(t *testing.T) {
	book := newBook(t, "Sheet1", "scheduled\n0.30000000000000004\n844.9999999999999\n-12.5\n0.00001\n123456789012345\n0.333333333333333315")
	lines, err := book.GetRows("Sheet1")
	must(t, err)
	var want []string
	for _, cells := range lines[1:] {
		want = append(want, cells[0])
	}
	wantRows(t, read(t, saved(t, book), rows.Request{}), want...)
}

func TestALargeWorkbookNeedsNoTemporaryFolder(t *testing.T) {
	name := strings.Repeat("n", 30_000)
	shared := someNames + strings.Repeat("<si><t>"+name+"</t></si>", 600)
	path := save(t, bareBook(t, "", "", shared, headerRow+`<row><c/><c><v>5</v></c><c t="s"><v>602</v></c></row>`))
	t.Setenv("TMPDIR", path+".absent")
	got, err := readPath(path, rows.Request{})
	must(t, err)
	wantRows(t, got, "|5|"+name)
}

// What has no name while it is read cannot be left behind by a signal.
func TestAWorkbookInAnArchiveLeavesNoFileInSight(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("an open file keeps its name")
	}
	file, err := rows.Open(save(t, gzipped(t, saved(t, newBook(t, "Sheet1", oneFlight)))))
	must(t, err)
	defer file.Close()
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	must(t, file.Read(rows.Request{}, func(*rows.Table) error {
		left, err := os.ReadDir(folder)
		if len(left) > 0 {
			t.Errorf("the temporary folder holds %v", left)
		}
		return err
	}))
}
