package report

import (
	"strconv"
	"strings"

	"github.com/desim/desim/results"
)

// fixed writes x to some decimals, and never as -0.
func fixed(x float64, decimals int) string {
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

// plusMinus writes an estimate, and its interval unless there is none to speak of.
func plusMinus(e *results.Estimate, decimals int) string {
	switch {
	case e == nil:
		return "n/a"
	case exact(e):
		return fixed(e.Mean, decimals)
	}
	return fixed(e.Mean, decimals) + " ± " + fixed(*e.CI95, decimals)
}

// negligible is the size of a cost, or of its interval, that is only rounding.
const negligible = 1e-6

func exact(e *results.Estimate) bool { return e.CI95 == nil || *e.CI95 < negligible }

// decimalsFor gives enough decimals, from 1 to 3, for a figure of this size to show.
func decimalsFor(size float64) int {
	switch {
	case size < negligible || size >= 0.095:
		return 1
	case size >= 0.0095:
		return 2
	}
	return 3
}

func thousands(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// count writes "1 route" or "5,000 routes".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return thousands(n) + " " + noun
}
