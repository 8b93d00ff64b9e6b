package cell_test

import (
	"testing"

	"github.com/desim/desim/internal/read/cell"
)

func newTimeReader(t *testing.T, format string) *cell.TimeReader {
	t.Helper()
	r, err := cell.NewTimeReader(format, false, cell.NewNumberReader('.'), cell.Epoch1900)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestTimes(t *testing.T) {
	tests := []struct {
		name, format, cells string
		want                []float64
		ofDay               bool
	}{
		{"small numbers", "", "0|59.5", []float64{0, 59.5}, false},
		{"hhmm beside clock times", "hhmm", "930|14:05", []float64{570, 845}, true},
		{"clock times", "", "14:05|2:05 PM|25:30", []float64{845, 845, 1530}, true},
		{"as a workbook gives them", "", "14:05:30|2013-06-08 00:00:00|2013-06-08T14:05:00", []float64{845.5, 0, 845}, true},
		{"ISO", "", "2024-06-01T14:05:30Z|2024-06-01 09:30:00+00:00", []float64{845.5, 570}, true},
		{"an offset", "", "2024-06-01T14:05-05:00|2024-06-01 09:30-05", []float64{845, 570}, true},
		{"dates as people write them", "", "6/1/2024 2:05:00 PM|1.6.2024 9:30|1-Jun-24 0:10", []float64{845, 570, 10}, true},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			r := newTimeReader(t, tt.format)
			wantValues(t, r, tt.cells, tt.want)
			if r.OfDay() != tt.ofDay {
				t.Errorf("OfDay() = %v", r.OfDay())
			}
		})
	}
}

func TestRefusesTimes(t *testing.T) {
	for cells, want := range map[string]string{
		"NA":               `"NA" gives no time`,
		"14:75":            `"14:75" is not a time`,
		"49:30:00":         "is not a time",
		"2024-06-01":       "is not a time",
		"2024-02-30 14:05": "is not a time",
		"-5":               "is negative",
		"14|14:05":         `"14" is a bare number, unlike "14:05" in row 3`,

		"2024-06-01T14:05Z|2024-06-01T09:30-05:00": "another time zone",
	} {
		wantRefusal(t, newTimeReader(t, ""), cells, want)
	}
}

func TestRefusesBadHHMM(t *testing.T) {
	for _, text := range []string{"1275", "60", "2401", "14.05"} {
		wantRefusal(t, newTimeReader(t, "hhmm"), "930|"+text, `row 3, column "x": "`+text+`" is not an hhmm time`)
	}
}
