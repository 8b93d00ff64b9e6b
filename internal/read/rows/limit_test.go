package rows

import (
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A gzip does not declare its size, so the limit has to stop the stream. A low one stands in for 2 GiB.
func TestAGzipStopsAtTheLimit(t *testing.T) {
	text := "scheduled,note\n" + strings.Repeat("1,"+strings.Repeat("x", 1000)+"\n", 3000) // past the search for a header
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err := writer.Write([]byte(text))
	path := filepath.Join(t.TempDir(), "day.gz")
	if err := errors.Join(err, writer.Close(), os.WriteFile(path, packed.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
	file, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	countRows := func(limit int64) (n int, err error) {
		file.limit = limit
		err = file.Read(Request{}, func(table *Table) error {
			return table.Each(func(*Row) error { n++; return nil })
		})
		return n, err
	}

	size := int64(len(text))
	if n, err := countRows(size); err != nil || n != 3000 {
		t.Errorf("at the limit: got %d rows, %v; want 3000", n, err)
	}
	for _, limit := range []int64{size - 1, 2 << 20, 100} {
		if _, err := countRows(limit); err == nil || !strings.Contains(err.Error(), "unpacks past the limit") {
			t.Errorf("limit %d: got %v", limit, err)
		}
	}
}
