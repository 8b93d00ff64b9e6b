package rows

import "fmt"

// signatureBytes is enough of a file's start to hold any signature.
const signatureBytes = 512

const (
	exportIt = "export its table as CSV"
	unpackIt = "unpack it first"
)

// otherFormats are those that a schedule may come in, and that are not read.
var otherFormats = []struct {
	offset                int
	signature, name, mend string
}{
	{0, "PAR1\x15", "a Parquet file", exportIt},
	{0, "ARROW1\x00", "an Arrow or Feather file", exportIt},
	{0, "FEA1\x00", "a Feather file", exportIt},
	{0, "ORC\x00", "an ORC file", exportIt},
	{0, "ORC\x11\x00", "an ORC file", exportIt},
	{0, "Obj\x01", "an Avro file", exportIt},
	{0, "\x89HDF", "an HDF5 file", exportIt},
	{0, "SQLite format 3\x00", "an SQLite database", exportIt},
	{8, "DUCK\x40\x00", "a DuckDB database", exportIt},
	{4, "Standard Jet DB", "an Access database", exportIt},
	{4, "Standard ACE DB", "an Access database", exportIt},
	{0, "X\n\x00\x00\x00", "an R data file", exportIt},
	{0, "RDX2\n", "an R data file", exportIt},
	{0, "RDX3\n", "an R data file", exportIt},
	{0, "<stata_dta>", "a Stata file", exportIt},
	{0, "$FL2@", "an SPSS file", exportIt},
	{12, "\xC2\xEA\x81\x60", "a SAS file", exportIt},
	{0, "MATLAB 5.0 MAT", "a MATLAB file", exportIt},
	{0, "MATLAB 7.3 MAT", "a MATLAB file", exportIt},
	{0, "\x93NUMPY", "a NumPy file", exportIt},
	{0, "\x80\x04\x95", "a Python pickle", exportIt},
	{0, "\x80\x05\x95", "a Python pickle", exportIt},
	{0, "%PDF-", "a PDF document", "copy its table into a CSV file"},
	{0, "7z\xBC\xAF\x27\x1C", "a 7-Zip archive", unpackIt},
	{0, "Rar!\x1A\x07", "a RAR archive", unpackIt},
	{4, "1AY&SY", "a bzip2 archive", unpackIt},
	{0, "\xFD7zXZ\x00", "an xz archive", unpackIt},
	{0, "\x28\xB5\x2F\xFD", "a Zstandard archive", unpackIt},
	{0, "\x04\x22\x4D\x18", "an LZ4 archive", unpackIt},
	{257, "ustar\x00", "a tar archive", unpackIt},
	{257, "ustar  \x00", "a tar archive", unpackIt},
}

// refuseOtherFormat names the format that a file starts in, if it is one of those.
func refuseOtherFormat(start []byte) error {
	for _, format := range otherFormats {
		if len(start) > format.offset && startsWith(start[format.offset:], format.signature) {
			return fmt.Errorf("this is %s, which desim does not read; %s", format.name, format.mend)
		}
	}
	return nil
}
