package runner

import (
	"testing"
	"time"

	"github.com/desim/desim/internal/keep/store"
	"github.com/desim/desim/internal/read/experiment"
)

// BenchmarkStoring reports a sweep's time with its work stored over its time without.
// A sweep is the dearest case, as it stores each replication's costs too.
func BenchmarkStoring(b *testing.B) {
	study, err := experiment.Load("figure5.toml", []string{"sweep.1.step=0.2", "theory=false"})
	if err != nil {
		b.Fatal(err)
	}
	var taken [2]time.Duration
	for b.Loop() {
		work, err := store.Open(b.TempDir(), nil)
		if err != nil {
			b.Fatal(err)
		}
		for i, s := range []*store.Store{nil, work} {
			start := time.Now()
			if _, err := Run(b.Context(), study, Options{Store: s}); err != nil || s.Close() != nil {
				b.Fatal(err)
			}
			taken[i] += time.Since(start)
		}
	}
	b.ReportMetric(float64(taken[1])/float64(taken[0]), "stored/plain")
}
