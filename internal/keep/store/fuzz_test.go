package store

import (
	"bytes"
	"math"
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
		s, err := Open(dir, "study")
		check(err)
		key := Key{Kind: 'k', Point: 918_273_645}
		check(s.Put(key, 7, data))
		name := s.log.Name()
		check(s.Close())
		sound, err := os.ReadFile(name)
		check(err)
		check(os.Remove(name))

		name = filepath.Join(dir, "damaged"+Extension)
		check(os.WriteFile(name, slices.Concat(junk, []byte("\n"), s.checksum(body), []byte(" "), body, []byte("\n"), sound, junk), 0o600))
		defer os.Remove(name)
		s, err = Open(dir, "study")
		check(err)
		for other := range s.index {
			s.Get(other, math.MaxInt)
		}
		if got, last, ok := s.Get(key, 7); !ok || last != 7 || !bytes.Equal(got, data) {
			t.Fatalf("got %q to %d, %v; want %q", got, last, ok, data)
		}
	})
}
