package experiment

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"sync"

	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/tree"
)

// Digest identifies all that a point's stored work depends on, whatever study it is in.
// It has three parts, joined by dots: the scenario, the flights of its schedule
// file, and the commands and versions of users' policies. Stored work is known
// by it, so its bytes never change: a key that is absent, or at its default, adds nothing.
func (p *Point) Digest() string { return p.digest() }

// identify gives a point its digest. That is worked out when first asked for,
// which must be after the scenario is complete.
func (s *Study) identify(point *Point, doc *tree.Value) {
	point.digest = sync.OnceValue(func() string {
		own := doc.Clone()
		own.Remove("sweep", "cases")
		// Canonical ignores letter case, but a name's spelling may be in what is stored.
		scenario := append([]string{config.Canonical(s.abridge(own))}, point.RouteNames()...)
		for _, op := range point.Fleet.Operators {
			scenario = append(scenario, op.Name)
		}
		var origins []string
		for _, p := range point.Policies {
			origins = append(origins, p.Origin)
		}
		return digest(scenario...)[:24] + "." + digest(point.Fleet.FlightsDigest())[:16] + "." + digest(origins...)[:16]
	})
}

// abridge puts a digest in the place of each long list, which many points may share.
func (s *Study) abridge(v *tree.Value) *tree.Value {
	const long = 64
	switch {
	case v.Is(tree.TableKind):
		short := tree.NewTable()
		for _, key := range v.Keys() {
			short.Put(key, s.abridge(v.Get(key)))
		}
		return short
	case v.Is(tree.ListKind) && len(v.Items()) > long:
		s.lists.Lock()
		defer s.lists.Unlock()
		if s.lists.digests[v] == nil {
			s.lists.digests[v] = tree.NewText(digest(config.CanonicalList(v)))
		}
		return s.lists.digests[v]
	}
	return v
}

type listDigests struct {
	sync.Mutex
	digests map[*tree.Value]*tree.Value
}

// Digests identify a whole study, as folders of format 1 did. Its name, its number of
// replications, its directory and flights.file are left out.
func (s *Study) Digests() (scenario, schedules, policies string) {
	var files, own []string
	seen := map[string]bool{}
	add := func(list *[]string, item string) {
		if item != "" && !seen[item] {
			*list, seen[item] = append(*list, item), true
		}
	}
	for _, point := range s.Points {
		add(&files, point.Fleet.FileDigest())
		for _, p := range point.Policies {
			add(&own, p.Origin)
		}
	}
	return digest(config.Canonical(s.doc)), digest(files...), digest(own...)
}

func digest(parts ...string) string {
	return fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(parts, "\n"))))
}
