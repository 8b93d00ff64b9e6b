package assign

import (
	"slices"
	"testing"
)

// benchmark cycles through many small instances, or a few large ones, so that
// the branch predictor cannot learn them.
func benchmark(b *testing.B, all []family) {
	for _, f := range all {
		b.Run(f.String(), func(b *testing.B) {
			instances := make([]*Problem, min(4096, max(1, 500_000/(f.flights*f.routes))))
			for i := range instances {
				instances[i] = f.draw(uint64(i))
				instances[i].Routes = instances[0].Routes // all the same, so spare the cache
			}
			var s Solver
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if _, err := s.Solve(instances[i%len(instances)]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkBase(b *testing.B) { benchmark(b, families(40, 3, 0)) }

func BenchmarkBatch(b *testing.B) {
	benchmark(b, []family{{flights: 2, routes: 3, costs: noisy}, {flights: 10, routes: 3, costs: noisy}})
}

func BenchmarkSlack(b *testing.B) {
	benchmark(b, slices.Concat(
		families(10_000, 5, 0), families(100_000, 5, 0), families(1_000_000, 5, 0), families(10_000, 64, 0)))
}

func BenchmarkBinding(b *testing.B) { benchmark(b, families(2000, 5, 0.8, 1.2)) }

func BenchmarkBindingLarge(b *testing.B) {
	benchmark(b, slices.Concat(
		families(20_000, 5, 0.8, 1, 1.2), families(100_000, 5, 1.2), families(2000, 64, 1.2)))
}
