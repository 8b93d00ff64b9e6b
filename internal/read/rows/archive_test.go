package rows_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/rows"
)

// zipped packs pairs of a name and its content.
func zipped(tb testing.TB, pairs ...string) string {
	tb.Helper()
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for pair := range slices.Chunk(pairs, 2) {
		member, err := archive.Create(pair[0])
		must(tb, err)
		_, err = io.WriteString(member, pair[1])
		must(tb, err)
	}
	must(tb, archive.Close())
	return packed.String()
}

// declared makes an archive of one member that is nothing but its header.
func declared(t *testing.T, header zip.FileHeader) string {
	t.Helper()
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	_, err := archive.CreateRaw(&header)
	must(t, err)
	must(t, archive.Close())
	return packed.String()
}

func gzipped(t *testing.T, content string) string {
	t.Helper()
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err := io.WriteString(writer, content)
	must(t, err)
	must(t, writer.Close())
	return packed.String()
}

func TestArchives(t *testing.T) {
	book := saved(t, newBook(t, "Sheet1", oneFlight))
	for name, content := range map[string]string{
		"gzip":             gzipped(t, oneFlight),
		"tabs in a zip":    zipped(t, "day", strings.ReplaceAll(oneFlight, ",", "\t")),
		"beside a readme":  zipped(t, "readme.html", "<html>\n<td>scheduled</td>", "day.csv", oneFlight, "logo.png", "\x89PNG\x00"),
		"from macOS":       zipped(t, "june/", "", "june/day.csv", oneFlight, "__MACOSX/june/._day.csv", oneFlight),
		"gzip in a zip":    zipped(t, "day.gz", gzipped(t, oneFlight)),
		"workbook in zip":  zipped(t, "day.xlsx", book, "readme.txt", "Flights"),
		"workbook in gzip": gzipped(t, book),
		"joined gzips":     gzipped(t, oneFlight[:15]) + gzipped(t, oneFlight[15:]),
		"from PowerShell":  zipped(t, `june\day.csv`, oneFlight, `june\.day.csv`, oneFlight),
		"workbook with backslashes": zipped(t, parts(t, book, func(name, content string) (string, string) {
			return strings.ReplaceAll(name, "/", `\`), content
		})...),
	} {
		t.Run(name, func(t *testing.T) { wantRows(t, read(t, content, rows.Request{}), "A|14:05") })
	}
}

func TestMembersAsWindowsNamesThem(t *testing.T) {
	content := zipped(t, `june\a.csv`, oneFlight, "M\x84rz.csv", "id,scheduled\nB,1:00\n") // 84 is ä in code page 437
	for member, want := range map[string]string{"a.csv": "A|14:05", `june\a.csv`: "A|14:05", "März.csv": "B|1:00"} {
		wantRows(t, read(t, content, rows.Request{Member: member}), want)
	}
}

func TestDamageIsNotBlamedOnARow(t *testing.T) {
	var packed bytes.Buffer
	writer, err := gzip.NewWriterLevel(&packed, gzip.NoCompression)
	must(t, err)
	_, err = io.WriteString(writer, oneFlight+strings.Repeat("B,1:00\n", 200_000))
	must(t, err)
	must(t, writer.Close())
	wantRefusal(t, save(t, strings.Replace(packed.String(), "14:05", "14,05", 1)), rows.Request{}, "damaged or cut short")
}

func TestRefusesToUnpackWithNoTemporaryFolder(t *testing.T) {
	path := save(t, gzipped(t, zipped(t, "day.csv", oneFlight)))
	for _, name := range []string{"TMPDIR", "TMP"} {
		t.Setenv(name, path+".absent")
	}
	wantRefusal(t, path, rows.Request{}, "cannot be unpacked into "+path+".absent")
}

func TestRefusesArchives(t *testing.T) {
	long := oneFlight + strings.Repeat("B,1:00\n", 200_000)
	gz, archive := gzipped(t, long), zipped(t, "day.csv", oneFlight)
	checksum := strings.LastIndex(archive, "PK\x01\x02") + 16
	tests := []struct{ name, content, want string }{
		{"gzip cut short", gz[:len(gz)-20], "damaged or cut short"},
		{"gzip without its end", gz[:len(gz)-8], "damaged or cut short"},
		{"zip cut short", archive[:len(archive)-30], "damaged or cut short"},
		{"wrong checksum", archive[:checksum] + "????" + archive[checksum+4:], "damaged or cut short"},
		{"empty", zipped(t), "holds no member"},
		{"too large", declared(t, zip.FileHeader{Name: "day.csv", UncompressedSize64: 2<<30 + 1}), "limit of 2 GiB"},
		{"encrypted", declared(t, zip.FileHeader{Name: "day.csv", Flags: 1}), "encrypted with a password"},
		{"Deflate64", declared(t, zip.FileHeader{Name: "day.csv", Method: 9}), "other than Deflate"},
		{"too deep", gzipped(t, gzipped(t, gzipped(t, gzipped(t, oneFlight)))), "archive within archives"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) { wantRefusal(t, save(t, tt.content), rows.Request{}, tt.want) })
	}
}

func TestAnErrorNamesItsMember(t *testing.T) {
	wantRefusal(t, save(t, zipped(t, "readme.html", "<html>", "day.csv", "id,time\nA,1:00\n")), rows.Request{}, `member "day.csv": test: there is no column`)
	wantRefusal(t, save(t, zipped(t, "day.csv", "scheduled\n1,2\n")), rows.Request{}, `member "day.csv": row 2`)
}
