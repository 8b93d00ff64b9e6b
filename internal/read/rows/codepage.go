package rows

import (
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

const garbledText = "the text is not UTF-8, and seems to be in an Asian code page such as Shift-JIS, GBK, Big5 or EUC-KR, " +
	"or in a Cyrillic or Greek one, so its names are garbled; save it as UTF-8"

type codePage struct {
	name string
	encoding.Encoding
}

var asianCodePages = []codePage{
	{"Shift-JIS", japanese.ShiftJIS},
	{"GBK", simplifiedchinese.GB18030},
	{"Big5", traditionalchinese.Big5},
	{"EUC-KR", korean.EUCKR},
	{"EUC-JP", japanese.EUCJP},
}

// provenCodePage returns the code page in which the start of a file spells a name that is sought.
// The bytes alone prove none, as most text in one is valid in the others.
func provenCodePage(start []byte, sought map[string]bool) (codePage, bool) {
	start = start[:bytes.LastIndexByte(start, '\n')+1]
	if utf8.Valid(start) {
		return codePage{}, false
	}
	isSeparator := func(r rune) bool { return strings.ContainsRune(",;\t|\"\r\n", r) }
	isAsian := func(r rune) bool { return r >= '\u2E80' }
	for _, page := range asianCodePages {
		text, _ := page.NewDecoder().Bytes(start) // it replaces what it cannot decode
		for name := range strings.FieldsFuncSeq(string(text), isSeparator) {
			if strings.ContainsFunc(name, isAsian) && sought[nameKey(name)] {
				return page, true
			}
		}
	}
	return codePage{}, false
}

// isForeign reports whether text starts as Windows-1252 hardly does: with three
// accents in a row, or with one of the bytes that lead Japanese kana and kanji.
func isForeign(text []byte) bool {
	return len(text) > 2 && text[1] >= utf8.RuneSelf && text[2] >= utf8.RuneSelf ||
		strings.IndexByte("\x81\x82\x83\x8D\x8F\x90", text[0]) >= 0
}

func (p *plainText) isGarbled() bool { return p.foreign > 0 && 10*p.foreign >= p.notUTF8 }

// TextWarning says that [Text] garbles the data, and how to mend that, or is "".
func TextWarning(data []byte) string {
	if text, err := decode(bytes.NewReader(data), nil); err == nil && !utf8.Valid(data) {
		if _, err := io.Copy(io.Discard, text); err == nil && text.plain.isGarbled() {
			return garbledText
		}
	}
	return ""
}
