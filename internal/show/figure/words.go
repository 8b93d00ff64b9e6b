package figure

import (
	"fmt"

	"github.com/desim/desim/internal/show/view"
)

// leftOut is a caption's sentence on what a figure has no room for, if anything.
func leftOut(shown, all int, things, which string) string {
	if shown >= all {
		return ""
	}
	count := view.Thousands(shown) + " are"
	if shown == 1 {
		count = "one is"
	}
	return fmt.Sprintf("Of %s %s, %s shown, %s.", view.Thousands(all), things, count, which)
}

// joined puts a separator between two parts, unless one is empty.
func joined(a, separator, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + separator + b
}
