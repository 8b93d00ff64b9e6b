package rows

import (
	"bytes"
	"regexp"
	"strings"
)

// splitSimple appends the cells of a line whose only quotes enclose whole cells,
// and reports whether it is one. Published files have no other kind of line, and
// on their many short cells this is about twice as fast as a csv.Reader.
func splitSimple(cells []string, line string, separator byte) ([]string, bool) {
	line = strings.TrimSuffix(line, "\n")
	for start := 0; ; {
		end := start
		if end < len(line) && line[end] == '"' {
			for end++; end < len(line) && line[end] != '"'; {
				end++
			}
			if end == len(line) {
				return cells, false
			}
			cells = append(cells, line[start+1:end])
			end++
		} else {
			for end < len(line) && line[end] != separator && line[end] != '"' {
				end++
			}
			cells = append(cells, line[start:end])
		}
		if end == len(line) || line[end] != separator {
			return cells, end == len(line)
		}
		start = end + 1
	}
}

// parseLoosely reads a line as it was typed: with spaces around quoted cells,
// or a quote in the middle of a cell.
func parseLoosely(line []byte, separator rune) (cells []string, ok bool) {
	parser := newParser(bytes.NewReader(append(unpad(line, byte(separator)), '\n')), separator)
	parser.LazyQuotes = true
	cells, err := parser.Read()
	// A cell that is still open takes in the line feed.
	return cells, err == nil && !strings.HasSuffix(cells[len(cells)-1], "\n")
}

var quotedCell = regexp.MustCompile(`^"(?:[^"]|"")*"`)

// unpad copies a line without its end, or the spaces around its quoted cells.
func unpad(line []byte, separator byte) []byte {
	var plain []byte
	for line = bytes.TrimSuffix(line, []byte("\n")); ; {
		if cell := bytes.TrimLeft(line, " "); separator != ' ' && startsWith(cell, `"`) {
			if quoted := quotedCell.Find(cell); quoted != nil {
				plain, line = append(plain, quoted...), bytes.TrimLeft(cell[len(quoted):], " ")
			}
		}
		end := bytes.IndexByte(line, separator) + 1
		if end == 0 {
			return append(plain, line...)
		}
		plain, line = append(plain, line[:end]...), line[end:]
	}
}
