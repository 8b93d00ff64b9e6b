package schedule

import (
	"archive/zip"
	"errors"
	"os"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// openZip opens a workbook, or the member of an archive that holds the schedule.
func (s *source) openZip(file *os.File, depth int) (*table, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(file, info.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member is written under its name
		return nil, errors.New("the workbook or archive is damaged or cut short; download or save it again")
	}
	switch {
	case holds(archive, "xl/workbook.bin"), holds(archive, "mimetype") && holds(archive, "content.xml"):
		return nil, errors.New("this is an .xlsb or .ods workbook; save it as .xlsx or as CSV")
	case holds(archive, "xl/workbook.xml"), holds(archive, "[Content_Types].xml"):
		return s.openWorkbook(file.Name(), archive)
	}

	var members []part
	for _, member := range archive.File {
		if !isClutter(member) {
			members = append(members, part{memberName(member), func() (*table, error) { return s.openMember(member, depth) }})
		}
	}
	s.inArchive = true
	return s.choose("member", s.member, members)
}

func holds(archive *zip.Reader, name string) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.EqualFold(slashed(f.Name), name) })
}

// isClutter knows folders, and the hidden files that macOS and Excel leave in them.
func isClutter(member *zip.File) bool {
	name := baseName(member.Name)
	return member.FileInfo().IsDir() || strings.HasPrefix(member.Name, "__MACOSX/") ||
		strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$")
}

func (s *source) openMember(member *zip.File, depth int) (*table, error) {
	const encrypted = 1 // the flag
	switch {
	case member.Flags&encrypted != 0:
		return nil, errors.New("it is encrypted with a password; unpack it first")
	case member.UncompressedSize64 > uint64(s.limit):
		return nil, errTooLong
	}
	packed, err := member.Open()
	switch {
	case errors.Is(err, zip.ErrAlgorithm):
		return nil, errors.New("it is packed by a method other than Deflate; unpack it first")
	case err != nil:
		return nil, errDamaged
	}
	s.onClose(packed.Close)
	return s.unpack(packed, depth)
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

func baseName(name string) string { return path.Base(slashed(name)) }

// slashed mends the backslashes that Windows PowerShell writes in a member's name.
func slashed(name string) string { return strings.ReplaceAll(name, `\`, "/") }
