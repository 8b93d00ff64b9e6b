package schedule

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/net/html/charset"
)

const (
	maxWorkbookBytes = 1 << 30
	// maxPartInMemory is the size past which excelize keeps a sheet in a temporary file.
	maxPartInMemory = 16 << 20
)

var errDamagedWorkbook = fmt.Errorf("the workbook cannot be read: %w", errDamaged)

func (s *source) openWorkbook(name string, archive *zip.Reader) (*table, error) {
	if !holds(archive, "xl/workbook.xml") {
		return nil, errors.New("this is a document of another kind, or a damaged workbook; save the schedule as .xlsx or as CSV")
	}
	if err := checkWorkbook(archive); err != nil {
		return nil, err
	}
	book, err := excelize.OpenFile(name, excelize.Options{UnzipSizeLimit: maxWorkbookBytes, UnzipXMLSizeLimit: maxPartInMemory})
	if book != nil { // even with an error, it may have made temporary files
		s.onClose(book.Close)
	}
	if err != nil {
		return nil, errDamagedWorkbook
	}
	epoch, err := markDates(book)
	if err != nil {
		return nil, errDamagedWorkbook
	}
	var sheets []part
	for _, name := range book.GetSheetList() {
		sheets = append(sheets, part{name, func() (*table, error) {
			rows, err := book.Rows(name)
			if err != nil {
				return nil, errDamagedWorkbook
			}
			s.onClose(rows.Close)
			return (&sheet{rows: rows, epoch: epoch}).table(soughtHeaders(s.queries))
		}})
	}
	s.inWorkbook = true
	return s.choose("sheet", s.sheet, sheets)
}

// checkWorkbook looks for what excelize passes over: it ignores a wrong
// checksum, and takes broken XML for the end of a sheet. The sizes can be
// trusted, as archive/zip stops a part that outgrows its own.
func checkWorkbook(archive *zip.Reader) error {
	left := uint64(maxWorkbookBytes)
	for _, file := range archive.File {
		if file.UncompressedSize64 > left {
			return fmt.Errorf("%w of 1 GiB for a workbook; save the sheet as CSV", errTooLarge)
		}
		left -= file.UncompressedSize64
	}
	if slices.ContainsFunc(archive.File, func(file *zip.File) bool { return checkXML(file) != nil }) {
		return errDamagedWorkbook
	}
	return nil
}

func checkXML(file *zip.File) error {
	name := strings.ToLower(file.Name)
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
	for err == nil {
		_, err = decoder.Token()
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
