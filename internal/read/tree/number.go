package tree

import (
	"fmt"
	"math"
	"strconv"

	"github.com/desim/desim/internal/read/clock"
)

// MaxNumber bounds the size of the numbers that are read, so that their sums stay finite.
const MaxNumber = 1e9

// Finite reads any number but NaN and the infinities.
func (f Field) Finite() float64 {
	if !f.Want(NumberKind, "a number") {
		return 1
	}
	if math.IsNaN(f.number) || math.IsInf(f.number, 0) {
		f.Refuse(fmt.Sprintf("%s is not allowed; give a finite number", f.Inline()))
		return 1
	}
	return f.number
}

// Between reads a number from low to high.
func (f Field) Between(low, high float64) float64 {
	x := f.Finite()
	switch {
	case x >= low && x <= high:
		return x
	case f.Err() != nil:
	case x > MaxNumber || x < -MaxNumber && low == -MaxNumber:
		f.Refuse(fmt.Sprintf("%s is past the limit; give a number from %s to %s", f.Inline(), FormatNumber(low), FormatNumber(high)))
	case high == MaxNumber:
		f.Refuse(fmt.Sprintf("must be at least %s, not %s", FormatNumber(low), f.Inline()))
	default:
		f.Refuse(fmt.Sprintf("must be from %s to %s, not %s", FormatNumber(low), FormatNumber(high), f.Inline()))
	}
	return high
}

// AtLeast reads a number from low to [MaxNumber].
func (f Field) AtLeast(low float64) float64 { return f.Between(low, MaxNumber) }

// Signed reads a number of either sign, up to [MaxNumber] in size.
func (f Field) Signed() float64 { return f.AtLeast(-MaxNumber) }

// Positive reads a number above 0.
func (f Field) Positive() float64 {
	if f.Finite() <= 0 {
		f.Refuse("must be above 0, not " + f.Inline())
	}
	return f.AtLeast(1 / MaxNumber)
}

// Whole reads an integer, which may be written as 30.0 or 1e4.
func (f Field) Whole(low, high int64) int64 {
	if !f.Want(NumberKind, "a whole number") {
		return low
	}
	x := f.Finite()
	n, err := strconv.ParseInt(f.text, 10, 64)
	if err != nil {
		n = int64(max(min(x, 1<<62), -1<<62))
	}
	switch {
	case x != math.Trunc(x):
		f.Refuse("expected a whole number, found " + f.Inline())
	case n < low:
		f.Refuse(fmt.Sprintf("must be at least %d, not %s", low, f.Inline()))
	case n > high || float64(n) != x:
		f.Refuse(fmt.Sprintf("%s is past the limit of %d; give a smaller number", f.Inline(), high))
	default:
		return n
	}
	return low
}

// Count is Whole for an int.
func (f Field) Count(low, high int) int { return int(f.Whole(int64(low), int64(high))) }

// TimeOfDay reads minutes, or a clock time, which it reports through clocked.
func (f Field) TimeOfDay(clocked *bool) float64 {
	if f.Is(NumberKind) {
		return f.AtLeast(0)
	}
	const wanted = `minutes, or a time of day such as "14:05"`
	if !f.Want(TextKind, wanted) {
		return 0
	}
	minutes, ok := clock.Parse(f.text)
	if !ok {
		f.Refuse(fmt.Sprintf("expected %s, found %s", wanted, f.describe()))
	}
	*clocked = true
	return minutes
}

// TimesOfDay reads each item of a list as TimeOfDay does.
func (f Field) TimesOfDay(clocked *bool) []float64 {
	times := make([]float64, len(f.items))
	// There may be millions, so only a faulty one is given its place.
	unnamed := f.Detached()
	for i := range times {
		unnamed.Value = f.items[i]
		if times[i] = unnamed.TimeOfDay(clocked); unnamed.Err() != nil {
			f.Item(i).TimeOfDay(clocked)
			break
		}
	}
	return times
}
