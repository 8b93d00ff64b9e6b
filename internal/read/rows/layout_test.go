package rows_test

import (
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/rows"
)

func TestFootersArePassedOver(t *testing.T) {
	for _, footer := range []string{
		"\n SOURCE: made up\n", "Source: an office, 2022\n", "#\n", "\n(1 row affected)\n", "Note: local times,,\n",
		",,\nAll times are local,,\nPrinted 2022-03-15 10:00,,\n", "\n\"Made up, by us\"\n",
	} {
		content := "id,scheduled,alpha\nA,14:05,2\n" + footer
		wantRows(t, read(t, content, rows.Request{}), "A|14:05|2")
	}
	wantRows(t, read(t, saved(t, newBook(t, "Sheet1", oneFlight+"\nSource: made up")), rows.Request{}), "A|14:05")
}

func TestWhatMayBeAFlightIsNoFooter(t *testing.T) {
	for _, last := range []string{"B", "\nUA 12", "\n15:00", "\n8 Jun 2013 3:00 PM", "#12,15:00", "Note: x,15:00", "\nLate flights\nB,15:00"} {
		want := strings.Split("A|14:05\n"+strings.ReplaceAll(strings.TrimSpace(last), ",", "|"), "\n")
		wantRows(t, read(t, oneFlight+last, rows.Request{}), want...)
	}
}

func TestTablesWhoseTimesAreAskedForByNumber(t *testing.T) {
	for name, content := range map[string]string{
		"commas":           "7,6:15,x\n8,8:05 PM,y z\n",
		"semicolons":       "7;6:15;x\n8;8:05 PM;y z\n",
		"aligned":          "  7   6:15\tx \r\n  8   8:05 PM  \"y z\"\r\n#\r\n",
		"under a comment":  "% 2 flights at 1 airport\n7 6:15 x\n8 8:05 PM \"y z\"\n",
		"under a title":    "Flights\n\n7,6:15,x\n8,8:05 PM,y z\n",
		"under a header":   "no,when,gate\n7,6:15,x\n8,8:05 PM,y z\n",
		"spaced header":    "no when gate\n7 6:15 x\n8 8:05 PM \"y z\"\n",
		"pandas's header":  "0,1,2\n7,6:15,x\n8,8:05 PM,y z\n",
		"numbers as names": "id,2,5\n7,6:15,x\n8,8:05 PM,y z\n",
		"workbook":         saved(t, newBook(t, "Sheet1", "7,6:15,x\n8,8:05 PM,y z")),
	} {
		t.Run(name, func(t *testing.T) {
			wantRows(t, read(t, content, rows.Request{TimeColumn: 2}), "7|6:15|x", "8|8:05 PM|y z")
		})
	}
	wantRows(t, read(t, "7,NA\n8,6:15\n", rows.Request{TimeColumn: 2}), "7|NA", "8|6:15")
}

func TestSpacesAsTheSeparator(t *testing.T) {
	wantRows(t, read(t, "id   scheduled gate\nA    14:05     \"\"\n\nB 9:00 2\n", rows.Request{}), "A|14:05|", "B|9:00|2")
	wantRefusal(t, save(t, "id alpha scheduled\nA 2 14:05\nB 9:00\n"), rows.Request{}, "row 3: with spaces as the separator, the first row has 3 cells and this one 2")
	wantRows(t, read(t, "scheduled\n2013-06-08 14:05\n", rows.Request{}), "2013-06-08 14:05")
}

func TestOtherFormatsAreNamed(t *testing.T) {
	for start, want := range map[string]string{
		"PAR1\x15\x04": "a Parquet file", "ARROW1\x00\x00": "Feather", "SQLite format 3\x00": "SQLite", "BZh91AY&SY": "bzip2",
		"%PDF-1.7\n": "PDF", gzipped(t, "X\n\x00\x00\x00\x03"): "an R data file", gzipped(t, strings.Repeat("\x00", 257)+"ustar\x0000"): "a tar archive",
	} {
		wantRefusal(t, save(t, start), rows.Request{}, want)
	}
	wantRows(t, read(t, "PAR1,scheduled\nA,1\n", rows.Request{}), "A|1")
}

func TestAFirstFlightWithNoTimeIsNoHeader(t *testing.T) {
	byNumber := rows.Request{TimeColumn: 2}
	for _, mark := range []string{"NA", "", "null", "TBD", "#N/A"} {
		content := "UA1," + mark + "\nUA2," + mark + "\nUA3,11:30"
		for _, file := range []string{content, "no,when\n" + content, "Flights\n" + content, saved(t, newBook(t, "Sheet1", content))} {
			wantRows(t, read(t, file, byNumber), "UA1|"+mark, "UA2|"+mark, "UA3|11:30")
		}
	}
	wantRows(t, read(t, "A,\nB,11:30\n", byNumber), "A|", "B|11:30")
	wantRows(t, read(t, "UA1 NA\nUA2 11:30\n", byNumber), "UA1|NA", "UA2|11:30")
}

func TestATitleOrAHeaderWithAnEmptyCellIsNoFlight(t *testing.T) {
	for _, above := range []string{"Flights,,", "Day,,", "Arrivals 2013,,", "2013-06-08", "flight,,gate"} {
		wantRows(t, read(t, above+"\nUA2,11:30,B2\n", rows.Request{TimeColumn: 2}), "UA2|11:30|B2")
	}
}
