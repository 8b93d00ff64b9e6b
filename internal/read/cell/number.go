package cell

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

const maxMagnitude = 1e9

var (
	// twoReadings is 1,234 or 1.234: about one, or about a thousand.
	decimalsOrThousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	// Numbers with grouped thousands, by their decimal mark.
	groupedWithPoint = regexp.MustCompile(`^([-+]?[1-9]\d{0,2}(?:[,'’\pZ]\d{3})+)(\.\d+)?$`)
	groupedWithComma = regexp.MustCompile(`^([-+]?[1-9]\d{0,2}(?:[.'’\pZ]\d{3})+)(,\d+)?$`)
	notDigitOrSign   = regexp.MustCompile(`[^-\d]`)
)

// ParsePlainNumber reads a decimal number with a point or a comma, and none of the
// other things that Go calls a float: nan, inf, hexadecimal, underscores.
func ParsePlainNumber(text string) (float64, bool) {
	if text == "" || strings.TrimLeft(text, "0123456789+-.,eE") != "" {
		return 0, false
	}
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return number, err == nil || errors.Is(err, strconv.ErrRange)
}

// parseNumber also reads a number as a spreadsheet displays it, and returns its plain spelling.
func parseNumber(text string) (number float64, plain string, ok bool) {
	if number, ok = ParsePlainNumber(text); ok {
		return number, text, true
	}
	plain = Ungroup(strings.Replace(text, "−", "-", 1))
	number, ok = ParsePlainNumber(plain)
	return number, plain, ok
}

func isNumber(text string) bool {
	_, _, ok := parseNumber(text)
	return ok
}

// Ungroup drops the marks between thousands, and leaves other text as it is.
func Ungroup(text string) string {
	for _, grouped := range []*regexp.Regexp{groupedWithPoint, groupedWithComma} {
		if parts := grouped.FindStringSubmatch(text); parts != nil {
			return notDigitOrSign.ReplaceAllString(parts[1], "") + parts[2]
		}
	}
	return text
}

// A NumberReader reads numbers that were written alike. It takes a lone point or
// comma as the decimal mark, and checks at the end that the file bears that out.
type NumberReader struct {
	usualMark    byte
	point, comma markUse
}

// markUse is what the cells have shown of one mark.
type markUse struct {
	decimal   bool // some cell can only be read with it as the decimal mark
	ambiguous Cell // the first in which it could also group thousands
}

// NewNumberReader takes the decimal mark that is usual in the file's format.
func NewNumberReader(usualMark byte) *NumberReader { return &NumberReader{usualMark: usualMark} }

// Read returns the number in a cell.
func (n *NumberReader) Read(c Cell) (float64, error) {
	c.Text = narrow(c.Text)
	number, text, ok := parseNumber(c.Text)
	switch {
	case c.IsError():
		return 0, c.RefuseError("gives no number", "mend its formula")
	case !ok:
		return 0, c.Refuse("is not a number; write one such as 2.5")
	case math.Abs(number) > maxMagnitude:
		return 0, c.Refuse("is past the limit of ±1e9; correct it")
	case strings.Contains(text, "."):
		n.point.note(c)
	case strings.Contains(text, ","):
		n.comma.note(c)
	}
	return number + 0, nil // adding 0 turns -0 into 0
}

func (u *markUse) note(c Cell) {
	switch {
	case !decimalsOrThousands.MatchString(c.Text):
		u.decimal = true
	case u.ambiguous.Text == "":
		u.ambiguous = c
	}
}

// Check refuses a cell that could have thousands, unless its mark is the
// file's one decimal mark: by what other cells show, or failing that by custom.
func (n *NumberReader) Check() error {
	usual, other := n.point, n.comma
	if n.usualMark == ',' {
		usual, other = other, usual
	}
	switch {
	case other.ambiguous.Text != "" && (usual.decimal || !other.decimal):
		return refuseAmbiguousNumber(other.ambiguous)
	case usual.ambiguous.Text != "" && other.decimal:
		return refuseAmbiguousNumber(usual.ambiguous)
	}
	return nil
}

func refuseAmbiguousNumber(c Cell) error {
	return c.Refuse(fmt.Sprintf("could have decimals or thousands; write %s0 for the one or %s for the other", c.Text, Ungroup(c.Text)))
}
