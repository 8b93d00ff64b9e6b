package kernel

// Golden is the step between the states of SplitMix64: 2⁶⁴ over the golden ratio.
const Golden = 0x9e3779b97f4a7c15

// Mix turns a state of SplitMix64 into its random number.
func Mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// NumberAt is the random number at a place in the sequence of a seed, from 0.
func NumberAt(seed uint64, place int) uint64 { return Mix(seed + uint64(place+1)*Golden) }

// SplitMix writes those at some places, a stride apart.
func SplitMix(numbers []uint64, stride int, seed uint64, places []int32) {
	if !Vectorised || len(places) < 4 {
		splitMix(numbers, stride, seed, places)
		return
	}
	_ = numbers[(len(places)-1)*stride]
	splitMixAVX2(&numbers[0], stride, seed+Golden, places)
}

func splitMix(numbers []uint64, stride int, seed uint64, places []int32) {
	for i, place := range places {
		numbers[i*stride] = NumberAt(seed, int(place))
	}
}
