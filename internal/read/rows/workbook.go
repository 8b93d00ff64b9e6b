package rows

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"path"

	"github.com/desim/desim/internal/read/cell"
)

var (
	errDamagedWorkbook = fmt.Errorf("the workbook cannot be read: %w", errDamaged)
	errOtherWorkbook   = errors.New("this is an .xlsb or .ods workbook; save it as .xlsx or as CSV")
	errOtherDocument   = errors.New("this is a document of another kind, or a damaged workbook; save the schedule as .xlsx or as CSV")
)

// A workbook holds what the sheets of an XLSX file share.
type workbook struct {
	parts   bookParts
	sheets  []listedSheet
	strings sharedStrings
	formats []numberFormat // by style
	dates   dateSystem
	// awaitsCalculation is how a script says that the values saved with its formulas are placeholders.
	awaitsCalculation bool
}

type listedSheet struct{ name, part string }

func (o *opener) openWorkbook(archive *zip.Reader) (*Table, error) {
	book := &workbook{parts: newBookParts(archive), dates: dateSystem{epoch: cell.Epoch1900}}
	if err := book.read(); err != nil {
		return nil, err
	}
	var sheets []part
	for _, listed := range book.sheets {
		sheets = append(sheets, part{listed.name, func() (*Table, error) { return book.openSheet(listed.part, o.clues) }})
	}
	o.inWorkbook = true
	return o.choose("sheet", o.Sheet, sheets)
}

// read finds each part where a relationship says, or else under its usual name.
func (b *workbook) read() error {
	top, err := b.parts.relationshipsOf("/")
	if err != nil {
		return err
	}
	main := cmp.Or(top.byKind["officeDocument"], "/xl/workbook.xml")
	if path.Ext(main) == ".bin" {
		return errOtherWorkbook
	}
	related, err := b.parts.relationshipsOf(main)
	if err != nil {
		return err
	}
	if err := b.readMain(main, related); err != nil {
		return err
	}
	if b.formats, err = readFormats(b.parts, cmp.Or(related.byKind["styles"], "/xl/styles.xml")); err != nil {
		return err
	}
	return b.parts.scan(cmp.Or(related.byKind["sharedStrings"], "/xl/sharedstrings.xml"), b.strings.add)
}

func (b *workbook) readMain(main string, related relationships) error {
	isWorkbook := false
	err := b.parts.scan(main, func(x *xmlScanner) {
		switch string(x.name) {
		case "workbook":
			isWorkbook = true
		case "workbookPr": // an extension has one too, which says nothing of dates
			if isTrue(x.attribute("date1904")) {
				b.dates.epoch = cell.Epoch1904
			}
			b.dates.strict = b.dates.strict || isFalse(x.attribute("dateCompatibility"))
		case "calcPr":
			b.awaitsCalculation = isTrue(x.attribute("fullCalcOnLoad")) || isFalse(x.attribute("calcCompleted"))
		case "sheet":
			if r := related.byID[x.attribute("id")]; r.kind != "chartsheet" && x.attribute("id") != "" {
				b.sheets = append(b.sheets, listedSheet{x.attribute("name"), r.target})
			}
		}
	})
	if err == nil && !isWorkbook {
		return errOtherDocument
	}
	return err
}

// sharedStrings are the texts that cells give by number, end to end.
type sharedStrings struct {
	text []byte
	ends []uint32
}

func (s *sharedStrings) add(x *xmlScanner) {
	if x.starts("si") {
		s.text = x.appendRuns(s.text)
		s.ends = append(s.ends, uint32(len(s.text)))
	}
}

func (s *sharedStrings) at(i int) (text []byte, ok bool) {
	switch {
	case i < 0 || i >= len(s.ends):
		return nil, false
	case i == 0:
		return s.text[:s.ends[0]], true
	}
	return s.text[s.ends[i-1]:s.ends[i]], true
}
