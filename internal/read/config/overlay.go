package config

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// An overlay is a value to lay over a document at one key. Defaults, -set,
// cases and sweeps all work by it, before anything is validated.
type overlay struct {
	path  []string
	value *value
}

// parseOverlay reads key=value. The value is TOML if it can be, else text.
func parseOverlay(setting string) (overlay, error) {
	path, rest, err := cutKey(setting)
	if err != nil {
		return overlay{}, err
	}
	text, found := strings.CutPrefix(rest, "=")
	if !found {
		return overlay{}, errors.New("write key=value, such as noise.relative_sd=0.2")
	}
	text = strings.ToValidUTF8(strings.TrimSpace(text), "\uFFFD")
	doc, err := decode([]byte("value = " + text))
	switch {
	case err == nil && len(doc.keys) == 1:
		return overlay{path, doc.get("value")}, nil
	case strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{"):
		return overlay{}, errors.New(`the value is no valid TOML list or table; text in one needs quotes that your shell keeps, as in 'policies=["fio","po"]'`)
	}
	return overlay{path, newText(text)}, nil
}

// cutKey splits off a dotted key, which ends at "=" or with the text. A part
// that holds a dot goes in quotes.
func cutKey(text string) (path []string, rest string, err error) {
	rest = strings.ToValidUTF8(text, "\uFFFD")
	for {
		var part string
		if rest = strings.TrimSpace(rest); rest != "" && (rest[0] == '"' || rest[0] == '\'') {
			part, rest, _ = strings.Cut(rest[1:], rest[:1])
		} else {
			end := strings.IndexAny(rest+"=", ".=")
			part, rest = strings.TrimSpace(rest[:end]), rest[end:]
		}
		if path = append(path, part); part == "" || len(path) > maxDepth {
			return nil, "", errors.New("the key should be names joined by dots, such as routes.north.capacity")
		}
		var more bool
		if rest, more = strings.CutPrefix(strings.TrimSpace(rest), "."); !more {
			return path, rest, nil
		}
	}
}

// key is the overlay's path as messages spell it.
func (o overlay) key() string {
	key := ""
	for _, part := range o.path {
		key = join(key, part)
	}
	return key
}

// over returns the document with the overlay on it.
func (o overlay) over(doc *value) (*value, error) {
	top := o.value
	for _, key := range slices.Backward(o.path) {
		table := newTable()
		table.put(key, top)
		top = table
	}
	return merge(doc, top, nil)
}

// merge lays top over base. Tables merge key by key, as does a table of item
// numbers over a list. Anything else replaces.
func merge(base, top *value, path []string) (*value, error) {
	switch {
	case base.is(listKind) && top.is(tableKind) && len(top.keys) > 0 && isItemNumber(top.keys[0]):
		return mergeItems(base, top, path)
	case !base.is(tableKind) || !top.is(tableKind):
		return top, nil
	}
	merged := base.clone()
	merged.remove(displaced(base, top, path)...)
	for _, key := range top.keys {
		field, err := merge(merged.get(key), top.get(key), slices.Concat(path, []string{key}))
		if err != nil {
			return nil, err
		}
		merged.put(key, field)
	}
	return merged, nil
}

func isItemNumber(key string) bool {
	_, err := strconv.Atoi(key)
	return err == nil
}

func mergeItems(list, top *value, path []string) (*value, error) {
	merged := list.clone()
	for _, key := range top.keys {
		itemPath := slices.Concat(path, []string{key})
		n, err := strconv.Atoi(key)
		if err != nil || n < 1 || n > len(list.items) {
			return nil, &keyError{overlay{path: itemPath}.key(), fmt.Sprintf("no such item; the list's items are numbered 1 to %d", len(list.items))}
		}
		if merged.items[n-1], err = merge(list.items[n-1], top.get(key), itemPath); err != nil {
			return nil, err
		}
	}
	return merged, nil
}

// displaced lists the keys of base that top makes obsolete: the alternatives
// to what it sets, and the parameters of a distribution that it replaces.
func displaced(base, top *value, path []string) []string {
	if dist := top.get("dist"); dist != nil && base.get("dist") != nil {
		if len(top.keys) > 1 {
			return base.keys
		}
		kept := distKeys(dist.text)
		return slices.DeleteFunc(slices.Clone(base.keys), func(key string) bool { return indexFold(kept, key) >= 0 })
	}
	var keys []string
	for _, group := range alternatives[sectionOf(path)] {
		chosen := func(choice []string) bool { return top.chooses(choice[0]) }
		if slices.ContainsFunc(group, chosen) {
			keys = append(keys, slices.Concat(slices.DeleteFunc(slices.Clone(group), chosen)...)...)
		}
	}
	return keys
}
