package folder

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/keep/store"
	"github.com/desim/desim/internal/keep/wholefile"
)

const (
	manifestFile = "manifest.json"
	// format is the version of the folder's layout and of its records.
	format = 2
)

// An Identity says what work a study has.
type Identity struct {
	Name string `json:"name"` // only for messages
	// Draws is the version of what a seed produces.
	Draws int `json:"draws"`
	Only  int `json:"only,omitempty"`
	// Points are digests, each as SCENARIO.FLIGHTS.POLICIES. A folder lists those of all its studies.
	Points []string `json:"points"`
}

type manifest struct {
	Format int `json:"format"`
	Identity
	Files   []string       `json:"files,omitempty"`   // the results that desim has written
	Format1 *store.Format1 `json:"format1,omitempty"` // if the folder began in that format
	StudyDigests
}

// admits says why a study's work may not join the folder's, if it may not.
func (m *manifest) admits(id Identity) error {
	shares := func(parts int) bool {
		start := func(digest string) string {
			all := strings.Split(digest, ".")
			return strings.Join(all[:min(parts, len(all))], ".")
		}
		held := map[string]bool{}
		for _, digest := range m.Points {
			held[start(digest)] = true
		}
		return slices.ContainsFunc(id.Points, func(digest string) bool { return held[start(digest)] })
	}
	return m.refusal(shares(1), shares(2), shares(3), m.Only == id.Only)
}

// refusal names the first thing that is not the same.
func (m *manifest) refusal(scenario, flights, policies, only bool) error {
	holds := "it holds the results of " + input.Quote(m.Name)
	switch {
	case !scenario:
		return fmt.Errorf("%s, another scenario (see its %s)", holds, ScenarioFile)
	case !flights:
		return fmt.Errorf("%s from before the schedule file changed", holds)
	case !policies:
		return fmt.Errorf("%s with another command or version of a policy", holds)
	case !only:
		return fmt.Errorf("%s with another choice of -only", holds)
	}
	return nil
}

// join adds a study's points.
func (m *manifest) join(id Identity) {
	m.Name, m.Points = id.Name, slices.Compact(slices.Sorted(slices.Values(slices.Concat(m.Points, id.Points))))
}

func (m *manifest) encode() []byte {
	data, _ := json.MarshalIndent(m, "", "  ") // strings and integers cannot fail
	return append(data, '\n')
}

// readManifest gives nil if there is none.
func readManifest(path string) (*manifest, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, input.Reason(err))
	}
	var m manifest
	switch err := json.Unmarshal(data, &m); {
	case m.Format > format:
		return nil, fmt.Errorf("it is in format %d, which needs a newer desim", m.Format)
	case err != nil || m.Format < 1:
		return nil, fmt.Errorf("%s is damaged, so whose work it holds is unknown", path)
	}
	return &m, nil
}

// claimManifest writes a manifest unless another process has, and returns the one that stands.
func claimManifest(path string, id Identity) (*manifest, error) {
	if err := wholefile.WriteNew(path, (&manifest{Format: format, Identity: id}).encode()); err != nil {
		return nil, err
	}
	m, err := readManifest(path)
	if m == nil && err == nil {
		err = fmt.Errorf("%s was removed as it was written", path)
	}
	return m, err
}
