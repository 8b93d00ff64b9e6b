package tree

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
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
	// A decoder's tokens give no sure place for a slip, and Unmarshal does.
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(text, &struct{}{})); ok {
		line := 1 + bytes.Count(text[:max(syntax.Offset-1, 0)], []byte("\n"))
		return nil, fmt.Errorf("line %d: not valid JSON: %w; it takes double quotes, and no comments, trailing commas, NaN or Infinity", line, syntax)
	}
	d := json.NewDecoder(bytes.NewReader(text))
	d.UseNumber()
	v, err := nextJSON(d, 0)
	if err != nil {
		return nil, err
	}
	if v == nil {
		return nil, errors.New("null is no value")
	}
	return v, nil
}

// nextJSON reads one value of valid JSON; nil for null.
func nextJSON(d *json.Decoder, depth int) (*Value, *KeyError) {
	token, _ := d.Token()
	switch x := token.(type) {
	case string:
		return NewText(x), nil
	case bool:
		return &Value{kind: BoolKind, flag: x}, nil
	case json.Number:
		number, _ := x.Float64() // one too large is infinite, which is refused where it is read
		v := NewNumber(number)
		if whole, err := x.Int64(); err == nil {
			v.text = strconv.FormatInt(whole, 10)
		}
		return v, nil
	case json.Delim:
		if depth >= maxDepth {
			return nil, &KeyError{Problem: fmt.Sprintf("is nested past the limit of %d deep; flatten it", maxDepth)}
		}
		if x == '[' {
			return jsonList(d, depth+1)
		}
		return jsonTable(d, depth+1)
	}
	return nil, nil
}

func jsonList(d *json.Decoder, depth int) (*Value, *KeyError) {
	list := NewList()
	for d.More() {
		item, err := nextJSON(d, depth)
		if err == nil && item == nil {
			err = &KeyError{Problem: "is null; give a value, or take it out of the list"}
		}
		if err != nil {
			return nil, within(strconv.Itoa(len(list.items)+1), err)
		}
		list.Append(item)
	}
	_, _ = d.Token()
	return list, nil
}

func jsonTable(d *json.Decoder, depth int) (*Value, *KeyError) {
	table := NewTable()
	for d.More() {
		token, _ := d.Token()
		key, _ := token.(string)
		part, err := nextJSON(d, depth)
		if err == nil && table.Get(key) != nil {
			err = &KeyError{Problem: "is given twice, or differs from another key only in letter case; keep one of them"}
		}
		if err != nil {
			return nil, within(key, err)
		}
		if part != nil {
			table.Put(key, part)
		}
	}
	_, _ = d.Token()
	return table, nil
}

// within puts a fault under a key; one with no key yet is about that key itself.
func within(key string, err *KeyError) *KeyError {
	if err.Key == "" {
		return &KeyError{quoteKey(key), err.Problem}
	}
	return err.under(key)
}
