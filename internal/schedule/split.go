package schedule

import "strings"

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
