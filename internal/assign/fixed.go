package assign

import "github.com/desim/desim/internal/kernel"

// A fixed is minutes in fixed point. The low byte is spare, for a tag that
// says which of several values a min has picked.
type fixed int64

const (
	tagBits      = kernel.SpareBits
	unitsAMinute = kernel.Units
	maxMinutes   = kernel.Largest // minutes; larger numbers are left to transport.go

	margin fixed = 64 << tagBits   // a few times what rounding can add up to around a cycle
	noSlot       = closed / 4      // the time of a slot that does not exist
	closed fixed = kernel.Infinite // the cost of a closed route
)

func toFixed(minutes float64) fixed { return fixed(minutes*unitsAMinute) << tagBits }

func inRange(minutes float64) bool { return minutes*minutes <= maxMinutes*maxMinutes }

func (x fixed) tag() uint8      { return uint8(x) }
func (x fixed) untagged() fixed { return x >> tagBits << tagBits }

// toUntagged rounds more finely than toFixed, by using the tag's bits too. It reports whether the number is in range.
func toUntagged(minutes float64) (fixed, bool) {
	if inRange(minutes) {
		return fixed(minutes * (unitsAMinute << tagBits)), true
	}
	return closed, minutes == inf
}

func (x fixed) minutes() float64 { return float64(x) / (unitsAMinute << tagBits) }
