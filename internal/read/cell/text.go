package cell

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/desim/desim/internal/read/clock"
)

// Trim drops padding, seen or unseen, and the ="0930" that guards a leading zero from Excel.
func Trim(text string) string {
	text = strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200B' })
	if guarded, ok := strings.CutPrefix(text, `="`); ok {
		return strings.TrimSuffix(guarded, `"`)
	}
	return text
}

// narrow gives the full-width digits and marks of East Asian keyboards their usual form.
func narrow(text string) string {
	if strings.IndexByte(text, 0xEF) < 0 { // the first byte of each
		return text
	}
	return width.Fold.String(text)
}

// IsFilled reports whether there is more than padding.
func IsFilled(text string) bool { return Trim(text) != "" }

// Normalize puts a name on one line, with one spelling for its spaces, accents and wide letters.
func Normalize(name string) string {
	name = norm.NFKC.String(Trim(name))
	if strings.ContainsFunc(name, unicode.IsSpace) {
		return strings.Join(strings.Fields(name), " ")
	}
	return name
}

// Fold gives names that differ only in case or padding the same form. It goes
// to upper case because codes are already in it, which spares a copy each row.
func Fold(name string) string { return strings.ToUpper(Normalize(name)) }

// MatchKey gives equal values the same form: "ord" and "ORD", or "07" and "7.00".
func MatchKey(text string) string {
	const exactDigits = 15 // longer codes would collide as floats
	text = Fold(text)
	if len(strings.Trim(text, "0.,")) <= exactDigits {
		if number, ok := ParsePlainNumber(text); ok && !math.IsInf(number, 0) { // as would 3E1234 and 4E5678
			return strconv.FormatFloat(number+0, 'g', -1, 64) // adding 0 turns -0 into 0
		}
	}
	return text
}

// IsValue reports whether a cell is a number or a time, and so hardly a name.
func IsValue(text string) bool {
	_, isTime := clock.Parse(text)
	return isTime || isNumber(Trim(text))
}
