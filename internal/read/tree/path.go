package tree

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// Join adds a key to a dotted path.
func Join(path, key string) string {
	if path == "" {
		return quoteKey(key)
	}
	return path + "." + quoteKey(key)
}

// joinItem adds a list's item to a path. Users count from 1.
func joinItem(path string, i int) string { return path + "." + strconv.Itoa(i+1) }

// IndexFold matches names as a table matches keys. strings.EqualFold would
// pass "ſeed" as known, and then no lookup would find it.
func IndexFold(names []string, name string) int {
	name = strings.ToLower(name)
	return slices.IndexFunc(names, func(n string) bool { return strings.ToLower(n) == name })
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
	needsQuotes := func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '_' && r != '-'
	}
	if key != "" && !strings.ContainsFunc(key, needsQuotes) {
		return key
	}
	return QuoteText(key)
}
