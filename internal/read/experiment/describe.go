package experiment

import (
	"slices"
	"strings"

	"github.com/desim/desim/results"
)

// describe says of each policy only what holds at every point where it runs.
func describe(points []Point) []results.Description {
	var all []results.Description
	var clauses [][]string
	var varies []bool
	for i := range points {
		for p := range points[i].Policies {
			policy := &points[i].Policies[p]
			own := points[i].Describe(policy)
			k := slices.IndexFunc(all, func(d results.Description) bool { return d.Policy == policy.Name })
			if k < 0 {
				all = append(all, results.Description{Policy: policy.Name, Told: policy.Told()})
				clauses, varies = append(clauses, own), append(varies, false)
				continue
			}
			if all[k].Told != policy.Told() {
				all[k].Told = ""
			}
			if !slices.Equal(clauses[k], own) {
				clauses[k], varies[k] = slices.DeleteFunc(clauses[k], func(c string) bool { return !slices.Contains(own, c) }), true
			}
		}
	}
	for k := range all {
		if varies[k] {
			clauses[k] = append(clauses[k], "some of its settings differ between points")
		}
		all[k].About = strings.Join(clauses[k], "; ")
	}
	return all
}
