package tree

import (
	"bytes"
	"fmt"
	"strings"
)

// maxDepth bounds the recursion of all that walks a document.
const maxDepth = 32

// A position is how deep in a document a place lies.
type position struct{ depth, nameBytes int }

// A bracket is a list or an inline table that is still open.
type bracket struct {
	inside  position
	isTable bool
}

// A scanner follows the structure of TOML without building it. What it makes
// of faulty text does not matter, as the parser stops at the fault.
type scanner struct {
	here, header position
	open         []bracket
	inValue      bool
	names        []byte // up to here.nameBytes, the path as the file spells it

	pieceBytes int
	cuts       []int
}

// survey refuses text that is nested past the limit. It returns commas at
// which to cut the outermost lists, into pieces of at least some size.
func survey(text []byte, pieceBytes int) (cuts []int, err error) {
	s := scanner{pieceBytes: pieceBytes}
	if end := s.scan(text); end < len(text) {
		return nil, fmt.Errorf("line %d: nested past the limit of %d deep; flatten it", lineAt(text, end), maxDepth)
	}
	return s.cuts, nil
}

// lastKey is the key in whose value, or under whose header, a text ends. The parser does not tell.
func lastKey(text []byte) (key string, inValue bool) {
	s := scanner{pieceBytes: len(text)}
	s.scan(text)
	if last := len(s.open) - 1; !s.inValue && last >= 0 {
		s.here = s.open[last].inside
	} else if !s.inValue {
		s.here.nameBytes = min(s.here.nameBytes, s.header.nameBytes)
	}
	return strings.TrimSuffix(string(s.names[:s.here.nameBytes]), "."), s.inValue
}

// scan returns the offset at which the text ends or passes the limit.
func (s *scanner) scan(text []byte) int {
	lastCut, afterItem := 0, false
	for i := 0; i < len(text); i++ {
		switch start := i; text[i] {
		case ' ', '\t', '\r':
		case '#':
			for i+1 < len(text) && text[i+1] != '\n' {
				i++
			}
		case '"', '\'':
			i = endOfString(text, i)
			s.name(text[start : i+1]...)
			afterItem = true
		case '\n':
			s.step('\n')
		default:
			// A cut at a comma too many would hide it.
			if text[i] == ',' && afterItem && i-lastCut >= s.pieceBytes && len(s.open) == 1 && !s.open[0].isTable {
				s.cuts, lastCut = append(s.cuts, i), i
			}
			s.step(text[i])
			afterItem = text[i] != ',' && text[i] != '['
		}
		if s.here.depth > maxDepth {
			return i
		}
	}
	return len(text)
}

func (s *scanner) name(part ...byte) {
	if !s.inValue {
		s.names = append(s.names[:s.here.nameBytes], part...)
		s.here.nameBytes = len(s.names)
	}
}

func (s *scanner) step(c byte) {
	last := len(s.open) - 1
	inHeader := last < 0 && !s.inValue
	switch {
	case c == '\n' && last < 0:
		s.here, s.inValue = s.header, false
	case c == '\n':
	case c == '[' && inHeader:
		s.here, s.header = position{depth: 1}, position{}
	case c == ']' && inHeader:
		s.name('.')
		s.header, s.inValue = s.here, true
	case c == '.' && !s.inValue:
		s.name('.')
		s.here.depth++
	case c == '=':
		s.name('.')
		s.inValue = true
	case c == '[' || c == '{':
		s.here.depth++
		s.open, s.inValue = append(s.open, bracket{s.here, c == '{'}), c == '['
	case c == ',' && last >= 0:
		s.here, s.inValue = s.open[last].inside, !s.open[last].isTable
	case (c == ']' || c == '}') && last >= 0:
		s.here, s.open, s.inValue = s.open[last].inside, s.open[:last], true
		s.here.depth--
	default:
		s.name(c)
	}
}

// endOfString is the index of the last byte of the string that opens at start.
func endOfString(text []byte, start int) int {
	quote := text[start]
	closer := []byte{quote, quote, quote}
	if !bytes.HasPrefix(text[start:], closer) {
		closer = closer[:1]
	}
	for i := start + len(closer); i < len(text); i++ {
		if text[i] == '\\' && quote == '"' {
			i++
		} else if bytes.HasPrefix(text[i:], closer) {
			i += len(closer) - 1
			for len(closer) > 1 && i+1 < len(text) && text[i+1] == quote { // the text may end in quotes
				i++
			}
			return i
		}
	}
	return len(text) - 1
}
