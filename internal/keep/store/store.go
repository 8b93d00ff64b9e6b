// Package store keeps finished work in append-only logs, so that a study can be
// resumed or shared out.
//
// Each process appends to a log of its own, so none needs a lock, even on a
// network file system. A log has one record to a line:
//
//	CHECKSUM KIND POINT FIRST LAST DATA
//
// DATA is base64. CHECKSUM is the CRC-32C, in eight hex digits, of the study's
// fingerprint and then the rest of the line. A line that fails it is passed
// over, and so its work is done again.
package store

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"encoding/base64"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"

	"github.com/desim/desim/internal/input"
)

// Extension ends the name of every log.
const Extension = ".log"

// A Key names a piece of work that starts at First. What its numbers count is up to its Kind.
type Key struct {
	Kind         byte
	Point, First int
}

// A Store is the logs in one folder. It is safe for concurrent use.
type Store struct {
	// Damaged counts the records that were passed over.
	Damaged int

	dir     string
	seed    uint32
	index   map[Key][]place // of what was there at Open
	mutex   sync.Mutex
	log     *os.File // made on the first Put
	line    []byte   // scratch for Put
	failure error
}

// A place is where a record lies. Logs are opened as needed, as a cluster may leave thousands.
type place struct {
	log          *string
	offset       int64
	length, last int
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// Open reads the logs in a folder.
func Open(dir, fingerprint string) (*Store, error) {
	s := &Store{dir: dir, seed: crc32.Checksum([]byte(fingerprint), castagnoli), index: map[Key][]place{}}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if !input.IsPlain(entry.Type()) || !strings.HasSuffix(entry.Name(), Extension) {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		f, err := os.Open(path)
		if err == nil {
			err = errors.Join(s.scan(f, &path), f.Close())
		}
		if err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *Store) scan(log io.Reader, path *string) error {
	r := bufio.NewReaderSize(log, 1<<16)
	for offset := int64(0); ; {
		line, err := r.ReadBytes('\n')
		if key, last, _, ok := s.parse(line); ok {
			s.index[key] = append(s.index[key], place{path, offset, len(line), last})
		} else if len(line) > 0 {
			s.Damaged++
		}
		if offset += int64(len(line)); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func (s *Store) checksum(body []byte) []byte {
	return fmt.Appendf(nil, "%08x", crc32.Update(s.seed, castagnoli, body))
}

func (s *Store) parse(line []byte) (key Key, last int, encoded []byte, ok bool) {
	sum, body, _ := bytes.Cut(line, []byte(" "))
	body, whole := bytes.CutSuffix(body, []byte("\n"))
	fields := bytes.SplitN(body, []byte(" "), 5)
	if !whole || len(fields) != 5 || len(fields[0]) != 1 || !bytes.Equal(sum, s.checksum(body)) {
		return Key{}, 0, nil, false
	}
	var numbers [3]int
	for i := range numbers {
		var err error
		if numbers[i], err = strconv.Atoi(string(fields[1+i])); err != nil {
			return Key{}, 0, nil, false
		}
	}
	return Key{fields[0][0], numbers[0], numbers[1]}, numbers[2], fields[4], true
}

// Get returns the record of a key that goes furthest without passing limit.
// A nil Store has none.
func (s *Store) Get(key Key, limit int) (data []byte, last int, ok bool) {
	if s == nil {
		return nil, 0, false
	}
	var best place
	for _, p := range s.index[key] {
		if p.last <= limit && (best.log == nil || p.last > best.last) {
			best = p
		}
	}
	if best.log == nil {
		return nil, 0, false
	}
	f, err := os.Open(*best.log)
	if err != nil {
		return nil, 0, false
	}
	defer f.Close()
	line := make([]byte, best.length)
	_, _ = f.ReadAt(line, best.offset) // what it fails to read fails the checksum
	_, last, encoded, ok := s.parse(line)
	data, err = base64.StdEncoding.AppendDecode(nil, encoded)
	return data, last, ok && err == nil
}

// Put stores a record at once, so that it outlives the process. It does not wait
// for the disk: what a power cut takes is done again. A nil Store drops it.
func (s *Store) Put(key Key, last int, data []byte) error {
	if s == nil {
		return nil
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	const room = "checksum "
	s.line = fmt.Appendf(s.line[:0], "%s%c %d %d %d ", room, key.Kind, key.Point, key.First, last)
	s.line = base64.StdEncoding.AppendEncode(s.line, data)
	copy(s.line, s.checksum(s.line[len(room):]))
	s.line = append(s.line, '\n')
	if s.log == nil && s.failure == nil {
		s.log, s.failure = os.OpenFile(filepath.Join(s.dir, rand.Text()+Extension), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	}
	if s.failure == nil { // after a torn line, the next would be lost with it
		_, s.failure = s.log.Write(s.line)
	}
	return s.explain(s.failure)
}

func (s *Store) explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot store work in %s: %w; what is finished is kept, so make room and run the command again", s.dir, input.Reason(err))
}

// Close ends the log. Any later Put fails.
func (s *Store) Close() error {
	if s == nil {
		return nil
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	log := s.log
	if s.log, s.failure = nil, os.ErrClosed; log == nil {
		return nil
	}
	return s.explain(log.Close())
}
