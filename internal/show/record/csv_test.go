package record

import (
	"bytes"
	"encoding/csv"
	"slices"
	"testing"
)

func TestCellsComeBackFromAReaderThatTrims(t *testing.T) {
	names := []string{"AA1", "", " AA1", "\u00a0AA1", "a,b", `"a"`, "a\nb", "a;b", "北"}
	var row []byte
	for _, name := range names {
		row = append(AppendCell(row, name), ',')
	}
	reader := csv.NewReader(bytes.NewReader(AppendCell(row, " =1+1")))
	reader.TrimLeadingSpace = true
	if got, err := reader.Read(); err != nil || !slices.Equal(got, append(names, "' =1+1")) {
		t.Errorf("got %q, %v", got, err)
	}
}
