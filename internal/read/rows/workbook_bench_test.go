package rows_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/desim/desim/internal/read/rows"
)

// BenchmarkWorkbook reads rows as wide as on-time records, 70 of 110 cells filled, beside a general library.
func BenchmarkWorkbook(b *testing.B) {
	const count = 20_000
	random := rand.New(rand.NewPCG(1, 2))
	var data strings.Builder
	data.WriteString("<row>" + strings.Repeat(`<c t="s"><v>1</v></c>`, 110) + "</row>")
	for y := 2; y < count+2; y++ {
		fmt.Fprintf(&data, `<row r="%d"><c r="A%[1]d" s="1"><v>41433</v></c>`, y)
		for x := 2; x <= 70; x++ {
			name, err := excelize.CoordinatesToCellName(x, y)
			must(b, err)
			if x%4 == 0 {
				fmt.Fprintf(&data, `<c r="%s" t="s"><v>%d</v></c>`, name, random.IntN(3))
			} else {
				fmt.Fprintf(&data, `<c r="%s"><v>%d</v></c>`, name, random.IntN(2400))
			}
		}
		data.WriteString("</row>")
	}
	path := save(b, bareBook(b, "", someStyles, someNames, data.String()))
	measure := func(name string, read func()) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				read()
			}
			b.ReportMetric(count*float64(b.N)/b.Elapsed().Seconds(), "rows/s")
		})
	}
	measure("desim", func() {
		file, err := rows.Open(path)
		must(b, err)
		defer file.Close()
		must(b, file.Read(rows.Request{}, func(t *rows.Table) error { return t.Each(func(*rows.Row) error { return nil }) }))
	})
	measure("excelize", func() {
		book, err := excelize.OpenFile(path)
		must(b, err)
		_, err = book.GetRows("June")
		must(b, err)
		must(b, book.Close())
	})
}
