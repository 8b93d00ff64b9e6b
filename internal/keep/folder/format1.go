package folder

import (
	"fmt"

	"github.com/desim/desim/internal/keep/store"
)

// StudyDigests are how format 1 knew the one study that a folder held.
type StudyDigests struct {
	Scenario  string `json:"scenario,omitempty"`
	Schedules string `json:"schedules,omitempty"`
	Policies  string `json:"policies,omitempty"` // of users' own
}

// A Candidate is a study that a folder of format 1 may hold.
type Candidate struct {
	StudyDigests
	Points []string // digests, in the study's order
}

// upgrade turns a manifest of format 1 into the present one, in memory. The logs
// stay as they are: it finds the study that they are of, to learn what their numbers mean.
func (f *Folder) upgrade(m *manifest) error {
	var asked *Candidate
	for c := range f.request.Candidates(f.path(ScenarioFile)) {
		if c.StudyDigests == m.StudyDigests {
			m.Format1 = &store.Format1{Fingerprint: fmt.Sprint(m.Scenario, m.Schedules, m.Policies, m.Only), Points: c.Points}
			m.Format, m.Points, m.StudyDigests = format, c.Points, StudyDigests{}
			return nil
		}
		if asked == nil {
			asked = &c
		}
	}
	if asked == nil {
		return m.refusal(false, false, false, false)
	}
	return m.refusal(asked.Scenario == m.Scenario, asked.Schedules == m.Schedules, false, true)
}
