package tree

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Join adds a key to a dotted path.
func Join(path, key string) string {
	if path == "" {
		return quoteKey(key)
	}
	return path + "." + quoteKey(key)
}

// A step is a key, or else the number of a list's item. Users count from 1.
type step struct {
	key  string
	item int
}

func spell(path []step) string {
	parts := make([]string, len(path))
	for i, s := range path {
		if parts[i] = s.key; s.item > 0 {
			parts[i] = strconv.Itoa(s.item)
		}
	}
	return Key(parts)
}

// IndexFold matches names as a table matches keys. strings.EqualFold would
// pass "ſeed" as known, and then no lookup would find it.
func IndexFold(names []string, name string) int {
	return slices.IndexFunc(names, func(n string) bool {
		if n != "" && name != "" && n[0]|name[0] < utf8.RuneSelf && n[0]|' ' != name[0]|' ' {
			return false // as most are, by their first letters
		}
		return n == name || strings.ToLower(n) == strings.ToLower(name) //nolint:staticcheck // see above
	})
}

// CutKey splits off a dotted key, which ends at "=" or with the text. A part
// that holds a dot goes in quotes.
func CutKey(text string) (path []string, rest string, err error) {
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

// Key spells a path as messages do: its parts joined by dots.
func Key(path []string) string {
	key := ""
	for _, part := range path {
		key = Join(key, part)
	}
	return key
}

func quoteKey(key string) string {
	if key != "" && !strings.ContainsFunc(key, needsQuotes) {
		return key
	}
	return QuoteText(key)
}

func needsQuotes(r rune) bool {
	return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '_' && r != '-'
}
