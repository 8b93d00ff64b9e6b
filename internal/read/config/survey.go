package config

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

// A reach is how far into a document a place lies.
type reach struct{ depth, nameBytes int }

// A bracket is a list or an inline table that is still open.
type bracket struct {
	inside  reach
	isTable bool
}

// A gauge follows the structure of TOML without building it. What it makes
// of faulty text does not matter, as the library stops at the fault.
type gauge struct {
	here, header reach
	open         []bracket
	inValue      bool
	pathBytes    int
	plain        []bool
}

// survey refuses text on which the library would spend memory without bound. It
// tells of each header and key, in order, whether it is given anything but a table.
func survey(text []byte) (plain []bool, err error) {
	var g gauge
	for i := 0; i < len(text); i++ {
		switch start := i; text[i] {
		case ' ', '\t':
		case '#':
			for i+1 < len(text) && text[i+1] != '\n' {
				i++
			}
		case '"', '\'':
			i = endOfString(text, i)
			g.name(i - start)
		default:
			g.step(text[i])
		}
		if problem := g.problem(); problem != "" {
			return nil, fmt.Errorf("line %d: %s", bytes.Count(text[:i], []byte("\n"))+1, problem)
		}
	}
	return g.plain, nil
}

func (g *gauge) problem() string {
	switch {
	case g.here.depth > maxDepth:
		return fmt.Sprintf("nested past the limit of %d deep; flatten it", maxDepth)
	case g.pathBytes > maxPathBytes:
		return fmt.Sprintf("the keys' full paths add up past the limit of %d MiB; use shorter names and less nesting", maxPathBytes>>20)
	}
	return ""
}

func (g *gauge) name(length int) {
	if !g.inValue {
		g.here.nameBytes += length
	}
}

func (g *gauge) endName() { g.pathBytes += g.here.nameBytes + levelBytes*(g.here.depth+1) }

func (g *gauge) step(c byte) {
	last := len(g.open) - 1
	inHeader := last < 0 && !g.inValue
	switch {
	case c == '\n' && last < 0:
		g.here, g.inValue = g.header, false
	case c == '[' && inHeader:
		g.here = reach{depth: 1}
	case c == ']' && inHeader:
		g.endName()
		g.header, g.inValue, g.plain = g.here, true, append(g.plain, false)
	case c == '.' && !g.inValue:
		g.endName()
		g.here.depth++
	case c == '=':
		g.endName()
		g.inValue, g.plain = true, append(g.plain, true)
	case c == '[' || c == '{':
		g.enter(c == '{')
	case c == ',' && last >= 0:
		g.here, g.inValue = g.open[last].inside, !g.open[last].isTable
	case (c == ']' || c == '}') && last >= 0:
		g.open, g.inValue = g.open[:last], true
	default:
		g.name(1)
	}
}

func (g *gauge) enter(isTable bool) {
	isItem := len(g.open) > 0 && !g.open[len(g.open)-1].isTable
	if isTable && !isItem && len(g.plain) > 0 {
		g.plain[len(g.plain)-1] = false
	}
	g.endName()
	g.here.depth++
	g.open, g.inValue = append(g.open, bracket{g.here, isTable}), !isTable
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
