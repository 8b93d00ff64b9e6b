package rows_test

import (
	"os"
	"testing"

	"github.com/desim/desim/internal/read/rows"
)

func FuzzText(f *testing.F) {
	for _, content := range []string{oneFlight + "\nSource: x\n", "% a\n7 6:15 PM \"x y\"\n#\n", "0,1\n7,6:15\n", "sep= \nid scheduled\n\x83\x7C 1\n"} {
		f.Add(content, uint8(0))
		f.Add(content, uint8(2))
	}
	path := save(f, "")
	f.Fuzz(func(t *testing.T, content string, timeColumn uint8) {
		must(t, os.WriteFile(path, []byte(content), 0o600))
		got, _ := readPath(path, rows.Request{TimeColumn: int(timeColumn % 4)})
		line := got.header.Line - 1
		for _, r := range got.rows {
			if r.Line <= line {
				t.Fatalf("row %d follows row %d", r.Line, line)
			}
			line = r.Line
		}
	})
}
