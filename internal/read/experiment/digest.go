package experiment

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"github.com/desim/desim/internal/read/config"
)

// Digests identify what a study's results depend on. Its name, its number of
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
