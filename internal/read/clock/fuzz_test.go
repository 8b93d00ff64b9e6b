package clock_test

import (
	"math"
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/clock"
)

func FuzzParse(f *testing.F) {
	for _, text := range []string{"14:05", "47:59:59.999", "2:05:30 p.m.", "12\u202FAM"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		minutes, ok := clock.Parse(text)
		if !ok {
			return
		}
		const day = 24 * 60
		written, _, _ := strings.Cut(clock.Format(minutes), "+")
		if again, ok := clock.Parse(written); minutes < 0 || minutes > 2*day || !ok || again != math.Mod(math.Round(minutes), day) {
			t.Fatalf("%q is minute %v, which came back as %v", text, minutes, again)
		}
	})
}
