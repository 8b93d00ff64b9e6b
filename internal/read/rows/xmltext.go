package rows

import (
	"bytes"
	"html"
	"regexp"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"
)

// officeEscapes are how a workbook spells the characters that XML cannot hold: _x000D_.
var officeEscapes = regexp.MustCompile(`(?:_x[[:xdigit:]]{4}_)+`)

// appendText appends XML's text with its escapes undone.
func appendText(to, text []byte) []byte {
	if bytes.IndexByte(text, '&') >= 0 {
		text = []byte(html.UnescapeString(string(text)))
	}
	if bytes.Contains(text, []byte("_x")) {
		text = officeEscapes.ReplaceAllFunc(text, func(escapes []byte) []byte {
			var units []uint16
			for ; len(escapes) > 0; escapes = escapes[len("_x0000_"):] {
				unit, _ := strconv.ParseUint(string(escapes[2:6]), 16, 16) // the pattern has checked it
				units = append(units, uint16(unit))
			}
			return []byte(string(utf16.Decode(units)))
		})
	}
	if !utf8.Valid(text) {
		text = bytes.ToValidUTF8(text, []byte("\uFFFD"))
	}
	return append(to, text...)
}

// appendRuns appends the text of the current element, which may come in runs
// of different fonts. A guide to its pronunciation is no part of it.
func (x *xmlScanner) appendRuns(to []byte) []byte {
	start := len(to)
	for name := range x.children {
		switch string(name) {
		case "t":
			to = appendText(to, x.content())
		case "rPh":
			x.children(func([]byte) bool { return true })
		}
		if len(to)-start > maxTokenBytes {
			x.fail()
		}
	}
	return to
}

// parseIndex reads the number of a row, a style or a shared string. It is -1 for anything else.
func parseIndex(digits []byte) int {
	if len(digits) == 0 || len(digits) > 9 {
		return -1
	}
	n := 0
	for _, digit := range digits {
		if digit < '0' || digit > '9' {
			return -1
		}
		n = 10*n + int(digit-'0')
	}
	return n
}

func isTrue(attribute string) bool  { return attribute == "1" || attribute == "true" }
func isFalse(attribute string) bool { return attribute == "0" || attribute == "false" }
