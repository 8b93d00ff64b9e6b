package rows

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/desim/desim/internal/input"
)

const (
	byteOrderMark = '\uFEFF'
	dosEndOfFile  = '\x1A'
)

var (
	errBinary = errors.New("the file holds binary data, not text; save it as plain text in UTF-8")
	errPacked = errors.New("the file is a workbook or an archive, not text")
)

// Text decodes a small file as a table's text is decoded: to UTF-8 with no
// byte-order mark, and with every line end a line feed. An error matches
// input.ErrBad and leaves naming the file to the caller.
func Text(data []byte) ([]byte, error) {
	text, err := decode(bytes.NewReader(data), nil)
	if err == nil {
		data, err = io.ReadAll(text)
	}
	if err != nil {
		return nil, input.Bad(err)
	}
	return data, nil
}

// decodedText streams a file's bytes as plain text.
type decodedText struct {
	io.Reader
	plain    *plainText
	codePage string // the Asian one that it is read in, if any
}

// remark reports the one guess in decoding: no file says which code page it is in.
func (d *decodedText) remark() string {
	switch {
	case d.codePage != "":
		return "; text read as " + d.codePage
	case d.plain.isGarbled():
		return "; " + garbledText
	case d.plain.notUTF8 > 0:
		return "; text that is not UTF-8 read as Windows-1252"
	}
	return ""
}

// decode goes by the names sought, if any, to tell one Asian code page from another.
func decode(file io.Reader, sought map[string]bool) (*decodedText, error) {
	const sample = 1024
	raw := bufio.NewReaderSize(file, 64<<10)
	head, err := raw.Peek(raw.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	start := head[:min(len(head), sample)]
	if isPacked(start) {
		return nil, errPacked
	}
	var narrow io.Reader = raw
	text := &decodedText{plain: new(plainText)}
	if wide := wideEncoding(start); wide != nil {
		narrow = wide.NewDecoder().Reader(raw)
	} else if page, ok := provenCodePage(head, sought); ok {
		narrow, text.codePage = page.NewDecoder().Reader(raw), page.name
	}
	text.Reader = transform.NewReader(narrow, text.plain)
	return text, nil
}

func isPacked(start []byte) bool {
	return isZip(start) || startsWith(start, gzipSignature) || startsWith(start, officeSignature)
}

func startsWith(data []byte, prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }

// wideEncoding returns the UTF-16 or UTF-32 that a file starts in, or nil.
func wideEncoding(start []byte) encoding.Encoding {
	// Without a mark, UTF-16 shows in the zero half of every ASCII character.
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case startsWith(start, "\xFF\xFE\x00\x00"), startsWith(start, "\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case startsWith(start, "\xFF\xFE"), startsWith(start, "\xFE\xFF"), zeros[1]-zeros[0] > len(start)/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0]-zeros[1] > len(start)/8:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// plainText passes UTF-8 through and reads any other byte as Windows-1252:
// a stream cannot choose between them up front, as its first accent may be on
// its last line. It also makes line ends line feeds, and stops at binary data.
type plainText struct {
	transform.NopResetter
	notUTF8, foreign int // bytes; the second counts those that are hardly Windows-1252 either
}

func (p *plainText) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for {
		n := copy(dst[written:], asciiPrefix(src[read:]))
		written, read = written+n, read+n
		if read == len(src) {
			return written, read, nil
		}
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		if len(src)-read < utf8.UTFMax && !atEOF {
			return written, read, transform.ErrShortSrc
		}
		r, size := p.nextRune(src[read:])
		switch {
		case r == byteOrderMark, r == dosEndOfFile: // files that were joined have them midway
		case r < '\t':
			return written, read, errBinary
		default:
			written += utf8.EncodeRune(dst[written:], r)
		}
		read += size
	}
}

// asciiPrefix returns the leading bytes that need no attention.
func asciiPrefix(src []byte) []byte {
	for i, b := range src {
		if (b < ' ' || b >= utf8.RuneSelf) && b != '\n' && b != '\t' {
			return src[:i]
		}
	}
	return src
}

func (p *plainText) nextRune(src []byte) (r rune, size int) {
	r, size = utf8.DecodeRune(src)
	switch {
	case startsWith(src, "\r\n"):
		return '\n', 2
	case r == '\r':
		return '\n', 1
	case r == utf8.RuneError && size == 1:
		if p.notUTF8++; isForeign(src) {
			p.foreign++
		}
		return charmap.Windows1252.DecodeByte(src[0]), 1
	}
	return r, size
}
