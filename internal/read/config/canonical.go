package config

import (
	"slices"
	"strings"

	"github.com/desim/desim/internal/read/tree"
)

// Canonical spells a scenario the same however the user did, without the keys
// that results do not depend on. Stored folders are known by it, so its bytes never change.
func Canonical(doc *tree.Value) string {
	doc = doc.Clone()
	doc.Remove("name", "replications", "directory", "cost_unit", "labels")
	flights := doc.Get("flights").Clone()
	if flights.Get("file") != nil {
		flights.Put("file", tree.NewText(""))
	}
	doc.Put("flights", flights)
	return canonical(doc, Defaults(), "")
}

// CanonicalList spells a list as Canonical would.
func CanonicalList(list *tree.Value) string { return canonical(list, nil, "") }

// canonical leaves out what equals the defaults, so that a release can add keys and still know old work.
func canonical(v, usual *tree.Value, key string) string {
	switch {
	case v.Is(tree.ListKind):
		return tree.SpellList(v.Items(), ",", func(item *tree.Value) string { return canonical(item, nil, key) })
	case v.Is(tree.TableKind):
		var parts []string
		for _, key := range v.Keys() {
			own, usual := v.Get(key), usual.Get(key)
			if text := canonical(own, usual, key); usual == nil || text != canonical(usual, usual, key) {
				parts = append(parts, tree.QuoteText(strings.ToLower(key))+"="+text)
			}
		}
		if tree.IndexFold([]string{"routes", "operators", "cases"}, key) < 0 { // whose order matters
			slices.Sort(parts)
		}
		return "{" + strings.Join(parts, ",") + "}"
	case v.Is(tree.TextKind) && tree.IndexFold([]string{"policies", "baseline"}, key) >= 0: // names match in any case
		return strings.ToLower(v.Inline())
	}
	return v.Inline()
}
