package tree

import (
	"bytes"
	"fmt"
)

// The TOML library stores each key's full path, so its memory grows with the
// square of the depth, and with a table's name times the number of its keys.
const (
	maxDepth     = 32
	maxPathBytes = 512 << 20 // of all keys together
	levelBytes   = 32        // what it spends on a level of a path, beside the name
)

// A position is how deep in a document a place lies.
type position struct{ depth, nameBytes int }

// A bracket is a list or an inline table that is still open.
type bracket struct {
	inside  position
	isTable bool
}

// A scanner follows the structure of TOML without building it. What it makes
// of faulty text does not matter, as the library stops at the fault.
type scanner struct {
	here, header position
	open         []bracket
	inValue      bool
	pathBytes    int
	plain        []bool
}

// scanNesting refuses text on which the library would spend memory without bound. It
// tells of each header and key, in order, whether it is given anything but a table.
func scanNesting(text []byte) (plain []bool, err error) {
	var s scanner
	for i := 0; i < len(text); i++ {
		switch start := i; text[i] {
		case ' ', '\t':
		case '#':
			for i+1 < len(text) && text[i+1] != '\n' {
				i++
			}
		case '"', '\'':
			i = endOfString(text, i)
			s.name(i - start)
		default:
			s.step(text[i])
		}
		if problem := s.problem(); problem != "" {
			return nil, fmt.Errorf("line %d: %s", bytes.Count(text[:i], []byte("\n"))+1, problem)
		}
	}
	return s.plain, nil
}

func (s *scanner) problem() string {
	switch {
	case s.here.depth > maxDepth:
		return fmt.Sprintf("nested past the limit of %d deep; flatten it", maxDepth)
	case s.pathBytes > maxPathBytes:
		return fmt.Sprintf("the keys' full paths add up past the limit of %d MiB; use shorter names and less nesting", maxPathBytes>>20)
	}
	return ""
}

func (s *scanner) name(length int) {
	if !s.inValue {
		s.here.nameBytes += length
	}
}

func (s *scanner) endName() { s.pathBytes += s.here.nameBytes + levelBytes*(s.here.depth+1) }

func (s *scanner) step(c byte) {
	last := len(s.open) - 1
	inHeader := last < 0 && !s.inValue
	switch {
	case c == '\n' && last < 0:
		s.here, s.inValue = s.header, false
	case c == '[' && inHeader:
		s.here = position{depth: 1}
	case c == ']' && inHeader:
		s.endName()
		s.header, s.inValue, s.plain = s.here, true, append(s.plain, false)
	case c == '.' && !s.inValue:
		s.endName()
		s.here.depth++
	case c == '=':
		s.endName()
		s.inValue, s.plain = true, append(s.plain, true)
	case c == '[' || c == '{':
		s.enter(c == '{')
	case c == ',' && last >= 0:
		s.here, s.inValue = s.open[last].inside, !s.open[last].isTable
	case (c == ']' || c == '}') && last >= 0:
		s.open, s.inValue = s.open[:last], true
	default:
		s.name(1)
	}
}

func (s *scanner) enter(isTable bool) {
	isItem := len(s.open) > 0 && !s.open[len(s.open)-1].isTable
	if isTable && !isItem && len(s.plain) > 0 {
		s.plain[len(s.plain)-1] = false
	}
	s.endName()
	s.here.depth++
	s.open, s.inValue = append(s.open, bracket{s.here, isTable}), !isTable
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
