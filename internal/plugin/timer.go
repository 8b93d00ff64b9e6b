package plugin

import (
	"sync"
	"time"
)

// An awakeTimer counts only the time for which desim runs. The clock goes on
// while it is suspended, so the timer counts short steps, and a suspension of
// any length uses up one.
type awakeTimer struct {
	mutex sync.Mutex
	left  time.Duration
	timer *time.Timer
	ended bool // it has fired, or been stopped
}

func afterAwake(wait time.Duration, fire func()) *awakeTimer {
	step := max(min(wait/10, 100*time.Millisecond), 1)
	t := &awakeTimer{left: wait}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.timer = time.AfterFunc(step, func() {
		t.mutex.Lock()
		defer t.mutex.Unlock()
		switch t.left -= step; {
		case t.ended:
		case t.left > 0:
			t.timer.Reset(step)
		default:
			t.ended = true
			fire()
		}
	})
	return t
}

// stop reports whether it came before the timer fired.
func (t *awakeTimer) stop() (inTime bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.timer.Stop()
	inTime, t.ended = !t.ended, true
	return inTime
}
