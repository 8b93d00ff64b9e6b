package schedule

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// trim drops padding, seen or unseen, and the ="0930" that guards a leading zero from Excel.
func trim(text string) string {
	text = strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200B' })
	if guarded, ok := strings.CutPrefix(text, `="`); ok {
		return strings.TrimSuffix(guarded, `"`)
	}
	return text
}

func isFilled(text string) bool { return trim(text) != "" }

// tidy puts a name on one line, with one spelling for its spaces, accents and wide letters.
func tidy(name string) string {
	name = norm.NFKC.String(trim(name))
	if strings.ContainsFunc(name, unicode.IsSpace) {
		return strings.Join(strings.Fields(name), " ")
	}
	return name
}

// fold gives names that differ only in case or padding the same form. It goes
// to upper case because codes are already in it, which spares a copy each row.
func fold(name string) string { return strings.ToUpper(tidy(name)) }

// squash folds a name and drops what stands between its words.
func squash(name string) string { return wordGaps.Replace(fold(name)) }

var wordGaps = strings.NewReplacer("_", "", " ", "", ".", "", "-", "")
