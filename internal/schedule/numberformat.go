package schedule

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Only its format tells a cell's 14:05 from the number 0.587, and excelize
// streams either raw values, which lose the format, or formatted ones, which
// lose digits. So the formats are replaced, in memory: those of dates and times
// by a full number behind one of these private-use marks, and the rest by none.
const (
	dateMark = "\uE000"
	timeMark = "\uE001"
	noFormat = -1 // excelize leaves a value as it is under an id it does not know
)

// formatLiterals are the parts of a format that are not codes: text, and [Red] but not [h].
var formatLiterals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*[^hms\]][^\]]*\]|general`)

// markDates replaces the workbook's formats, and returns the day its dates count from.
func markDates(book *excelize.File) (day, error) {
	ids := map[string]int{"": noFormat}
	marks := make(map[int]string)
	if custom := book.Styles.NumFmts; custom != nil {
		for _, format := range custom.NumFmt {
			marks[format.NumFmtID] = markOfCode(format.FormatCode)
		}
	}
	if book.Styles.CellXfs != nil {
		styles := len(book.Styles.CellXfs.Xf)
		for _, mark := range []string{dateMark, timeMark} {
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: new(`"` + mark + `"0.000000000`)})
			if err != nil {
				return 0, err
			}
			ids[mark] = *book.Styles.CellXfs.Xf[style].NumFmtID
		}
		for i, style := range book.Styles.CellXfs.Xf[:styles] {
			if style.NumFmtID == nil {
				continue
			}
			mark, isCustom := marks[*style.NumFmtID]
			if !isCustom {
				mark = markOfBuiltIn(*style.NumFmtID)
			}
			book.Styles.CellXfs.Xf[i].NumFmtID = new(ids[mark])
		}
	}
	properties, err := book.GetWorkbookProps()
	if properties.Date1904 != nil && *properties.Date1904 {
		return epoch1904, err
	}
	return epoch1900, err
}

func markOfCode(code string) string {
	code = formatLiterals.ReplaceAllString(strings.ToLower(code), "")
	switch {
	case strings.ContainsAny(code, "hs"):
		return timeMark
	case strings.ContainsAny(code, "yd"):
		return dateMark
	}
	return ""
}

// markOfBuiltIn knows the numbered formats, with those of East Asian editions.
func markOfBuiltIn(id int) string {
	switch {
	case id >= 18 && id <= 22, id >= 32 && id <= 35, id >= 45 && id <= 47:
		return timeMark
	case id >= 14 && id <= 17, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return dateMark
	}
	return ""
}

// spellMarked writes a marked number as a time, a date or both, and leaves other text as it is.
func spellMarked(text string, epoch day) string {
	const lastSerial = 2_958_465 // 31 December 9999
	digits, isTime := strings.CutPrefix(text, timeMark)
	digits, isDate := strings.CutPrefix(digits, dateMark)
	if !isTime && !isDate {
		return text
	}
	serial, err := strconv.ParseFloat(digits, 64)
	if err != nil || serial < 0 || serial > lastSerial {
		return digits
	}
	seconds := int64(math.Round(serial * secondsPerDay))
	date := epoch + day(seconds/secondsPerDay)
	switch {
	case isDate && seconds%secondsPerDay == 0:
		return date.String()
	case seconds < 2*secondsPerDay: // timetables count on past midnight
		return spellClock(seconds)
	}
	return date.String() + " " + spellClock(seconds%secondsPerDay)
}

func spellClock(seconds int64) string {
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}
