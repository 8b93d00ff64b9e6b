package schedule_test

import (
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/schedule"
)

func TestDetailedStatisticsAsDownloaded(t *testing.T) {
	for _, times := range []string{"Scheduled departure time", "Scheduled Arrival Time"} {
		content := "Detailed Statistics\nAirport: Elm, XX: Elm Field (ELM)\nAirline: Yew Air (YW)\n" +
			"Month(s): March, April\nDay(s): 1, 2, 3, 4, 5, 6, 7, 8, 9\nYear(s): 2022\n\n" +
			"Carrier Code,Date (MM/DD/YYYY),Flight Number,Tail Number," + times + "\n" +
			"YW,04/03/2022,0007,N1,09:10\nYW,03/04/2022,0008,,10:20\n\n SOURCE: made up\n"
		named := map[string]string{"id": "Flight Number", "operator": "Carrier Code", "scheduled": times}
		for _, columns := range []map[string]string{nil, named} {
			got := read(t, content, schedule.Query{Date: "2022-03-04", Columns: columns})
			wantFlights(t, got, "YW0008@620")
			if !strings.Contains(got.Summary, "the footer from row 12 passed over") {
				t.Errorf("the summary hides the footer: %s", got.Summary)
			}
		}
	}
}

func TestColumnsByNumber(t *testing.T) {
	const content = "71 ELM OAK 06:15\r\n72 OAK ELM 07:00\r\n73 ELM OAK 08:05\r\n#\r\n"
	query := schedule.Query{Columns: map[string]string{"id": "1", "scheduled": "4"}, Where: map[string][]string{"2": {"ELM"}}}
	wantFlights(t, read(t, content, query), "71@375 73@485")
	wantRefusal(t, save(t, content), schedule.Query{}, "If the file has no header, give its columns by number")
}
