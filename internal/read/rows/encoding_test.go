package rows_test

import (
	"encoding/csv"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/rows"
)

var encodings = []encoding.Encoding{
	unicode.UTF8,
	unicode.UTF8BOM,
	unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	charmap.Windows1252,
}

// asSaved draws line ends and an encoding for text.
func asSaved(t *rapid.T, text string) []byte {
	text = strings.ReplaceAll(text, "\n", rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "line end"))
	data, err := rapid.SampledFrom(encodings).Draw(t, "encoding").NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestTextUndoesAnyEncoding(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Repeating carries characters and line ends across the decoder's buffers.
		line := rapid.StringMatching(`name = "[a-zé€ \t]{0,9}"\n`).Draw(t, "line")
		want := strings.Repeat(line, rapid.IntRange(0, 1000).Draw(t, "lines"))
		if got, err := rows.Text(asSaved(t, want)); err != nil || string(got) != want {
			t.Fatalf("got %q, %v", got, err)
		}
	})
}

func TestTextRefusesBinaryData(t *testing.T) {
	if _, err := rows.Text([]byte("\x7FELF\x02\x01\x01")); !errors.Is(err, input.ErrBad) {
		t.Errorf("got %v; want bad input", err)
	}
}

func TestAnyEncodingAndSeparatorGiveTheSameRows(t *testing.T) {
	path := save(t, "")
	rapid.Check(t, func(t *rapid.T) {
		ids := rapid.StringMatching(`[A-Z][a-z0-9é€,;|"]{0,8}`)
		records := [][]string{{"id", "scheduled"}}
		for _, id := range rapid.SliceOfN(ids, 1, 20).Draw(t, "ids") {
			records = append(records, []string{id, "14:05"})
		}
		var text strings.Builder
		writer := csv.NewWriter(&text)
		writer.Comma = rapid.SampledFrom([]rune(",;\t|")).Draw(t, "separator")
		if err := errors.Join(writer.WriteAll(records), os.WriteFile(path, asSaved(t, text.String()), 0o600)); err != nil {
			t.Fatal(err)
		}
		table, err := readPath(path, rows.Request{})
		if err != nil {
			t.Fatal(err)
		}
		got := [][]string{table.header.Names}
		for _, r := range table.rows {
			got = append(got, r.Cells)
		}
		if diff := cmp.Diff(records, got); diff != "" {
			t.Fatal(diff)
		}
	})
}
