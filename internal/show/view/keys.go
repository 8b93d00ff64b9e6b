package view

import (
	"regexp"
	"strconv"
	"strings"
)

// A Term is what a scenario key stands for, and its unit if it has one.
type Term struct{ Words, Unit string }

func (t Term) String() string {
	if t.Unit == "" {
		return t.Words
	}
	return t.Words + ", " + t.Unit
}

// KeyWords is a scenario key in words, with its unit: "capacity of north, aircraft an hour".
// A key that has no words stands for itself.
func KeyWords(key string) string { return termOf(key, Minutes).String() }

var keyPart = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'[^']*'|[^.\s"'](?:[^."']*[^.\s"'])?`)

// pathOf splits a key at its dots. A part in quotes may hold dots of its own.
func pathOf(key string) []string {
	path := keyPart.FindAllString(key, -1)
	for i, part := range path {
		if part[0] == '\'' {
			path[i] = strings.Trim(part, "'")
		} else if plain, err := strconv.Unquote(part); err == nil {
			path[i] = plain
		}
	}
	return path
}

func termOf(key string, cost Unit) Term {
	if term, found := termAt(pathOf(key)); found {
		return Term{term.Words, strings.ReplaceAll(term.Unit, costs, cost.Spelled())}
	}
	return Term{Words: key}
}

func termAt(path []string) (Term, bool) {
	if term, found := lookUp(keyTerms, path); found {
		return term, true
	}
	for _, owner := range owners {
		n := strings.Count(owner.path, ".") + 1
		if len(path) <= n {
			continue
		}
		if suffix, matches := fill(owner.path, path[:n], owner.suffix); matches {
			if term, found := lookUp(owner.terms, path[n:]); found {
				return Term{term.Words + suffix, term.Unit}, true
			}
		}
	}
	if last := len(path) - 1; last > 0 {
		if parameter, isOne := parameters[strings.ToLower(path[last])]; isOne {
			if term, found := termAt(path[:last]); found {
				if parameter.Unit != asDrawn && (parameter.Unit != minutes || term.Unit == timeOfDay) {
					term.Unit = parameter.Unit
				}
				return Term{parameter.Words + " " + term.Words, term.Unit}, true
			}
		}
	}
	return Term{}, false
}

func lookUp(terms map[string]Term, path []string) (Term, bool) {
	for pattern, term := range terms { // no two patterns of a table match one path
		if words, matches := fill(pattern, path, term.Words); matches {
			return Term{words, term.Unit}, true
		}
	}
	return Term{}, false
}

// fill matches a path to a pattern, and puts what each * matched in the place of $1 and $2.
func fill(pattern string, path []string, words string) (string, bool) {
	if strings.Count(pattern, ".")+1 != len(path) {
		return "", false
	}
	var names []string
	for i, part := range strings.Split(pattern, ".") {
		if part == "*" {
			names = append(names, "$"+strconv.Itoa(len(names)/2+1), path[i])
		} else if !strings.EqualFold(part, path[i]) {
			return "", false
		}
	}
	return strings.NewReplacer(names...).Replace(words), true
}
