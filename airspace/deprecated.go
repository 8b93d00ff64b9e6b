package airspace

// TakeNextAfter takes the route's next slot, if its slots are evenly spaced and
// taken in turn, and the next is later than the given time.
//
// Deprecated: use Earliest and Take, which serve every route.
func (c *SlotClock) TakeNextAfter(time float64) (Slot, bool) {
	next := c.front
	return next, next.Time > time && next.Index < c.smooth && c.Take(next) == nil
}
