package chart

import (
	"math"
	"strconv"
	"strings"
)

// Number writes x down to the decimal place of unit, with an exponent where that would run long.
func Number(x, unit float64) string {
	place := int(math.Floor(math.Log10(unit) + 1e-9))
	var text string
	switch size := math.Abs(x); {
	case !Finite(x) || !Finite(unit) || unit <= 0:
		text = strconv.FormatFloat(x, 'g', 4, 64)
	case size < math.Pow10(place)/2 && (place < -5 || place >= 0):
		return "0"
	case size >= 1e7 || size < 1e-4 && place < -5:
		digits := int(math.Floor(math.Log10(size))) - place + 1
		text = strconv.FormatFloat(x, 'g', min(max(digits, 1), 15), 64)
		text = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(text)
	default:
		text = strconv.FormatFloat(x, 'f', max(-place, 0), 64)
	}
	if strings.Trim(text, "-0.") == "" {
		text = strings.TrimPrefix(text, "-")
	}
	return strings.ReplaceAll(text, "-", "−")
}

// Rounded writes x to three figures, or to a whole number if it has more.
func Rounded(x float64) string {
	text := Number(x, math.Abs(x)/100)
	if strings.Contains(text, ".") && !strings.Contains(text, "e") {
		return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}
