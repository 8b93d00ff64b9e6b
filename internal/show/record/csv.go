// Package record writes what happened in single replications: every assignment
// as CSV, and every event as JSON lines.
package record

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// AppendCell appends a user's text as a CSV cell. An apostrophe goes before
// text that a spreadsheet would take for a formula.
func AppendCell(row []byte, text string) []byte {
	if trimmed := strings.TrimLeft(text, " \t\r\n"); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		text = "'" + text
	}
	// Some spreadsheets split on semicolons and tabs too, and some readers drop a leading space.
	if first, _ := utf8.DecodeRuneInString(text); unicode.IsSpace(first) || strings.ContainsAny(text, ",\"\r\n;\t") {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return append(row, text...)
}

// AppendNumber appends x at full precision, and nothing if it is not finite.
func AppendNumber(row []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case !(size <= math.MaxFloat64):
		return row
	case size == 0:
		return append(row, '0')
	case size < 1e-6 || size >= 1e21:
		return strconv.AppendFloat(row, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(row, x, 'f', -1, 64)
}

func appendInt(row []byte, n int) []byte { return strconv.AppendInt(row, int64(n), 10) }
