package tree

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

var (
	// quotedOrWord matches text in quotes, a comment, or a run that may be a number.
	quotedOrWord = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'[^']*'|#.*|[^\s"'#=,\[\]{}]+`)
	barePoint    = regexp.MustCompile(`^([-+]?)(\d*)\.(\d*)([eE][-+]?\d+)?$`)
)

// withDigits writes the numbers in a line as TOML wants them: .3 as 0.3, and 3. as 3.0.
func withDigits(line string) string {
	return quotedOrWord.ReplaceAllStringFunc(line, func(word string) string {
		switch parts := barePoint.FindStringSubmatch(word); {
		case parts == nil || (parts[2] == "") == (parts[3] == ""):
			return word
		case parts[2] == "":
			return strings.Replace(word, ".", "0.", 1)
		}
		return strings.Replace(word, ".", ".0", 1)
	})
}

// spellingHint says how to write a text that was meant as a number or a switch. It may have had
// no quotes: a setting such as 007 or True is text only because TOML does not spell it so.
func spellingHint(text string, wanted Kind) string {
	doc, err := DecodeTOML([]byte("value = " + text))
	if err == nil && doc.Get("value").Is(NumberKind) {
		return "; a number takes no quotes"
	}
	if lower := strings.ToLower(text); wanted == BoolKind && (lower == "true" || lower == "false") {
		return "; write " + lower + ", in lower case and without quotes"
	}
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case wanted != NumberKind || err != nil || math.IsNaN(number) || math.IsInf(number, 0):
		return ""
	case strings.Contains(text, ","):
		return "; a number has a decimal point, and no commas or quotes"
	}
	return "; write it as " + FormatNumber(number)
}
