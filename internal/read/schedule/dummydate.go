package schedule

import (
	"fmt"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
)

// dummyDays are those on which programs put a time that has no date, each
// with how many days on it stands for.
var dummyDays = map[cell.Day]cell.Day{
	cell.ParseISODate("0001-01-01"): 0, cell.ParseISODate("0001-01-02"): 1,
	cell.ParseISODate("1899-12-30"): 0, cell.ParseISODate("1899-12-31"): 0,
	cell.ParseISODate("1900-01-01"): 0, cell.ParseISODate("1900-01-02"): 1,
	cell.ParseISODate("1904-01-01"): 0, cell.ParseISODate("1904-01-02"): 1,
	cell.ParseISODate("1970-01-01"): 0, cell.ParseISODate("1970-01-02"): 1,
}

// excelDayOne is pandas's dummy date, but also where a spreadsheet's 25:30 falls.
var excelDayOne = cell.ParseISODate("1900-01-01")

// A dummyDate is the date of a timestamp that means only a time of day. The zero one is none.
type dummyDate struct {
	first cell.Day // from which the stamps count
	later cell.Day // 1 for the next day
}

func asDummy(stamp cell.Readings) dummyDate {
	for _, day := range stamp {
		if later, ok := dummyDays[day]; ok {
			return dummyDate{day - later, later}
		}
	}
	return dummyDate{}
}

func (d dummyDate) exists() bool { return d.first != 0 }

// oneFlightApart reports whether one flight could have both dates, in any order of reading them.
func oneFlightApart(a, b cell.Readings) bool {
	for _, x := range a {
		for _, y := range b {
			if x != 0 && y != 0 && max(x-y, y-x) <= daysFollowed {
				return true
			}
		}
	}
	return false
}

// stampDoubts are what a file with dates shows of the dates that its times carry as well.
type stampDoubts struct {
	dummy, otherDummy cell.Cell // the first that gave way to its row's date, and the first with another dummy date
	first             cell.Day  // of dummy
	plain             cell.Cell // the first time with no date
	far, farFrom      cell.Cell // the first that outranked a date far from its own, and that date
}

func (d *stampDoubts) noteDummy(c cell.Cell, date dummyDate) {
	switch {
	case d.first == 0:
		d.dummy, d.first = c.Clone(), date.first
	case d.first != date.first && d.otherDummy.Text == "":
		d.otherDummy = c.Clone()
	}
}

func (d *stampDoubts) notePlain(c cell.Cell) {
	if d.plain.Text == "" && !c.GivesNoTime() {
		d.plain = c.Clone()
	}
}

func (d *stampDoubts) noteFar(stamp, date cell.Cell) {
	if d.far.Text == "" {
		d.far, d.farFrom = stamp.Clone(), date.Clone()
	}
}

// check refuses two dummy dates, since the later may or may not mean the next day.
func (d *stampDoubts) check() error {
	if d.otherDummy.Text == "" {
		return nil
	}
	return d.otherDummy.Refuse(fmt.Sprintf("has another dummy date than %s in row %d; write the times alone, as 14:05, and the next day's as 01:30+1",
		input.Quote(d.dummy.Text), d.dummy.Line))
}

func (d *stampDoubts) cautions() []string {
	var parts []string
	if d.first != 0 {
		text := fmt.Sprintf("%s in row %d has a dummy date, so such times count from their row's date", input.Quote(d.dummy.Text), d.dummy.Line)
		if d.first == excelDayOne && d.plain.Text != "" {
			text += ", but other times have none: if it is a spreadsheet's time past 24:00, write it as 01:30+1 is written"
		}
		parts = append(parts, text)
	}
	if d.far.Text != "" {
		parts = append(parts, fmt.Sprintf("%s in row %d counts on its own date, far from that in column %s: if the column is right, write the times alone, as 14:05",
			input.Quote(d.far.Text), d.far.Line, input.Quote(d.farFrom.Column)))
	}
	return parts
}
