package figure

import (
	"slices"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
)

// style is the same for a policy in every figure of a study.
func (s *source) style(policy string) chart.Style {
	i := slices.Index(s.policies, policy)
	if i < 0 {
		return chart.Style{Colour: chart.Grey}
	}
	return chart.Styles[i%len(chart.Styles)]
}

// shownPolicies are as many as can be told apart, and a sentence on the rest.
func (s *source) shownPolicies() (names []string, note string) {
	names = s.policies[:min(len(s.policies), len(chart.Styles))]
	return names, leftOut(len(names), len(s.policies), "policies", "the first listed")
}

// theoryStyle goes with the policy that a theory approximates.
func (s *source) theoryStyle(policy string) chart.Style {
	like := s.style(view.Renaming(s.study.Labels.Policies).Of(policy))
	return chart.Style{Colour: like.Colour, Dashes: like.Dashes, Thin: true}
}
