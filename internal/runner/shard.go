package runner

import "github.com/desim/desim/internal/read/experiment"

// A Shard is share Index, from 0, of Count. The zero Shard is all of the work.
type Shard struct{ Index, Count int }

// has reports whether the shard does a block, numbered through the study. A point
// with a game goes whole to one shard, as its blocks need the search's result.
func (s Shard) has(point *experiment.Point, index, block int) bool {
	if point.Game != nil {
		block = index
	}
	return s.Count == 0 || block%s.Count == s.Index
}
