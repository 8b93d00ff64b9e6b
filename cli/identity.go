package cli

import (
	"iter"
	"path/filepath"

	"github.com/desim/desim/internal/keep/folder"
	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/read/tree"
)

func pointDigests(study *experiment.Study) []string {
	digests := make([]string, len(study.Points))
	for i := range digests {
		digests[i] = study.Points[i].Digest()
	}
	return digests
}

// candidates are the studies that a folder of format 1 may hold: this one, or that of the
// folder's scenario, whose schedule files may since have moved to where this one's are.
func candidates(study *experiment.Study, plugins []*plugin.Plugin) func(string) iter.Seq[folder.Candidate] {
	describe := func(s *experiment.Study) folder.Candidate {
		c := folder.Candidate{Points: pointDigests(s)}
		c.Scenario, c.Schedules, c.Policies = s.Digests()
		return c
	}
	return func(scenario string) iter.Seq[folder.Candidate] {
		return func(yield func(folder.Candidate) bool) {
			if !yield(describe(study)) {
				return
			}
			tries := [][]string{nil}
			if len(study.Inputs) > 1 {
				dir, _ := filepath.Abs(study.Dir())
				file, _ := filepath.Abs(study.Inputs[1])
				tries = append(tries, []string{"directory=" + tree.QuoteText(dir)}, []string{"flights.file=" + tree.QuoteText(file)})
			}
			for _, settings := range tries {
				if held, err := experiment.LoadStored(scenario, settings, plugins...); err == nil && !yield(describe(held)) {
					return
				}
			}
		}
	}
}
