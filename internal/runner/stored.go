package runner

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"math"
	"slices"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/keep/store"
	"github.com/desim/desim/results"
)

// Draws is the version of what a seed produces. Raise it with any change that
// alters a stored number, so that old and new work never mix.
const Draws = 1

// The kinds of stored record.
const (
	// Some replications from the start of a block, as little-endian float64s:
	// σ, then the moments' means and squares, then the sample.
	blockRecord = 'b'
	// The point's results.Theory, as JSON.
	theoryRecord = 't'
	// The solution under the policy numbered First, as JSON.
	gameRecord = 'g'
)

var errFrozen = input.Bad(errors.New(
	"the -out folder lacks some of this work, and is from a release in which a seed gave other numbers; finish it with that release, or use another folder"))

var errFrozenReplay = input.Bad(errors.New(
	"the -out folder is from a release in which a seed gave other numbers, so this one cannot replay it; leave out -flights-out and -trace, or use another folder"))

func (b *block) key() store.Key { return store.Key{Kind: blockRecord, Point: b.point, First: b.first} }

func (w *worker) saveBlock(b *block) error {
	m := b.tally.moments
	data := w.record[:0]
	for _, part := range [][]float64{{b.tally.noiseSD}, m.Means, m.Squares, b.tally.sample} {
		for _, x := range part {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(x))
		}
	}
	w.record = data
	return w.Store.Put(b.key(), b.first+m.N-1, data)
}

// restoreBlock fills an empty tally with as much of the block as is stored.
// The rest can be added to it, for the same bits as if there had been no break.
func (r *run) restoreBlock(b *block) {
	data, last, ok := r.Store.Get(b.key(), b.last)
	if ok && last >= b.first {
		b.tally.decode(data, last-b.first+1, max(min(last, sampleSize(r.study))-b.first+1, 0))
	}
}

// decode leaves the tally empty unless the data is of just the right size.
func (t *tally) decode(data []byte, replications, sampled int) {
	m := t.moments
	if len(data) != 8*(1+len(m.Means)+len(m.Squares)+sampled*m.Paired) {
		return
	}
	numbers := make([]float64, 0, len(data)/8)
	for word := range slices.Chunk(data, 8) {
		numbers = append(numbers, math.Float64frombits(binary.LittleEndian.Uint64(word)))
	}
	t.noiseSD, numbers, m.N = numbers[0], numbers[1:], replications
	numbers = numbers[copy(m.Means, numbers):]
	t.sample = numbers[copy(m.Squares, numbers):]
}

func saveJSON[T results.Theory | solution](s *store.Store, key store.Key, value *T) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return s.Put(key, 0, data)
}

// restoreJSON gives nil if there is no such record.
func restoreJSON[T results.Theory | solution](s *store.Store, key store.Key) *T {
	var value T
	if data, _, ok := s.Get(key, 0); !ok || json.Unmarshal(data, &value) != nil {
		return nil
	}
	return &value
}
