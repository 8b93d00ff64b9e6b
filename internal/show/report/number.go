package report

import (
	"math"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/show/view"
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

func exact(e *results.Estimate) bool { return e.CI95 == nil || *e.CI95 < view.Negligible }

// decimalsFor gives enough decimals, from 1 to 3, for a figure of this size to show.
func decimalsFor(size float64) int {
	switch {
	case size < view.Negligible || size >= 0.095:
		return 1
	case size >= 0.0095:
		return 2
	}
	return 3
}

func orNaN(x *float64) float64 {
	if x == nil {
		return math.NaN()
	}
	return *x
}

func orZero(x *float64) float64 {
	if x == nil {
		return 0
	}
	return *x
}
