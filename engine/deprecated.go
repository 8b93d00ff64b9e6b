package engine

// Advance lets the agent that is handling an event go straight on to its next.
// If that would be the first on the calendar, it moves the clock there and
// reports true. If not, the agent must Schedule the event and return.
//
// Deprecated: Schedule every event.
func (e *Engine) Advance(to Moment) bool {
	if e.fault == nil && to.Time >= e.now && to.before(e.calendar.first()) {
		e.now = to.Time
		return true
	}
	return false
}
