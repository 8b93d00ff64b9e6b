package engine

// Nest runs a stage that has a clock of its own, within the present instant. The
// clock starts at 0 with an empty calendar, on which begin schedules the stage's
// first events. When none is left, the outer clock and calendar are back.
func (e *Engine) Nest(begin func() error) error {
	outer, now := e.calendar, e.now
	e.calendar, e.spare, e.now = e.spare, calendar{}, 0
	defer func() { e.calendar, e.spare, e.now = outer, e.calendar, now }()
	e.calendar.reset()
	if err := begin(); err != nil {
		return err
	}
	return e.Run()
}
