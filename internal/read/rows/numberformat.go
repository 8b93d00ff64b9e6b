package rows

import (
	"regexp"
	"strconv"
	"strings"
)

// A numberFormat is all that tells a cell's 14:05 from the number 0.587.
type numberFormat uint8

const (
	plainFormat numberFormat = iota
	dateFormat
	timeFormat // with a date or without
)

// formatLiterals are the parts of a format that are not codes: text, and [Red] but not [h].
var formatLiterals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*[^hms\]][^\]]*\]|general`)

// readFormats gives the format of each cell style. One that sets none has that of the named style it rests on.
func readFormats(parts bookParts, styles string) ([]numberFormat, error) {
	custom := make(map[int]numberFormat)
	var named, cells []cellStyle
	err := parts.scan(styles, func(x *xmlScanner) {
		switch string(x.name) {
		case "numFmts":
			for range x.children {
				custom[parseIndex([]byte(x.attribute("numFmtId")))] = formatOfCode(x.attribute("formatCode"))
			}
		case "cellStyleXfs":
			named = readStyles(x)
		case "cellXfs":
			cells = readStyles(x)
		}
	})
	formats := make([]numberFormat, len(cells))
	for i, style := range cells {
		if style.inherits && style.parent >= 0 && style.parent < len(named) {
			style = named[style.parent]
		}
		var isCustom bool
		if formats[i], isCustom = custom[style.format]; !isCustom {
			formats[i] = formatOfBuiltIn(style.format)
		}
	}
	return formats, err
}

type cellStyle struct {
	format, parent int
	inherits       bool
}

func readStyles(x *xmlScanner) []cellStyle {
	var styles []cellStyle
	for name := range x.children {
		if string(name) == "xf" {
			format, err := strconv.Atoi(x.attribute("numFmtId"))
			inherits := err != nil || format == 0 && isFalse(x.attribute("applyNumberFormat"))
			styles = append(styles, cellStyle{format, parseIndex([]byte(x.attribute("xfId"))), inherits})
		}
	}
	return styles
}

func formatOfCode(code string) numberFormat {
	code = formatLiterals.ReplaceAllString(strings.ToLower(code), "")
	switch {
	case strings.ContainsAny(code, "hs"), strings.Contains(code, "[m"):
		return timeFormat
	case strings.ContainsAny(code, "yd"):
		return dateFormat
	}
	return plainFormat
}

// formatOfBuiltIn knows the numbered formats, with those of East Asian and Thai editions.
// An id that is a date in one edition and a time in another counts as a time, which keeps both.
func formatOfBuiltIn(id int) numberFormat {
	switch {
	case id >= 18 && id <= 22, id >= 32 && id <= 35, id >= 45 && id <= 47, id == 52, id == 53, id == 55, id == 56, id >= 75 && id <= 80:
		return timeFormat
	case id >= 14 && id <= 17, id >= 27 && id <= 36, id >= 50 && id <= 58, id >= 71 && id <= 81:
		return dateFormat
	}
	return plainFormat
}
