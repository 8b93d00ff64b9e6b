package clock_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/desim/desim/internal/read/clock"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]float64{
		"0:00": 0, "14:05": 845, " 09:30 ": 570, "14:05:30": 845.5, "14:05:30.000": 845.5,
		"24:00": 1440, "25:30": 1530, "47:59": 2879,
		"2:05 PM": 845, "2:05pm": 845, "2:05:30 p.m.": 845.5, "2:05\u202FPM": 845, "2 PM": 840,
		"12:00 AM": 0, "12:30 am": 30, "12:00 PM": 720,
	} {
		if got, ok := clock.Parse(text); !ok || got != want {
			t.Errorf("Parse(%q) = %v, %v; want %v", text, got, ok, want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for _, text := range []string{
		"", "14", "1405", "14.05", "14:5", "14:60", "14:05:60", "48:00", "-1:00", "14:", ":05",
		"14:05 PM", "0:30 AM", "PM", "noon", "14:05 sharp", "2024-06-01 14:05",
	} {
		if got, ok := clock.Parse(text); ok {
			t.Errorf("Parse(%q) = %v; want a refusal", text, got)
		}
	}
}

func TestFormat(t *testing.T) {
	for minutes, want := range map[float64]string{
		0: "00:00", -0.2: "00:00", 845: "14:05", 845.4: "14:05", 845.5: "14:06",
		1439.6: "00:00+1", 1530: "01:30+1", 2890: "00:10+2", -30: "23:30-1", math.Inf(1): "--:--",
	} {
		if got := clock.Format(minutes); got != want {
			t.Errorf("Format(%v) = %q; want %q", minutes, got, want)
		}
	}
}

func TestParseUndoesFormat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		minutes := rapid.Float64Range(0, 1439).Draw(t, "minutes")
		if got, ok := clock.Parse(clock.Format(minutes)); !ok || got != math.Round(minutes) {
			t.Fatalf("%v came back as %v, %v", minutes, got, ok)
		}
	})
}
