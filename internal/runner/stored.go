package runner

import (
	"encoding/json"
	"errors"
	"iter"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/keep/store"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/results"
)

// Draws is the version of what a seed produces. Raise it with any change that
// alters a stored number, so that old and new work never mix.
const Draws = 1

// The kinds of stored record. What a kind's data means never changes: a new sort of work gets a new letter.
const (
	// Some replications from the start of a block. See tally.encode.
	blockRecord = 'b'
	// The point's results.Theory, as JSON.
	theoryRecord = 't'
	// One equilibrium over the times, under the policy numbered First, as JSON. It is only read: see decodeSolution.
	gameRecord = 'g'
	// The solution under the policy numbered First, as JSON.
	equilibriaRecord = 'e'
)

var errFrozen = input.Bad(errors.New(
	"the -out folder lacks some of this work, and is from a release in which a seed gave other numbers; finish it with that release, or use another folder"))

var errFrozenReplay = input.Bad(errors.New(
	"the -out folder is from a release in which a seed gave other numbers, so this one cannot replay it; leave out -flights-out and -trace, or use another folder"))

// key names some work of a point. Without a store it spares the digest.
func (r *run) key(kind byte, point *experiment.Point, first int) store.Key {
	if r.Store == nil {
		return store.Key{}
	}
	return store.Key{Kind: kind, Point: point.Digest(), First: first}
}

// stored yields the data of a point's records that go no further than limit, from the furthest.
// It leaves out those that are stale.
func (r *run) stored(kind byte, point *experiment.Point, first, limit int) iter.Seq2[store.Record, []byte] {
	return func(yield func(store.Record, []byte) bool) {
		doubted := ""
		for _, record := range r.Store.Records(r.key(kind, point, first)) {
			if record.Last > limit {
				continue
			}
			if why := r.doubt(point, record.Log); why != "" {
				doubted = why
			} else if data, ok := r.Store.Read(record); ok && !yield(record, data) {
				r.remarkOnMachine(record.Log)
				return
			}
		}
		if doubted != "" {
			r.remark(doubted)
		}
	}
}

// storedSample is the last replication of a block whose costs are stored one by one. That
// is more than the study may need: the point may later join a sweep, or be checked by replay.
func (r *run) storedSample(b *block) int {
	if r.Store == nil {
		return sampleSize(r.study)
	}
	return max(sampleSize(r.study), min(5000, 4_000_000/len(r.study.Points)), b.first+7)
}

// sampled is how many of a block's replications up to last the study needs the costs of.
func (r *run) sampled(b *block, last int) int {
	return max(min(last, sampleSize(r.study))-b.first+1, 0)
}

// trimSample leaves in a finished block only the costs that the study needs.
func (r *run) trimSample(b *block) {
	if t := &b.tally; t.moments != nil {
		t.sample = t.sample[:min(len(t.sample), r.sampled(b, b.last)*t.moments.Paired)]
	}
}

func (w *worker) saveBlock(point *experiment.Point, b *block) error {
	w.record = b.tally.encode(w.record[:0])
	return w.Store.Put(w.key(blockRecord, point, b.first), b.first+b.tally.moments.N-1, w.record)
}

// restoreBlock fills an empty tally with as much of the block as is stored.
// The rest can be added to it, for the same bits as if there had been no break.
func (r *run) restoreBlock(point *experiment.Point, b *block) {
	for record, data := range r.stored(blockRecord, point, b.first, b.last) {
		if b.tally.decode(data, record.Log.Format1, record.Last-b.first+1, r.sampled(b, record.Last)) {
			return
		}
	}
}

// storedReplications is how many of a block's replications need not be stored again.
func (r *run) storedReplications(point *experiment.Point, b *block) int {
	copied := block{task: b.task}
	copied.tally.reset(newColumns(point.Scenario))
	r.restoreBlock(point, &copied)
	return copied.tally.moments.N
}

func saveJSON[T results.Theory | solution](r *run, kind byte, point *experiment.Point, first int, value *T) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return r.Store.Put(r.key(kind, point, first), 0, data)
}

// restoreJSON gives nil if there is no such record.
func restoreJSON[T results.Theory | solution](r *run, kind byte, point *experiment.Point, first int) *T {
	for _, data := range r.stored(kind, point, first, 0) {
		if value := new(T); json.Unmarshal(data, value) == nil {
			return value
		}
	}
	return nil
}
