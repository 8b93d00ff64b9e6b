package rows

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/net/html/charset"
)

// checkWorkbook looks for what excelize passes over. It ignores a wrong
// checksum, takes broken XML for the end of a sheet, shifts rows and cells that
// are out of order, and empties a cell with a bad style or a missing shared string.
// The sizes can be trusted, as archive/zip stops a part that outgrows its own.
func checkWorkbook(archive *zip.Reader) (hasISODates bool, err error) {
	left := uint64(maxWorkbookBytes)
	for _, file := range archive.File {
		if file.UncompressedSize64 > left {
			return false, fmt.Errorf("%w of 1 GiB for a workbook; save the sheet as CSV", errTooLarge)
		}
		left -= file.UncompressedSize64
	}
	var c workbookChecker
	for _, file := range archive.File {
		if c.readPart(file) != nil {
			return false, errDamagedWorkbook
		}
	}
	if c.stringsNeeded > c.strings {
		return false, errDamagedWorkbook
	}
	return c.hasISODates, nil
}

// A workbookChecker follows the XML of a workbook's parts.
type workbookChecker struct {
	inStrings, inSheet, inSharedCell bool
	row, column                      int
	strings, stringsNeeded           int
	hasISODates                      bool
}

func (c *workbookChecker) readPart(file *zip.File) error {
	name := strings.ToLower(withSlashes(file.Name))
	if !strings.HasPrefix(name, "xl") || path.Ext(name) != ".xml" {
		return nil
	}
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer func() { _ = content.Close() }() // only read, so nothing can be lost
	decoder := xml.NewDecoder(content)
	decoder.CharsetReader = charset.NewReaderLabel
	c.inStrings = name == "xl/sharedstrings.xml" // excelize looks nowhere else
	c.inSheet, c.row = false, 0
	for err == nil {
		var token xml.Token
		token, err = decoder.Token()
		if start, ok := token.(xml.StartElement); ok {
			err = c.enter(&start, decoder)
		} else if end, ok := token.(xml.EndElement); ok && end.Name.Local == "sheetData" {
			c.inSheet = false
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (c *workbookChecker) enter(element *xml.StartElement, decoder *xml.Decoder) error {
	switch name := element.Name.Local; {
	case name == "si" && c.inStrings:
		c.strings++
	case name == "worksheet": // the cache of a linked workbook has rows too, which are never read
		c.inSheet = true
	case !c.inSheet:
	case name == "row":
		row, _ := strconv.Atoi(attribute(element, "r", ""))
		if row < 0 {
			return errDamagedWorkbook
		}
		c.column = 0
		return advance(&c.row, row)
	case name == "c":
		if _, err := strconv.Atoi(attribute(element, "s", "0")); err != nil {
			return err
		}
		column, _, _ := excelize.CellNameToCoordinates(attribute(element, "r", ""))
		kind := attribute(element, "t", "")
		c.inSharedCell, c.hasISODates = kind == "s", c.hasISODates || kind == "d"
		return advance(&c.column, column)
	case name == "v" && c.inSharedCell:
		var text string
		if err := decoder.DecodeElement(&text, element); err != nil || text == "" {
			return err
		}
		index, err := strconv.ParseUint(strings.TrimSpace(text), 10, 30)
		c.stringsNeeded = max(c.stringsNeeded, int(index)+1)
		return err
	}
	return nil
}

// advance moves on to a row or a column, or to the next if it has no number.
func advance(current *int, to int) error {
	if to > 0 && to <= *current {
		return errDamagedWorkbook
	}
	*current = max(to, *current+1)
	return nil
}

func attribute(element *xml.StartElement, name, fallback string) string {
	for _, attr := range element.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return fallback
}
