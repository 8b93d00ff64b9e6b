package store

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// FuzzLog puts a sound record after any bytes, and after any text with a right checksum.
func FuzzLog(f *testing.F) {
	f.Add([]byte("00000000 b 0 0 1 AA=="), []byte("b 0 0 9 AQID"), []byte{1, 2, 3})
	f.Add([]byte("\x00\x00\n\n"), []byte("b -1 0 1 !"), []byte{})
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, junk, body, data []byte) {
		check := func(err error) {
			if err != nil {
				t.Fatal(err)
			}
		}
		s, err := Open(dir, nil)
		check(err)
		key := Key{Kind: 'k', Point: "9182.73645"}
		check(s.Put(key, 7, data))
		name := s.log.Name()
		check(s.Close())
		sound, err := os.ReadFile(name)
		check(err)
		check(os.Remove(name))

		name = filepath.Join(dir, "damaged"+Extension)
		check(os.WriteFile(name, slices.Concat(junk, []byte("\n"), checksum("", body), []byte(" "), body, []byte("\n"), sound, junk), 0o600))
		defer os.Remove(name)
		s, err = Open(dir, &Format1{Points: []string{"a.b"}})
		check(err)
		for _, records := range s.index {
			s.Read(records[0])
		}
		record := s.Records(key)[0]
		if got, ok := s.Read(record); !ok || record.Last != 7 || !bytes.Equal(got, data) {
			t.Fatalf("got %q to %d, %v; want %q", got, record.Last, ok, data)
		}
	})
}
