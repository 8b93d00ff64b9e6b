package rows

import (
	"archive/zip"
	"errors"
	"io"
	"os"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// openZip opens a workbook, or the member of an archive that holds the table.
func (o *opener) openZip(file *os.File, depth int) (*Table, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(file, info.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member is written under its name
		return nil, errors.New("the workbook or archive is damaged or cut short; download or save it again")
	}
	switch {
	case hasMember(archive, "xl/workbook.bin"), hasMember(archive, "mimetype") && hasMember(archive, "content.xml"):
		return nil, errOtherWorkbook
	case hasMember(archive, "xl/workbook.xml"), hasMember(archive, "[Content_Types].xml"), hasMember(archive, "_rels/.rels"):
		return o.openWorkbook(archive)
	}

	var members []part
	for _, member := range archive.File {
		if !isFolderOrHidden(member) {
			members = append(members, part{memberName(member), func() (*Table, error) { return o.openMember(member, depth) }})
		}
	}
	o.inArchive = true
	return o.choose("member", o.Member, members)
}

func hasMember(archive *zip.Reader, name string) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.EqualFold(withSlashes(f.Name), name) })
}

// isFolderOrHidden knows folders, and the hidden files that macOS and Excel leave in them.
func isFolderOrHidden(member *zip.File) bool {
	name := baseName(member.Name)
	return member.FileInfo().IsDir() || strings.HasPrefix(member.Name, "__MACOSX/") ||
		strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$")
}

func (o *opener) openMember(member *zip.File, depth int) (*Table, error) {
	const encrypted = 1 // the flag
	switch {
	case member.Flags&encrypted != 0:
		return nil, errors.New("it is encrypted with a password; unpack it first")
	case member.UncompressedSize64 > maxFileBytes:
		return nil, errTooLong
	}
	packed, err := member.Open()
	switch {
	case errors.Is(err, zip.ErrAlgorithm):
		return nil, errors.New("it is packed by a method other than Deflate; unpack it first")
	case err != nil:
		return nil, errDamaged
	}
	o.onClose(packed.Close)
	return o.unpack(&unpacker{packed: packed, left: maxFileBytes, tooLong: errTooLong}, func() (io.Reader, error) { return member.Open() }, depth)
}

// memberName gives a name that a scenario can spell. One that is not UTF-8 is,
// by the zip format, in code page 437, which archive/zip leaves undecoded.
func memberName(member *zip.File) string {
	if utf8.ValidString(member.Name) {
		return member.Name
	}
	name, _ := charmap.CodePage437.NewDecoder().String(member.Name) // every byte has a character
	return name
}

func baseName(name string) string { return path.Base(withSlashes(name)) }

// withSlashes mends the backslashes that Windows PowerShell writes in a member's name.
func withSlashes(name string) string { return strings.ReplaceAll(name, `\`, "/") }
