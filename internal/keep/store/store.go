// Package store keeps finished work in append-only logs, so that a study can be
// resumed or shared out.
//
// Each process appends to a log of its own, so none needs a lock, even on a
// network file system. A log has one record to a line:
//
//	CHECKSUM KIND POINT FIRST LAST DATA
//
// POINT is a digest, and DATA is base64. CHECKSUM is the CRC-32C, in eight hex
// digits, of the rest of the line. A line that fails it is passed over, and so
// its work is done again. A record of an unknown kind is never asked for.
package store

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/keep/origin"
)

// Extension ends the name of every log.
const Extension = ".log"

// A Key names a piece of work that starts at First. What its numbers count is up to its Kind.
type Key struct {
	Kind  byte
	Point string // a digest, without spaces
	First int
}

// A Store is the logs in one folder. It is safe for concurrent use.
type Store struct {
	// Damaged counts the records that were passed over.
	Damaged int
	// Logs are those that were there at Open.
	Logs []*Log
	// Origin is stored before the first record.
	Origin origin.Origin

	dir     string
	name    string // of its own log
	format1 *Format1
	index   map[Key][]Record // of what was there at Open
	firsts  map[Key][]int    // by kind and point
	mutex   sync.Mutex
	log     *os.File // made on the first Put
	line    []byte   // scratch for Put
	failure error
}

// A Log is the work of one process. Logs are opened as needed, as a cluster may leave thousands.
type Log struct {
	Name    string
	Format1 bool
	Written time.Time
	Origin  origin.Origin // as far as is known
}

// A Record says where some work lies, and how far it goes.
type Record struct {
	Log  *Log
	Last int

	offset int64
	length int
}

// Open reads the logs in a folder. format1 is nil if none is of that format.
func Open(dir string, format1 *Format1) (*Store, error) {
	s := &Store{dir: dir, name: rand.Text() + Extension, format1: format1, index: map[Key][]Record{}, firsts: map[Key][]int{}}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if !input.IsPlain(entry.Type()) || !strings.HasSuffix(entry.Name(), Extension) {
			continue
		}
		log := &Log{Name: entry.Name()}
		if info, err := entry.Info(); err == nil {
			log.Written = info.ModTime()
		}
		s.Logs = append(s.Logs, log)
		f, err := os.Open(filepath.Join(dir, entry.Name()))
		if err == nil {
			err = errors.Join(s.scan(f, log), f.Close())
		}
		if err != nil {
			return nil, err
		}
	}
	for _, log := range s.Logs {
		s.readOrigin(log)
	}
	for key, records := range s.index {
		all := Key{Kind: key.Kind, Point: key.Point}
		s.firsts[all] = append(s.firsts[all], key.First)
		slices.SortStableFunc(records, func(a, b Record) int { return cmp.Compare(b.Last, a.Last) })
	}
	return s, nil
}

func (s *Store) scan(content io.Reader, log *Log) error {
	r := bufio.NewReaderSize(content, 1<<16)
	for offset := int64(0); ; {
		line, err := r.ReadBytes('\n')
		if e, ok := s.parse(line); ok {
			log.Format1 = log.Format1 || e.format1
			s.index[e.key] = append(s.index[e.key], Record{log, e.last, offset, len(line)})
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

// Records lists those of a key, from the one that goes furthest. A nil Store has none.
func (s *Store) Records(key Key) []Record {
	if s == nil {
		return nil
	}
	return s.index[key]
}

// Firsts lists, in order, where a point's records of one kind start.
func (s *Store) Firsts(kind byte, point string) []int {
	return slices.Sorted(slices.Values(s.firsts[Key{Kind: kind, Point: point}]))
}

// Read gives a record's data, unless that has been lost since Open.
func (s *Store) Read(r Record) (data []byte, ok bool) {
	f, err := os.Open(filepath.Join(s.dir, r.Log.Name))
	if err != nil {
		return nil, false
	}
	defer f.Close()
	line := make([]byte, r.length)
	_, _ = f.ReadAt(line, r.offset) // what it fails to read fails the checksum
	e, ok := s.parse(line)
	data, err = base64.StdEncoding.AppendDecode(nil, e.encoded)
	return data, ok && err == nil
}

// Put stores a record at once, so that it outlives the process. It does not wait
// for the disk: what a power cut takes is done again. A nil Store drops it.
func (s *Store) Put(key Key, last int, data []byte) error {
	if s == nil {
		return nil
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.line = s.line[:0]
	if s.log == nil && s.failure == nil {
		s.log, s.failure = os.OpenFile(filepath.Join(s.dir, s.name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		s.line = appendLine(s.line, Key{Kind: originRecord, Point: s.name}, 0, encodeOrigin(s.Origin))
	}
	s.line = appendLine(s.line, key, last, data)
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
