// Package cell reads the text of a table's cells as numbers, times and dates.
//
// One cell often has two readings: 1,405 may have decimals or thousands, 930 may
// be hhmm or minutes, and 6/8/2013 is in June or in August. So a [NumberReader],
// a [TimeReader] and a [DateReader] each remember what their cells have shown,
// and give a verdict after the last. What is still in doubt then is refused,
// with the scenario key or the edit that settles it.
package cell

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
)

// A Cell is a value that knows where it came from.
type Cell struct {
	Text   string
	Line   int
	Column string
}

// IsMissing knows how R, spreadsheets and databases write "no value".
func (c Cell) IsMissing() bool {
	switch strings.ToUpper(c.Text) {
	case "", "NA", "N/A", "#N/A", "NULL":
		return true
	}
	return false
}

// GivesNoTime also knows what stands for a time or a date that was never set.
func (c Cell) GivesNoTime() bool {
	switch strings.ToUpper(c.Text) {
	case "NAN", "NAT", "NONE", "NIL", "<NA>", `\N`, "-", "--", "--:--", "–", "—", "TBD", "TBA":
		return true
	}
	return c.IsMissing() || c.IsError()
}

// spreadsheetError is what a failed formula shows, in Excel's languages and in LibreOffice.
var spreadsheetError = regexp.MustCompile(`^(?i:#[\pL¡¿][\pL\d/_]*[!?]|#\pL/\pL|#NV|#GETTING_DATA|#{3,}|Err:\d{3})$`)

// IsError reports whether the cell holds a spreadsheet's error, such as #N/A or #REF!.
func (c Cell) IsError() bool {
	return (strings.HasPrefix(c.Text, "#") || strings.HasPrefix(c.Text, "Err:")) && spreadsheetError.MatchString(c.Text)
}

// RefuseError words the refusal of a spreadsheet's error.
func (c Cell) RefuseError(effect, remedy string) error {
	return c.Refuse("is a spreadsheet's error, and " + effect + "; " + remedy)
}

// Refuse words an error about the cell. The complaint follows its quoted text.
func (c Cell) Refuse(complaint string) error {
	return fmt.Errorf("row %d, column %s: %s %s", c.Line, input.Quote(c.Column), input.Quote(c.Text), complaint)
}

// Clone returns a copy that does not keep its row alive.
func (c Cell) Clone() Cell { return Cell{strings.Clone(c.Text), c.Line, c.Column} }

// mention names the cell in a complaint about another.
func (c Cell) mention() string { return input.Quote(c.Text) + " in row " + strconv.Itoa(c.Line) }
