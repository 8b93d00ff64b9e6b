package assign

import "math/bits"

// A slotSet is a set of slots that is quick to find its next member.
type slotSet struct {
	words   []uint64
	summary []uint64 // a bit for each word that is not 0
}

// fill makes the set hold slots [0, n), and perhaps a few more.
func (s *slotSet) fill(n int) {
	s.words = resize(s.words, n>>6+1)
	s.summary = resize(s.summary, n>>12+1)
	for i := range s.words {
		s.words[i] = ^uint64(0)
	}
	for i := range s.summary {
		s.summary[i] = ^uint64(0)
	}
}

func (s *slotSet) add(slot int) {
	s.words[slot>>6] |= 1 << (slot & 63)
	s.summary[slot>>12] |= 1 << (slot >> 6 & 63)
}

func (s *slotSet) remove(slot int) {
	s.words[slot>>6] &^= 1 << (slot & 63)
	if s.words[slot>>6] == 0 {
		s.summary[slot>>12] &^= 1 << (slot >> 6 & 63)
	}
}

// next returns the first member at or after slot. There must be one.
func (s *slotSet) next(slot int) int {
	if rest := s.words[slot>>6] >> (slot & 63); rest != 0 {
		return slot + bits.TrailingZeros64(rest)
	}
	word := slot>>6 + 1
	for s.summary[word>>6]>>(word&63) == 0 {
		word = (word | 63) + 1
	}
	word += bits.TrailingZeros64(s.summary[word>>6] >> (word & 63))
	return word<<6 + bits.TrailingZeros64(s.words[word])
}
