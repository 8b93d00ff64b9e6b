package schedule_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/schedule"
)

// madeUpMonth has the size and shape of a month of on-time records: 600,000 rows of 110 columns.
func madeUpMonth() string {
	const rows, fillers = 600_000, 17
	random := rand.New(rand.NewPCG(1, 2))
	hhmm := func() int { return random.IntN(24)*100 + random.IntN(60) }
	var month strings.Builder
	month.WriteString(strings.TrimSpace(onTimeHeader) + strings.Repeat(",x", 6*fillers+1) + "\n")
	for i := range rows {
		airport := "ORD"
		if i%20 != 0 {
			airport = fmt.Sprintf("A%02d", random.IntN(100))
		}
		fmt.Fprintf(&month, `2019-01-%02d,"UA","%d","MSN","%s","%04d","%04d","Madison, WI"`, 1+i/20%31, i%7000, airport, hhmm(), hhmm())
		for range fillers {
			fmt.Fprintf(&month, `,"%04d",%d.00,"",,,13930`, hhmm(), random.IntN(60))
		}
		month.WriteString("\n")
	}
	return month.String()
}

func BenchmarkMonth(b *testing.B) {
	var queries []schedule.Query
	for day := range 31 {
		queries = append(queries, schedule.Query{Arrivals: "ORD", Date: fmt.Sprintf("2019-01-%02d", day+1)})
	}
	month := madeUpMonth()
	size := int64(len(month))
	files := []struct{ name, path string }{{"plain", save(b, month)}, {"zipped", save(b, zipped(b, "month.csv", month))}}
	for _, file := range files {
		for _, dates := range []int{1, len(queries)} {
			b.Run(fmt.Sprintf("%s/dates=%d", file.name, dates), func(b *testing.B) {
				b.SetBytes(size)
				for b.Loop() {
					_, err := schedule.Read(file.path, queries[:dates])
					must(b, err)
				}
			})
		}
	}
}
