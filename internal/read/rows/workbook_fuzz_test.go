package rows_test

import (
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/desim/desim/internal/read/rows"
)

// FuzzWorkbook varies the XML, since a change to the packed bytes only breaks a checksum.
func FuzzWorkbook(f *testing.F) {
	const custom = `<numFmts><numFmt numFmtId="164" formatCode="[$-409]d/m/yy\ h:mm;[Red]&quot;x&quot;@"/></numFmts>` +
		`<fonts><font/></fonts><cellXfs><xf/><xf numFmtId="164"/></cellXfs>`
	for _, cells := range []string{
		`<c r="A2" s="1"><v>41433</v></c><c r="B2" s="2"><f t="shared" si="0">A1</f><v>0.5868</v></c><c r="C2" t="s"><v>2</v></c>`,
		`<c t="d" s="1"><v>2013-06-08T00:00:00Z</v></c><c t="d"><v>1899-12-30T14:05:00.000Z</v></c><c t="b"><v>1</v></c>`,
		`<c t="str"><v>6/8/2013</v></c><c t="inlineStr"><is><t>14_x003A_05</t></is></c><c t="e"><v>#N/A</v></c>`,
	} {
		f.Add("", someStyles, someNames, headerRow+`<row r="2">`+cells+`</row>`)
		f.Add(from1904, custom, someNames, headerRow+`<row>`+cells+`</row>`)
	}
	path := save(f, "")
	f.Fuzz(func(t *testing.T, properties, styles, shared, data string) {
		must(t, os.WriteFile(path, []byte(bareBook(t, properties, styles, shared, data)), 0o600))
		got, err := readPath(path, rows.Request{})
		if err != nil {
			return
		}
		line := got.header.Line
		for _, r := range got.rows {
			if r.Line <= line || len(r.Cells) != len(got.header.Names) || !utf8.ValidString(strings.Join(r.Cells, "|")) {
				t.Fatalf("read %+v under %+v", r, got.header)
			}
			line = r.Line
		}
	})
}
