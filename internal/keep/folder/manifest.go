package folder

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/keep/wholefile"
)

const (
	manifestFile = "manifest.json"
	// format is the version of the folder's layout and of its records.
	format = 1
)

// An Identity says whose work a folder holds.
type Identity struct {
	Name string `json:"name"` // only for messages
	// Draws is the version of what a seed produces.
	Draws int `json:"draws"`
	// These are digests.
	Scenario  string `json:"scenario"`
	Schedules string `json:"schedules"`
	Policies  string `json:"policies"` // of users' own
	Only      int    `json:"only,omitempty"`
}

type manifest struct {
	Format int `json:"format"`
	Identity
	Files []string `json:"files,omitempty"` // the results that desim has written
}

func (m *manifest) fingerprint() string {
	return fmt.Sprint(m.Scenario, m.Schedules, m.Policies, m.Only)
}

// admits says why a study's work may not join the folder's, if it may not.
func (m *manifest) admits(id Identity) error {
	holds := "it holds the results of " + input.Quote(m.Name)
	switch {
	case m.Scenario != id.Scenario:
		return fmt.Errorf("%s, another scenario (see its %s)", holds, ScenarioFile)
	case m.Schedules != id.Schedules:
		return fmt.Errorf("%s from before the schedule file changed", holds)
	case m.Policies != id.Policies:
		return fmt.Errorf("%s with another command or version of a policy", holds)
	case m.Only != id.Only:
		return fmt.Errorf("%s with another choice of -only", holds)
	}
	return nil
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
