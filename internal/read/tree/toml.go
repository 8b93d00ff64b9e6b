package tree

// DecodeTOML turns TOML into a value. It builds on the library's parser, since the
// library's decoder forgets the order of keys, and is quadratic in their number.
func DecodeTOML(text []byte) (*Value, error) { return decodeInPieces(text, 1<<16) }

// decodeInPieces cuts long lists at commas, and closes and reopens them there, because
// the parser holds all of a list at once, at some hundred bytes for each key or value.
func decodeInPieces(text []byte, pieceBytes int) (*Value, error) {
	cuts, err := survey(text, pieceBytes)
	if err != nil {
		return nil, err
	}
	doc := NewTable()
	b := builder{text: text, doc: doc, table: doc, shared: newShared()}
	start, reopen := 0, ""
	for _, end := range append(cuts, len(text)) {
		piece := append([]byte(reopen), text[start:end]...)
		if end < len(text) {
			piece = append(piece, ']')
		}
		b.shift = start - len(reopen)
		if err := b.read(piece, reopen != ""); err != nil {
			return nil, err
		}
		start, reopen = end+1, "v=["
	}
	return doc, nil
}
