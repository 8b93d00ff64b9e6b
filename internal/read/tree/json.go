package tree

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"
)

// Decode reads a document in JSON if it opens with a brace, as no TOML does, and else in TOML.
func Decode(text []byte) (*Value, error) {
	if bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) {
		return DecodeJSON(text)
	}
	return DecodeTOML(text)
}

// DecodeJSON turns JSON into a value. Keys keep their order, and one that is null is left out.
func DecodeJSON(text []byte) (*Value, error) {
	// Unmarshal checks the whole text, and gives the place of a slip.
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(text, &struct{}{})); ok {
		line := lineAt(text, max(int(syntax.Offset)-1, 0))
		return nil, fmt.Errorf("line %d: not valid JSON: %w; it takes double quotes, and no comments, trailing commas, NaN or Infinity", line, syntax)
	}
	w := jsonWalk{rest: text, shared: newShared()}
	v, err := w.value(0)
	if err != nil {
		return nil, err
	}
	if v == nil {
		return nil, errors.New("null is no value")
	}
	return v, nil
}

// A jsonWalk builds values from JSON that is known to be valid. The standard
// decoder's maps forget the order of keys, and its tokens take a microsecond each.
type jsonWalk struct {
	rest []byte
	shared
}

// more passes what parts two values. At a closing bracket it passes that too, and reports false.
func (w *jsonWalk) more() bool {
	for w.rest[0] <= ' ' || w.rest[0] == ',' || w.rest[0] == ':' {
		w.rest = w.rest[1:]
	}
	if w.rest[0] != ']' && w.rest[0] != '}' {
		return true
	}
	w.rest = w.rest[1:]
	return false
}

// word takes a scalar as it is spelled.
func (w *jsonWalk) word() (word []byte) {
	end := 0
	if w.rest[0] == '"' {
		end = endOfString(w.rest, 0) + 1
	} else if end = bytes.IndexAny(w.rest, ",]} \t\r\n"); end < 0 {
		end = len(w.rest)
	}
	word, w.rest = w.rest[:end], w.rest[end:]
	return word
}

// value is nil for null.
func (w *jsonWalk) value(depth int) (*Value, *KeyError) {
	w.more()
	opener := w.rest[0]
	if opener != '[' && opener != '{' {
		word := w.word()
		if v := w.scalars[string(word)]; v != nil {
			return v, nil
		}
		return w.keep(word, jsonScalar(word)), nil
	}
	if depth >= maxDepth {
		return nil, &KeyError{Problem: fmt.Sprintf("is nested past the limit of %d deep; flatten it", maxDepth)}
	}
	if w.rest = w.rest[1:]; opener == '[' {
		return w.list(depth + 1)
	}
	return w.table(depth + 1)
}

func jsonScalar(word []byte) *Value {
	switch word[0] {
	case 'n':
		return nil
	case 't', 'f':
		return &Value{kind: BoolKind, flag: word[0] == 't'}
	case '"':
		return NewText(string(unquote(word)))
	}
	if !bytes.ContainsAny(word, ".eE") {
		if n, err := strconv.ParseInt(string(word), 10, 64); err == nil {
			return newInteger(n)
		}
	}
	x, _ := strconv.ParseFloat(string(word), 64) // one too large is infinite, which is refused where it is read
	return NewNumber(x)
}

func unquote(word []byte) []byte {
	if bytes.IndexByte(word, '\\') < 0 && utf8.Valid(word) {
		return word[1 : len(word)-1]
	}
	var text string
	_ = json.Unmarshal(word, &text)
	return []byte(text)
}

func (w *jsonWalk) list(depth int) (*Value, *KeyError) {
	list := NewList()
	for w.more() {
		item, err := w.value(depth)
		if err == nil && item == nil {
			err = &KeyError{Problem: "is null; give a value, or take it out of the list"}
		}
		if err != nil {
			return nil, within(strconv.Itoa(len(list.items)+1), err)
		}
		list.Append(item)
	}
	return list, nil
}

func (w *jsonWalk) table(depth int) (*Value, *KeyError) {
	table := NewTable()
	for w.more() {
		key := w.name(unquote(w.word()))
		part, err := w.value(depth)
		if err == nil && table.Get(key) != nil {
			err = &KeyError{Problem: "is given twice, or differs from another key only in letter case; keep one of them"}
		}
		if err != nil {
			return nil, within(key, err)
		}
		if part != nil {
			table.add(key, part)
		}
	}
	return table, nil
}

// within puts a fault under a key; one with no key yet is about that key itself.
func within(key string, err *KeyError) *KeyError {
	if err.Key == "" {
		return &KeyError{quoteKey(key), err.Problem}
	}
	return err.under(key)
}
