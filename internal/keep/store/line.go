package store

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"hash/crc32"
	"strconv"
)

// Format1 is what it takes to read logs of format 1, which numbered the points of one study.
type Format1 struct {
	Fingerprint string   `json:"fingerprint"` // of the study; each checksum starts with it
	Points      []string `json:"points"`      // the digest for each number
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func checksum(fingerprint string, body []byte) []byte {
	return fmt.Appendf(nil, "%08x", crc32.Update(crc32.Checksum([]byte(fingerprint), castagnoli), castagnoli, body))
}

// An entry is a line of a log, taken apart.
type entry struct {
	key     Key
	last    int
	encoded []byte
	format1 bool
}

func (s *Store) parse(line []byte) (e entry, ok bool) {
	sum, body, _ := bytes.Cut(line, []byte(" "))
	body, whole := bytes.CutSuffix(body, []byte("\n"))
	fields := bytes.SplitN(body, []byte(" "), 5)
	if !whole || len(fields) != 5 || len(fields[0]) != 1 {
		return e, false
	}
	first, firstErr := strconv.Atoi(string(fields[2]))
	last, lastErr := strconv.Atoi(string(fields[3]))
	e = entry{key: Key{fields[0][0], string(fields[1]), first}, last: last, encoded: fields[4]}
	fingerprint := ""
	if n, err := strconv.Atoi(e.key.Point); err == nil && s.format1 != nil && n >= 0 && n < len(s.format1.Points) {
		e.key.Point, e.format1, fingerprint = s.format1.Points[n], true, s.format1.Fingerprint
	}
	return e, firstErr == nil && lastErr == nil && bytes.Equal(sum, checksum(fingerprint, body))
}

func appendLine(lines []byte, key Key, last int, data []byte) []byte {
	const room = "checksum "
	start := len(lines)
	lines = fmt.Appendf(lines, "%s%c %s %d %d ", room, key.Kind, key.Point, key.First, last)
	lines = base64.StdEncoding.AppendEncode(lines, data)
	copy(lines[start:], checksum("", lines[start+len(room):]))
	return append(lines, '\n')
}
