package rows

import (
	"archive/zip"
	"errors"
	"fmt"

	"github.com/xuri/excelize/v2"
)

const (
	maxWorkbookBytes = 1 << 30
	// maxPartInMemory is the size past which excelize keeps a sheet in a temporary file.
	maxPartInMemory = 16 << 20
)

var errDamagedWorkbook = fmt.Errorf("the workbook cannot be read: %w", errDamaged)

func (o *opener) openWorkbook(name string, archive *zip.Reader) (*Table, error) {
	if !hasMember(archive, "xl/workbook.xml") {
		return nil, errors.New("this is a document of another kind, or a damaged workbook; save the schedule as .xlsx or as CSV")
	}
	hasISODates, err := checkWorkbook(archive)
	if err != nil {
		return nil, err
	}
	book, err := excelize.OpenFile(name, excelize.Options{UnzipSizeLimit: maxWorkbookBytes, UnzipXMLSizeLimit: maxPartInMemory})
	if book != nil { // even with an error, it may have made temporary files
		o.onClose(book.Close)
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
		sheets = append(sheets, part{name, func() (*Table, error) {
			opened := &sheet{epoch: epoch}
			var err error
			if opened.rows, err = o.openRows(book, name); err == nil && hasISODates {
				opened.stored, err = o.openRows(book, name)
			}
			if err != nil {
				return nil, err
			}
			return opened.table(o.sought)
		}})
	}
	o.inWorkbook = true
	return o.choose("sheet", o.Sheet, sheets)
}

func (o *opener) openRows(book *excelize.File, sheet string) (*excelize.Rows, error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, errDamagedWorkbook
	}
	o.onClose(rows.Close)
	return rows, nil
}
