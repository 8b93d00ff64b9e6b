package rows

import (
	"archive/zip"
	"bufio"
	"fmt"
	"io"
	"net/url"
	"path"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

const (
	maxSheetBytes = 4 << 30 // a sheet is streamed, and a month of on-time records takes over 1 GiB
	maxPartBytes  = 1 << 30 // what the other parts say is held in memory
)

var declaredEncoding = regexp.MustCompile(`^<\?xml[^>]*encoding\s*=\s*["']([^"']+)`)

// bookParts are the members of a workbook's zip, by partKey.
type bookParts map[string]*zip.File

func newBookParts(archive *zip.Reader) bookParts {
	parts := make(bookParts)
	for _, file := range archive.File {
		parts[partKey(file.Name)] = file
	}
	return parts
}

// partKey gives every spelling of a part's name the same form.
func partKey(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(path.Join("/", withSlashes(name)))
}

// open streams a part's XML. The unpacker can tell later whether it is damaged.
func (p bookParts) open(key string, limit int64) (*xmlScanner, *unpacker, error) {
	file := p[key]
	if file == nil {
		return nil, nil, errDamagedWorkbook
	}
	if file.UncompressedSize64 > uint64(limit) { // archive/zip stops a part that outgrows the size it declares
		return nil, nil, fmt.Errorf("%w of %d GiB for this part of a workbook; save the sheet as CSV", errTooLarge, limit>>30)
	}
	packed, err := file.Open()
	if err != nil {
		return nil, nil, errDamagedWorkbook
	}
	stream := &unpacker{packed: packed, left: limit, tooLong: errDamagedWorkbook}
	return newXMLScanner(asUTF8(stream)), stream, nil
}

func asUTF8(xml io.Reader) io.Reader {
	buffered := bufio.NewReader(xml)
	start, _ := buffered.Peek(128) // a failure shows again at the next read
	if wide := wideEncoding(start); wide != nil {
		return wide.NewDecoder().Reader(buffered)
	}
	if declared := declaredEncoding.FindSubmatch(start); declared != nil && !strings.HasPrefix(strings.ToLower(string(declared[1])), "utf") {
		if narrow, err := htmlindex.Get(string(declared[1])); err == nil {
			return narrow.NewDecoder().Reader(buffered)
		}
	}
	return buffered
}

// scan visits each tag that opens an element of a part, if the workbook has that part.
func (p bookParts) scan(key string, visit func(*xmlScanner)) error {
	if p[key] == nil {
		return nil
	}
	x, _, err := p.open(key, maxPartBytes)
	if err != nil {
		return err
	}
	for x.next() {
		if !x.isEnd {
			visit(x)
		}
	}
	return x.failure()
}

// A relationship leads from one part to another.
type relationship struct {
	kind   string // the last word of its type, which the Strict and Transitional formats share
	target string // a partKey
}

type relationships struct {
	byID   map[string]relationship
	byKind map[string]string
}

// relationshipsOf reads those of a part, or of the whole file for "/".
func (p bookParts) relationshipsOf(key string) (relationships, error) {
	folder, name := path.Split(key)
	all := relationships{make(map[string]relationship), make(map[string]string)}
	err := p.scan(folder+"_rels/"+name+".rels", func(x *xmlScanner) {
		if !x.starts("Relationship") {
			return
		}
		target := withSlashes(x.attribute("Target"))
		if !path.IsAbs(target) {
			target = folder + target
		}
		r := relationship{path.Base(x.attribute("Type")), partKey(target)}
		if all.byID[x.attribute("Id")] = r; p[r.target] != nil {
			all.byKind[r.kind] = r.target
		}
	})
	return all, err
}
