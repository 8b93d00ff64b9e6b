package engine

// Keep marks the events now on the calendar as those that Rewind brings back.
// Call it before Run.
func (e *Engine) Keep() {
	c := &e.calendar
	if len(c.heap) > 0 { // only the queue can keep them
		var all []entry
		for next := c.pop(); next != nil; next = c.pop() {
			all = append(all, *next)
		}
		c.queue, c.head = all, 0
	}
	c.kept = len(c.queue)
}

// Rewind is Reset, but the events that were kept are on the calendar again.
// It lets several runs start alike.
func (e *Engine) Rewind() {
	kept := e.calendar.kept
	e.Reset()
	e.calendar.queue, e.calendar.kept = e.calendar.queue[:kept], kept
}
