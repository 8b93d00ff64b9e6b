// Package origin says what did some work, beyond the scenario: the code of
// users' policies, and the processor's arithmetic.
package origin

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"runtime"
	"sync"
)

// An Origin is stored with the work of one process.
type Origin struct {
	Machine Machine         `json:"machine,omitzero"`
	Code    map[string]Code `json:"code,omitempty"` // by config.Policy.Code
}

// A Machine is a processor, as one build of desim uses it.
type Machine struct {
	Architecture string `json:"architecture"`
	Go           string `json:"go"`
	// Arithmetic is a digest of some results that machines round differently.
	Arithmetic string `json:"arithmetic"`
}

func (m Machine) String() string {
	return fmt.Sprintf("%s, %s, arithmetic %s", m.Architecture, m.Go, m.Arithmetic)
}

// RoundsLike reports whether two machines are known for no difference in their results.
func (m Machine) RoundsLike(other Machine) bool {
	return m.Architecture == other.Architecture && m.Arithmetic == other.Arithmetic
}

// Here measures this machine. Its name would not do: math.Exp picks its method by the
// processor's features, and whether x*y + z rounds once depends on the build.
var Here = sync.OnceValue(func() Machine {
	var results []byte
	for i := 1; i < 1000; i++ {
		x := float64(i) / 1000
		for _, y := range []float64{x*x + 0.1, math.Exp(9 * x), math.Log(x), math.Pow(x, 1.7), math.Erfc(x), math.Erfinv(x), math.Hypot(x, 0.3)} {
			results = binary.LittleEndian.AppendUint64(results, math.Float64bits(y))
		}
	}
	sum := sha256.Sum256(results)
	return Machine{runtime.GOARCH, runtime.Version(), fmt.Sprintf("%x", sum[:4])}
})
