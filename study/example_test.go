package study_test

import (
	"context"
	"fmt"
	"log"

	"github.com/desim/desim/study"
)

func Example() {
	s, err := study.Load("base.toml", "noise.sd=0", `policies=["fio", "po"]`, "replications=10")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Notes())
	found, err := s.Run(context.Background(), study.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, policy := range found.Points[0].Policies {
		fmt.Println(policy.Name, policy.Cost.Mean, policy.Routes)
	}
	// Output:
	// [using the built-in scenario base.toml]
	// fio 1835.875 [{north 6} {south 16} {nominal 18}]
	// po 1835.875 [{north 6} {south 16} {nominal 18}]
}
