package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/results"
)

// Text is the results as a person reads them in a terminal.
func Text(study *results.Study) []byte {
	point := &study.Points[0]
	parts := []string{wrap(study.Name + ": " + scope(study)), policyTable(point).text(), wrap(verdict(point))}
	return []byte(strings.Join(parts, "\n\n") + "\n")
}

// scope says what was run.
func scope(study *results.Study) string {
	point := &study.Points[0]
	noise := "no noise"
	if point.NoiseSD > 0 {
		noise = fmt.Sprintf("noise σ = %s min", fixed(point.NoiseSD, 1+decimalsFor(point.NoiseSD)))
	}
	return fmt.Sprintf("%s, %s, %s; %s, seed %d", count(point.Flights, "flight"),
		count(len(point.Policies[0].Routes), "route"), noise, count(point.Replications, "replication"), study.Seed)
}

// costDecimals suits the narrowest interval of a point's costs.
func costDecimals(point *results.Point) int {
	decimals := 1
	for _, policy := range point.Policies {
		if policy.Cost.CI95 != nil {
			decimals = max(decimals, decimalsFor(*policy.Cost.CI95))
		}
	}
	return decimals
}

func policyTable(point *results.Point) *table {
	t := &table{Labels: 1}
	t.column("", "policy")
	t.column("total cost", "(min)")
	t.column("ratio", "to "+point.Baseline)
	t.column("ground delay", "(min a flight)")
	for _, route := range point.Policies[0].Routes {
		t.column("flights on", route.Name)
	}
	for _, policy := range point.Policies {
		row := []string{policy.Name, plusMinus(&policy.Cost, costDecimals(point)), plusMinus(policy.Ratio, 4), fixed(policy.GroundDelay.Mean, 1)}
		for _, route := range policy.Routes {
			row = append(row, fixed(route.Flights, 1))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// ranking lists a point's policies from the cheapest. Equals keep their order.
func ranking(point *results.Point) []string {
	ranked := slices.Clone(point.Policies)
	slices.SortStableFunc(ranked, func(a, b results.Policy) int {
		if math.Abs(a.Cost.Mean-b.Cost.Mean) < negligible {
			return 0
		}
		return cmp.Compare(a.Cost.Mean, b.Cost.Mean)
	})
	names := make([]string, len(ranked))
	for i, policy := range ranked {
		names[i] = policy.Name
	}
	return names
}

// verdict compares each policy with the next dearer one.
func verdict(point *results.Point) string {
	ranked := ranking(point)
	var sentences []string
	for i := 1; i < len(ranked); i++ {
		d, _ := point.Difference(ranked[i], ranked[i-1])
		sentences = append(sentences, compare(d))
	}
	if len(ranked) == 1 {
		sentences = append(sentences, "List more policies to compare "+ranked[0]+" with them.")
	}
	if point.Replications == 1 {
		return strings.Join(append(sentences, "That is one replication, so there are no intervals."), " ")
	}
	return strings.Join(append(sentences, "Each ± is a 95% interval; differences are paired."), " ")
}

// compare words a difference in which B is the cheaper.
func compare(d results.Difference) string {
	size := d.Cost.Mean
	if !exact(&d.Cost) {
		size = *d.Cost.CI95
	}
	gap := plusMinus(&d.Cost, decimalsFor(size)) + " min"
	switch {
	case d.Cost.Mean < negligible && exact(&d.Cost):
		return fmt.Sprintf("%s and %s cost the same.", d.B, d.A)
	case !exact(&d.Cost) && d.Cost.Mean <= *d.Cost.CI95:
		return fmt.Sprintf("This run cannot tell %s and %s apart (%s); more replications may.", d.B, d.A, gap)
	case d.Relative != nil:
		percent := 100 * d.Relative.Mean
		gap += fmt.Sprintf(" (%s%%)", fixed(percent, decimalsFor(percent)))
	}
	return fmt.Sprintf("%s beats %s by %s.", d.B, d.A, gap)
}
