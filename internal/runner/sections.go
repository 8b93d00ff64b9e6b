package runner

import (
	"encoding/binary"
	"math"
	"slices"
)

// The sections of a block's record. A reader passes over those that it does not
// know. The columns of these are fixed, so each of measure.All has a section
// of its own: its mean under every policy, then its squares.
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
	means, squares := t.fixedMoments()
	section(meansSection, means...)
	section(squaresSection, squares...)
	for i, m := range t.columns.measures {
		if means, squares := t.measureMoments(i); !math.IsNaN(means[0]) {
			section(m.Section, slices.Concat(means, squares)...)
		}
	}
	section(costsSection, t.sample...)
	return data
}

func (t *tally) fixedMoments() (means, squares []float64) {
	m, later := t.moments, t.columns.width()-t.columns.fixed()
	return m.Means[:len(m.Means)-later], m.Squares[:len(m.Squares)-later]
}

func (t *tally) measureMoments(i int) (means, squares []float64) {
	m, fromEnd := t.moments, t.columns.width()-t.columns.measure(i)
	return m.Means[len(m.Means)-fromEnd:][:m.Paired], m.Squares[len(m.Squares)-fromEnd:][:m.Paired]
}

// decodeMeasures makes NaN of a measure that the block lacks, and so of every mean that the block joins.
func (t *tally) decodeMeasures(sections map[byte][]float64) {
	for i, m := range t.columns.measures {
		means, squares := t.measureMoments(i)
		stored := sections[m.Section]
		if len(stored) != len(means)+len(squares) {
			stored = slices.Repeat([]float64{math.NaN()}, len(means)+len(squares))
		}
		copy(means, stored)
		copy(squares, stored[len(means):])
	}
}

// decode fills an empty tally, unless the data does not fit it or has the costs of too few replications.
func (t *tally) decode(data []byte, format1 bool, replications, sampled int) bool {
	m := t.moments
	fixedMeans, fixedSquares := t.fixedMoments()
	var sections map[byte][]float64
	if format1 {
		sections = format1Sections(data, len(fixedMeans), len(fixedSquares))
	} else {
		sections = readSections(data)
	}
	noise, means, squares, costs := sections[noiseSection], sections[meansSection], sections[squaresSection], sections[costsSection]
	if replications < 1 || len(noise) != 1 || len(means) != len(fixedMeans) || len(squares) != len(fixedSquares) ||
		len(costs)%m.Paired != 0 || len(costs) < sampled*m.Paired || len(costs) > replications*m.Paired {
		return false
	}
	t.noiseSD, t.sample, m.N = noise[0], costs, replications
	copy(fixedMeans, means)
	copy(fixedSquares, squares)
	t.decodeMeasures(sections)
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
