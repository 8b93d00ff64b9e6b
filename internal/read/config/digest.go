package config

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
)

// Digests identify what a study's results depend on. Its name, its number of
// replications, its directory and flights.file are left out.
func (s *Study) Digests() (scenario, schedules, policies string) {
	doc := s.doc.clone()
	doc.remove("name", "replications", "directory")
	flights := doc.get("flights").clone()
	if flights.get("file") != nil {
		flights.put("file", newText(""))
	}
	doc.put("flights", flights)

	var files, own []string
	seen := map[string]bool{}
	add := func(list *[]string, item string) {
		if item != "" && !seen[item] {
			*list, seen[item] = append(*list, item), true
		}
	}
	for _, point := range s.Points {
		if point.Fleet.source != nil {
			add(&files, point.Fleet.source.digest)
		}
		for _, p := range point.Policies {
			add(&own, p.origin)
		}
	}
	return digest(canonical(doc, defaults(), "")), digest(files...), digest(own...)
}

func digest(parts ...string) string {
	return fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(parts, "\n"))))
}

// canonical spells a value the same however the user did. It leaves out what
// equals the defaults, so that a release can add keys and still know old work.
func canonical(v, usual *value, key string) string {
	switch v.kind {
	case listKind:
		return spellList(v.items, ",", func(item *value) string { return canonical(item, nil, key) })
	case tableKind:
		var parts []string
		for _, key := range v.keys {
			own, usual := v.get(key), usual.get(key)
			if text := canonical(own, usual, key); usual == nil || text != canonical(usual, usual, key) {
				parts = append(parts, quoteText(strings.ToLower(key))+"="+text)
			}
		}
		if indexFold([]string{"routes", "operators", "cases"}, key) < 0 { // whose order matters
			slices.Sort(parts)
		}
		return "{" + strings.Join(parts, ",") + "}"
	default:
		if v.is(textKind) && indexFold([]string{"policies", "baseline"}, key) >= 0 { // names match in any case
			return strings.ToLower(v.inline())
		}
		return v.inline()
	}
}
