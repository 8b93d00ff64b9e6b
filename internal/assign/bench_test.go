package assign

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// benchmark cycles through many small instances, or a few large ones, so that
// the branch predictor cannot learn them. It leaves out the memo.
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
				if _, err := s.solve(instances[i%len(instances)]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkMemo compares Solve with and without its memo, on one problem in many
// orders and on problems that all differ.
func BenchmarkMemo(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, f := range slices.Concat(families(40, 3, 0), families(1000, 3, 1.2)) {
		instances := make([]*Problem, 64)
		for i := range instances {
			if instances[i] = shuffled(f.draw(0), random); f.costs == noisy {
				instances[i] = shuffled(f.draw(uint64(i)), random)
			}
		}
		for _, way := range []struct {
			name  string
			solve func(*Problem) ([]int32, error)
		}{{"with", new(Solver).Solve}, {"without", new(Solver).solve}} {
			b.Run(f.String()+"/"+way.name, func(b *testing.B) {
				b.ReportAllocs()
				for i := 0; b.Loop(); i++ {
					if _, err := way.solve(instances[i%len(instances)]); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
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
