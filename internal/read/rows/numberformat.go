package rows

import (
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/desim/desim/internal/read/cell"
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
func markDates(book *excelize.File) (cell.Day, error) {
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
			id := 0 // General, which excelize rounds to ten digits
			if style.NumFmtID != nil {
				id = *style.NumFmtID
			}
			mark, isCustom := marks[id]
			if !isCustom {
				mark = markOfBuiltIn(id)
			}
			book.Styles.CellXfs.Xf[i].NumFmtID = new(ids[mark])
		}
	}
	properties, err := book.GetWorkbookProps()
	if properties.Date1904 != nil && *properties.Date1904 {
		return cell.Epoch1904, err
	}
	return cell.Epoch1900, err
}

func markOfCode(code string) string {
	code = formatLiterals.ReplaceAllString(strings.ToLower(code), "")
	switch {
	case strings.ContainsAny(code, "hs"), strings.Contains(code, "[m"):
		return timeMark
	case strings.ContainsAny(code, "yd"):
		return dateMark
	}
	return ""
}

// markOfBuiltIn knows the numbered formats, with those of East Asian and Thai editions.
// An id that is a date in one edition and a time in another counts as a time, which keeps both.
func markOfBuiltIn(id int) string {
	switch {
	case id >= 18 && id <= 22, id >= 32 && id <= 35, id >= 45 && id <= 47, id == 52, id == 53, id == 55, id == 56, id >= 75 && id <= 80:
		return timeMark
	case id >= 14 && id <= 17, id >= 27 && id <= 36, id >= 50 && id <= 58, id >= 71 && id <= 81:
		return dateMark
	}
	return ""
}
