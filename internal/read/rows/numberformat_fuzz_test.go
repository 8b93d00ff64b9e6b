package rows

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/clock"
)

func FuzzNumberFormats(f *testing.F) {
	for _, code := range []string{"h:mm", "[mm]", `[Red]0 "days"`, `[$-409]d/m/yy\ h:mm;@`, "General"} {
		f.Add(code, uint32(50_700))
	}
	f.Fuzz(func(t *testing.T, code string, seconds uint32) {
		// Quoted text is no code, whatever it holds.
		if literal := `"` + strings.ReplaceAll(code, `"`, "") + `"`; formatOfCode(literal+code) != formatOfCode(code) {
			t.Fatalf("%s changes the meaning of %q", literal, code)
		}
		text := string(dateSystem{epoch: cell.Epoch1904}.appendNumber(nil, strconv.AppendFloat(nil, float64(seconds)/86400, 'f', 9, 64), timeFormat))
		minutes, ok := clock.Parse(text)
		if date, within, isStamp := strings.Cut(text, " "); isStamp {
			minutes, ok = clock.Parse(within)
			minutes += 1440 * float64(cell.ParseISODate(date)-cell.Epoch1904)
		}
		if readable := seconds < 2*86400 || seconds >= 60*86400; ok != readable || ok && math.Round(60*minutes) != float64(seconds) {
			t.Fatalf("second %d is written %q", seconds, text)
		}
	})
}
