package runner

import (
	"encoding/binary"
	"math"
	"slices"
)

// The sections of a block's record. A reader passes over those that it does not
// know. The columns of these are fixed, so a new measure gets sections of its own.
const (
	noiseSection   = 'n' // σ
	meansSection   = 'm'
	squaresSection = 's'
	costsSection   = 'c' // each policy's cost in the block's first replications
)

// encode appends the tally as sections. Each is its letter, a uint32 count and
// that many float64s, all little-endian.
func (t *tally) encode(data []byte) []byte {
	section := func(letter byte, numbers ...float64) {
		data = binary.LittleEndian.AppendUint32(append(data, letter), uint32(len(numbers)))
		for _, x := range numbers {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(x))
		}
	}
	section(noiseSection, t.noiseSD)
	section(meansSection, t.moments.Means...)
	section(squaresSection, t.moments.Squares...)
	section(costsSection, t.sample...)
	return data
}

// decode fills an empty tally, unless the data does not fit it or has the costs of too few replications.
func (t *tally) decode(data []byte, format1 bool, replications, sampled int) bool {
	m := t.moments
	var sections map[byte][]float64
	if format1 {
		sections = format1Sections(data, len(m.Means), len(m.Squares))
	} else {
		sections = readSections(data)
	}
	noise, means, squares, costs := sections[noiseSection], sections[meansSection], sections[squaresSection], sections[costsSection]
	if replications < 1 || len(noise) != 1 || len(means) != len(m.Means) || len(squares) != len(m.Squares) ||
		len(costs)%m.Paired != 0 || len(costs) < sampled*m.Paired || len(costs) > replications*m.Paired {
		return false
	}
	t.noiseSD, t.sample, m.N = noise[0], costs, replications
	copy(m.Means, means)
	copy(m.Squares, squares)
	return true
}

func readSections(data []byte) map[byte][]float64 {
	const head = 5
	sections := map[byte][]float64{}
	for len(data) >= head {
		end := head + 8*int64(binary.LittleEndian.Uint32(data[1:]))
		if end > int64(len(data)) {
			return nil
		}
		sections[data[0]], data = floats(data[head:end]), data[end:]
	}
	return sections
}

// format1Sections cuts up a record of format 1, which has the numbers alone.
func format1Sections(data []byte, means, squares int) map[byte][]float64 {
	costs := 1 + means + squares
	if len(data)%8 != 0 || len(data) < 8*costs {
		return nil
	}
	x := floats(data)
	return map[byte][]float64{noiseSection: x[:1], meansSection: x[1 : 1+means], squaresSection: x[1+means : costs], costsSection: x[costs:]}
}

func floats(data []byte) []float64 {
	numbers := make([]float64, 0, len(data)/8)
	for word := range slices.Chunk(data, 8) {
		numbers = append(numbers, math.Float64frombits(binary.LittleEndian.Uint64(word)))
	}
	return numbers
}
