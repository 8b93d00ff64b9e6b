package tree

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/desim/desim/internal/input"
)

const invalidTime = "invalid datetime"

var (
	looksLikeTime = regexp.MustCompile(`^\d+[-:][\d:-]+$`)
	otherComment  = regexp.MustCompile(`^(//|/\*|;)`)
	// The parser's words for a value that it cannot read, and for a byte.
	noValue   = regexp.MustCompile(`at start of value|expected keyword|must be quoted`)
	strayByte = regexp.MustCompile(`U\+[0-9A-F]{4}( '.')?`)
)

// lineAt counts from 1.
func lineAt(text []byte, offset int) int { return 1 + bytes.Count(text[:offset], []byte("\n")) }

// syntaxError says where TOML has a slip, and how to mend the usual ones.
func syntaxError(text []byte, offset int, problem string) error {
	const reach = 1000 // of a line, which may be the whole file
	line := around(text, offset, reach, "\n")
	word := around(text, offset, reach, " \t\r\n=,[]{}#")
	key, inValue := lastKey(text[:offset])
	lacksValue := noValue.MatchString(problem)
	switch stray, _ := utf8.DecodeRune(text[offset:]); {
	case inValue && looksLikeTime.MatchString(word):
		problem = invalidTime + ": " + input.Quote(word)
	case lacksValue && word != "":
		problem = "expected a value, found " + input.Quote(word)
	case lacksValue:
		problem = "expected a value"
	default:
		problem = strayByte.ReplaceAllLiteralString(problem, strconv.QuoteRune(stray))
	}
	switch {
	case strings.HasPrefix(line, "```"):
		problem += "; remove the Markdown fence"
	case !lacksValue && otherComment.MatchString(word):
		problem += "; a comment starts with # in TOML, and JSON has none"
	case strings.Contains(word, "\u00a0"):
		problem = "the line has a no-break space, so type its spaces again"
	case strings.Contains(problem, "escape"):
		problem += `; write a Windows path in single quotes or with /, and save the file as UTF-8`
	case strings.ContainsAny(line, "“”‘’"):
		problem += `; use straight quotes (")`
	case strings.Contains(line, `:\`):
		problem += `; write a Windows path in single quotes or with /`
	case withDigits(line) != line:
		problem += "; a number needs a digit on each side of its point, as in 0.3 or 3.0"
	case strings.HasPrefix(problem, invalidTime):
		problem += `; put a time of day in quotes, as "9:05" or "25:30", and write a date as 2013-06-08`
	case lacksValue:
		problem += "; text goes in quotes"
	}
	return notTOML(lineAt(text, offset), key, problem)
}

// around is the text on both sides of an offset, as far as the nearest of some separators or a reach in bytes.
func around(text []byte, offset, reach int, separators string) string {
	before, after := text[max(offset-reach, 0):offset], text[offset:min(offset+reach, len(text))]
	if end := bytes.IndexAny(after, separators); end >= 0 {
		after = after[:end]
	}
	return string(before[bytes.LastIndexAny(before, separators)+1:]) + string(after)
}

func notTOML(line int, key, problem string) error {
	if key != "" {
		key = ", near " + key
	}
	return fmt.Errorf("line %d%s: not valid TOML: %s", line, key, problem)
}
