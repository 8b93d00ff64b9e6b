package rows

import (
	"bytes"
	"errors"
	"io"
)

// maxTokenBytes bounds a tag with the text before it. A cell holds at most 32,767 characters.
const maxTokenBytes = 16 << 20

// An xmlScanner streams the tags of a workbook's part. A month of records has a
// hundred million of them, so unlike encoding/xml it allocates for none. It
// drops namespace prefixes, and checks only that tags nest.
type xmlScanner struct {
	// These describe the current tag, and are valid until the next.
	name, attributes []byte
	text             []byte // what stands before it, still escaped
	isEnd, isEmpty   bool   // </a> and <a/>

	source io.Reader
	buffer []byte
	unread []byte // the end of buffer
	open   []byte // the names of the open elements, each after a space
	joined []byte // text that a comment or a CDATA section interrupted
	err    error  // io.EOF after a whole document
}

func newXMLScanner(source io.Reader) *xmlScanner {
	return &xmlScanner{source: source, buffer: make([]byte, 64<<10)}
}

// next moves to the next tag. Where there is none, failure says why.
func (x *xmlScanner) next() bool {
	x.joined = x.joined[:0]
	for x.err == nil {
		data, start := x.unread, 0
		for start < len(data) && data[start] != '<' { // too short for IndexByte to pay
			start++
		}
		if start+1 < len(data) && (data[start+1] == '!' || data[start+1] == '?') {
			x.passAside(start)
			continue
		}
		end := endOfTag(data, start)
		if end < 0 {
			x.fill()
			continue
		}
		if x.text, x.unread = data[:start], data[end+1:]; len(x.joined) > 0 {
			x.joined = append(x.joined, x.text...)
			x.text = x.joined
		}
		x.enter(data[start+1 : end])
		return x.err == nil
	}
	return false
}

// failure is nil while the document is sound.
func (x *xmlScanner) failure() error {
	if errors.Is(x.err, io.EOF) {
		return nil
	}
	return x.err
}

func (x *xmlScanner) fail() { x.err = errDamagedWorkbook }

// starts reports whether the current tag opens an element of that name.
func (x *xmlScanner) starts(name string) bool { return !x.isEnd && string(x.name) == name }

// within moves to the next tag, up to the end of the element that was open at a depth.
func (x *xmlScanner) within(depth int) bool { return x.next() && len(x.open) >= depth }

// children visits the tags that open anything within the current element.
func (x *xmlScanner) children(yield func(name []byte) bool) {
	if x.isEmpty {
		return
	}
	for depth := len(x.open); x.within(depth); {
		if !x.isEnd && !yield(x.name) {
			return
		}
	}
}

// content returns the text of the current element, still escaped.
func (x *xmlScanner) content() []byte {
	if x.isEmpty {
		return nil
	}
	if !x.next() || !x.isEnd {
		x.fail()
		return nil
	}
	return x.text
}

// endOfTag finds the > that is outside quotes, or returns -1.
func endOfTag(data []byte, start int) int {
	for i := start; i < len(data); i++ {
		switch c := data[i]; c {
		case '>':
			return i
		case '"', '\'':
			for i++; i < len(data) && data[i] != c; {
				i++
			}
		}
	}
	return -1
}

func (x *xmlScanner) enter(tag []byte) {
	x.isEnd, x.isEmpty = len(tag) > 0 && tag[0] == '/', len(tag) > 1 && tag[len(tag)-1] == '/'
	if x.isEnd {
		tag = tag[1:]
	} else if x.isEmpty {
		tag = tag[:len(tag)-1]
	}
	start, end := 0, 0
	for ; end < len(tag) && tag[end] > ' '; end++ {
		if tag[end] == ':' {
			start = end + 1
		}
	}
	x.name, x.attributes = tag[start:end], tag[end:]
	switch outer := len(x.open) - len(x.name) - 1; {
	case len(x.name) == 0, len(x.open) > maxTokenBytes:
		x.fail()
	case x.isEnd && (outer < 0 || x.open[outer] != ' ' || !bytes.Equal(x.open[outer+1:], x.name)):
		x.fail()
	case x.isEnd:
		x.open = x.open[:outer]
	case !x.isEmpty:
		x.open = append(append(x.open, ' '), x.name...)
	}
}

// passAside passes a declaration, a comment or a CDATA section, and keeps the text up to its end.
func (x *xmlScanner) passAside(start int) {
	const cdata = "<![CDATA["
	aside, closer := x.unread[start:], ">"
	switch {
	case startsWith(aside, cdata):
		closer = "]]>"
	case startsWith(aside, "<!--"):
		closer = "-->"
	}
	inside, rest, closed := bytes.Cut(aside, []byte(closer))
	if !closed {
		x.fill()
		return
	}
	x.joined, x.unread = append(x.joined, x.unread[:start]...), rest
	if text, ok := bytes.CutPrefix(inside, []byte(cdata)); ok {
		x.joined = append(x.joined, bytes.ReplaceAll(text, []byte("&"), []byte("&amp;"))...)
	}
	if len(x.joined) > maxTokenBytes {
		x.fail()
	}
}

// fill reads on, behind what is unread.
func (x *xmlScanner) fill() {
	if len(x.unread) >= maxTokenBytes {
		x.fail()
		return
	}
	if len(x.unread) == len(x.buffer) {
		x.buffer = make([]byte, 2*len(x.buffer))
	}
	kept := copy(x.buffer, x.unread)
	n, err := io.ReadFull(x.source, x.buffer[kept:])
	x.unread = x.buffer[:kept+n]
	switch {
	case err == nil, errors.Is(err, io.ErrUnexpectedEOF):
	case errors.Is(err, io.EOF) && len(x.open) == 0 && !bytes.Contains(x.unread, []byte("<")):
		x.err = io.EOF
	default:
		x.fail()
	}
}

// nextAttribute takes one from the current tag. Its name is empty after the last.
func (x *xmlScanner) nextAttribute() (name, value []byte) {
	rest, start, i := x.attributes, 0, 0
	for ; i < len(rest) && rest[i] != '='; i++ {
		if c := rest[i]; c > ' ' && c != ':' {
			name = rest[start : i+1]
		} else {
			start = i + 1
		}
	}
	for i < len(rest) && rest[i] != '"' && rest[i] != '\'' {
		i++
	}
	for end := i + 1; end < len(rest); end++ {
		if rest[end] == rest[i] {
			x.attributes = rest[end+1:]
			return name, rest[i+1 : end]
		}
	}
	return nil, nil
}

// attribute returns the value of one of the current tag's, or "".
func (x *xmlScanner) attribute(wanted string) string {
	defer func(all []byte) { x.attributes = all }(x.attributes)
	for name, value := x.nextAttribute(); len(name) > 0; name, value = x.nextAttribute() {
		if string(name) == wanted {
			return string(appendText(nil, value))
		}
	}
	return ""
}
