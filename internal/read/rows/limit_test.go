package rows

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Its rows never reach the limit, so only the pass that runs ahead can refuse it.
func TestAGzipIsMeasuredAheadOfItsRows(t *testing.T) {
	const size = 2 * measureAfter
	again := func() (io.Reader, error) { return bytes.NewReader(make([]byte, size)), nil }
	for limit, want := range map[int64]error{size: nil, size - 1: errLongGzip} {
		first, _ := again()
		stream := &measuredGzip{Reader: first, again: again, limit: limit}
		if _, err := io.CopyN(io.Discard, stream, measureAfter); err != nil {
			t.Fatal(err)
		}
		stream.ahead.Wait()
		if _, err := stream.Read(make([]byte, 1)); !errors.Is(err, want) {
			t.Errorf("limit %d: got %v; want %v", limit, err, want)
		}
	}
}

// A gzip does not declare its size, so the limit has to stop the stream. A low one stands in for 512 MiB.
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
