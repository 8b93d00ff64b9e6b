package airspace

import "math/bits"

// A slotSet is a set of slots that is quick to find its next gap. It is sparse,
// as a short headway can number the slots of one day in billions.
type slotSet struct {
	words map[int64]uint64 // a bit for each of 64 slots
	// full maps each full word to a later one that may not be. As a union-find
	// forest, it keeps a search short however long the queue.
	full map[int64]int64

	// The word last added to is kept here and not in words, as the next slot is mostly near.
	recent     int64
	recentBits uint64 // 0 only in an empty set
}

func (s *slotSet) clear() {
	if s.recentBits != 0 {
		clear(s.words)
		clear(s.full)
		s.recentBits = 0
	}
}

func (s *slotSet) bits(word int64) uint64 {
	if word == s.recent {
		return s.recentBits
	}
	return s.words[word]
}

func (s *slotSet) add(slot int64) {
	if s.words == nil {
		s.words, s.full = map[int64]uint64{}, map[int64]int64{}
	}
	word := slot >> 6
	if word != s.recent {
		s.words[s.recent] = s.recentBits
		s.recent, s.recentBits = word, s.words[word]
	}
	if s.recentBits |= 1 << (slot & 63); ^s.recentBits == 0 {
		s.full[word] = word + 1
	}
}

// gapFrom is the first slot, from the given one on, that is not in the set.
func (s *slotSet) gapFrom(slot int64) int64 {
	if s.recentBits == 0 {
		return slot
	}
	return s.search(slot)
}

func (s *slotSet) search(slot int64) int64 {
	word := slot >> 6
	if gaps := ^s.bits(word) >> (slot & 63); gaps != 0 {
		return slot + int64(bits.TrailingZeros64(gaps))
	}
	word++
	open := word
	for ^s.bits(open) == 0 {
		open = s.full[open]
	}
	for word != open {
		word, s.full[word] = s.full[word], open
	}
	return open<<6 + int64(bits.TrailingZeros64(^s.bits(open)))
}
