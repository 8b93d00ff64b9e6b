package schedule_test

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/schedule"
)

func readAgain(t *rapid.T, path string, data []byte) ([]schedule.Schedule, error) {
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return schedule.Read(path, []schedule.Query{{}})
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	want := []schedule.Flight{
		{ID: "A1", Operator: "Aéro, Sud", Scheduled: 845, Alpha: 1.5, Submit: unset},
		{ID: "B2", Operator: `O"Hare`, Scheduled: 570, Alpha: 2, Submit: unset},
	}
	const (
		header = "id,operator,scheduled,alpha\n"
		rows   = "A1,\"Aéro, Sud\",14:05,1.5\nB2,\"O\"\"Hare\",9:30,2\n"
	)
	for name, content := range map[string]string{
		"clean":                             header + rows,
		"no last line end":                  strings.TrimSpace(header + rows),
		"DOS end of file":                   header + rows + "\x1A",
		"semicolons":                        "id;operator;scheduled;alpha\nA1;Aéro, Sud;14:05;1,5\nB2;O\"Hare;9:30;2\n",
		"tabs":                              "id\toperator\tscheduled\talpha\nA1\tAéro, Sud\t14:05\t1.5\nB2\tO\"Hare\t9:30\t2\n",
		"declared separator":                "sep=~\nid~operator~scheduled~alpha\nA1~Aéro, Sud~14:05~1.5\nB2~O\"Hare~9:30~2\n",
		"padded":                            " ID , \"Operator\" ,\u00A0SCHEDULED,Alpha \nA1 , \"Aéro, Sud\" , 14:05 , 1.5\nB2, O\"Hare, 9:30, 2\n",
		"padded, with a declared separator": "sep=~\nid~operator~scheduled~alpha\nA1~ \"Aéro, Sud\" ~14:05~1.5\nB2~O\"Hare~9:30~2\n",
		"title":                             "Scheduled\nArrivals; all, by \"day\n\nExported,2024,14:05,by,me\n" + header + rows,
		"title left open":                   "\"Arrivals\n" + header + rows,
		"empty rows, columns":               ",,,,,\n,id,operator,,scheduled,alpha\n\n,A1,\"Aéro, Sud\",,14:05,1.5,,\n, ,,\n,B2,O\"Hare,,9:30,2\n\n",
		"wrapped header":                    "\"gate\nused\",id,operator,scheduled,alpha\n,A1,\"Aéro, Sud\",14:05,1.5\n,B2,O\"Hare,9:30,2\n",
		"unused twins":                      "id,operator,scheduled,alpha,note,note\n" + rows,
		"decomposed accent":                 header + strings.ReplaceAll(rows, "é", "e\u0301"),
		"late code page":                    header + strings.Repeat("\n", 2<<20) + strings.ReplaceAll(rows, "é", "\xE9"),
	} {
		t.Run(name, func(t *testing.T) {
			got := read(t, content, schedule.Query{})
			if diff := cmp.Diff(want, got.Flights, cmpopts.EquateNaNs(), cmpopts.IgnoreFields(schedule.Flight{}, "Row")); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestAnyDialectGivesTheSameFlights(t *testing.T) {
	path := save(t, "")
	rapid.Check(t, func(t *rapid.T) {
		var text strings.Builder
		writer := csv.NewWriter(&text)
		writer.Comma = rapid.SampledFrom([]rune(",;\t|")).Draw(t, "separator")
		mark := rapid.SampledFrom([]string{".", ","}).Draw(t, "decimal mark")
		records := [][]string{{"id", "scheduled", "alpha"}}
		var want []schedule.Flight
		for i := range rapid.IntRange(1, 20).Draw(t, "flights") {
			name := rapid.StringMatching(`[A-Z][a-z0-9é€,;|"]{0,8}`).Draw(t, "id")
			minutes := rapid.IntRange(0, 2879).Draw(t, "minutes")
			cents := rapid.IntRange(100, 999).Draw(t, "alpha")
			records = append(records, []string{
				name, fmt.Sprintf("%d:%02d", minutes/60, minutes%60), fmt.Sprintf("%d%s%02d", cents/100, mark, cents%100),
			})
			want = append(want, schedule.Flight{ID: name, Row: i + 2, Scheduled: float64(minutes), Alpha: float64(cents) / 100, Submit: unset})
		}
		if err := writer.WriteAll(records); err != nil {
			t.Fatal(err)
		}
		got, err := readAgain(t, path, []byte(text.String()))
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, got[0].Flights, cmpopts.EquateNaNs()); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestAnyTextIsReadOrRefusedInOneLine(t *testing.T) {
	path := save(t, "")
	pieces := rapid.SampledFrom([]string{
		"scheduled", "scheduled,alpha\n", "cost_a", "id", "sep=", ",", ";", "\t", "\n", "\r", `"`, " ", "=",
		"1", "930", "14:05", ".", "-", "NA", "2024-06-01 ", "\xFF", "\xFE", "\x00", "\uFEFF",
	})
	rapid.Check(t, func(t *rapid.T) {
		got, err := readAgain(t, path, []byte(strings.Join(rapid.SliceOf(pieces).Draw(t, "pieces"), "")))
		switch {
		case err == nil && len(got[0].Flights) == 0:
			t.Fatal("no flights and no error")
		case err != nil && (!errors.Is(err, input.ErrBad) || strings.Contains(err.Error(), "\n") || strings.HasSuffix(err.Error(), "EOF")):
			t.Fatalf("unclear error %q", err)
		}
	})
}
