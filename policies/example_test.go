package policies_test

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/desim/desim/policies"
	"github.com/desim/desim/study"
)

// lastFirst waits for the deadline, then serves the latest submission first.
type lastFirst struct{}

func (lastFirst) Terms() policies.Terms { return policies.Terms{} }

func (lastFirst) Allocate(round *policies.Round) error {
	slices.SortFunc(round.Waiting, func(a, b policies.Request) int { return cmp.Compare(b.Submitted, a.Submitted) })
	return policies.Greedy(round, round.Waiting, policies.Threshold)
}

func ExampleRegister() {
	policies.Register("last-first", "the latest submission is served first", func(policies.Settings) policies.Policy { return lastFirst{} })

	s, err := study.Load("figure1.toml", `policies=["fsfa", "last-first"]`)
	if err != nil {
		log.Fatal(err)
	}
	found, err := s.Run(context.Background(), study.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, policy := range found.Points[0].Policies {
		fmt.Println(policy.Name, policy.Cost.Mean)
	}
	// Output:
	// fsfa 250
	// last-first 240
}
