// Command capped is desim with one more policy: FIO, but believing only so much.
//
// Under FIO an operator gains by overstating its costs. This policy trims each
// claim to within cap minutes of what a typical flight would say, which takes
// away some of that gain at some loss to the honest. Try:
//
//	go run . -config misreporting.toml -set 'policies=["fio","capped"]' -set policy.capped.cap=10
package main

import (
	"github.com/desim/desim/cli"
	"github.com/desim/desim/policies"
)

type capped struct {
	cap     float64
	optimum policies.Optimum
}

func newCapped(s policies.Settings) policies.Policy {
	p := &capped{cap: s.Number("cap", 15)}
	if p.cap < 0 {
		s.Refuse("cap", "must be 0 minutes or more")
	}
	return p
}

func (*capped) Terms() policies.Terms { return policies.Terms{IgnoresOrder: true, Version: "1"} }

func (p *capped) Allocate(round *policies.Round) error {
	return p.optimum.Assign(round, round.Waiting, func(flight *policies.Request, route int) float64 {
		typical := 2 * round.Routes[route].ExtraTime
		return min(max(flight.Thresholds[route], typical-p.cap), typical+p.cap)
	})
}

func main() {
	policies.Register("capped", "FIO, with each claim trimmed to near a typical flight's", newCapped)
	cli.Main()
}
