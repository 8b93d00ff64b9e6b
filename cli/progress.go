package cli

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progress returns a function to call as work is done, and one to call at the
// end. They draw a bar on a terminal, once the run has taken a second.
func (c *command) progress() (show func(done float64), erase func()) {
	terminal, isFile := c.stderr.(*os.File)
	if c.quiet || !isFile || !term.IsTerminal(int(terminal.Fd())) {
		return nil, func() {}
	}
	const steps = 1_000_000
	bar := progressbar.NewOptions(steps,
		progressbar.OptionSetWriter(muteUntil{time.Now().Add(time.Second), terminal}),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionSetDescription("[taken:left]"), progressbar.OptionShowDescriptionAtLineEnd())
	// A bar that cannot be drawn is no reason to stop.
	return func(done float64) { _ = bar.Set(min(int(done*steps), steps-1)) }, func() { _ = bar.Clear() }
}

type muteUntil struct {
	time time.Time
	to   io.Writer
}

func (m muteUntil) Write(p []byte) (int, error) {
	if time.Now().Before(m.time) {
		return len(p), nil
	}
	return m.to.Write(p)
}
