package cli

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progress returns a function to call as work is done, and one to call at the
// end. They draw a bar on a terminal, once the run has taken a second, and
// write a line now and then to a file or a pipe.
func (c *command) progress(s standing) (show func(done float64), erase func()) {
	terminal, isFile := c.stderr.(*os.File)
	if c.quiet || !isFile {
		return nil, func() {}
	}
	if !term.IsTerminal(int(terminal.Fd())) {
		return logProgress(c.say, s.overall)
	}
	return newBar(terminal) // unwrapped, or the bar cannot fit itself to the width
}

// newBar keeps its own time. Left alone, the library starts its clock at 1%,
// and draws only when the whole percentage changes.
func newBar(w io.Writer) (show func(done float64), erase func()) {
	const steps = 1_000_000
	bar := progressbar.NewOptions(steps, progressbar.OptionSetWriter(w),
		progressbar.OptionSetDescription("[taken:left]"), progressbar.OptionShowDescriptionAtLineEnd())
	bar.StartWithoutRender()
	due := time.Now().Add(time.Second)
	// A bar that cannot be drawn is no reason to stop.
	return func(done float64) {
		if now := time.Now(); !now.Before(due) {
			due = now.Add(200 * time.Millisecond)
			_ = bar.Set(min(int(done*steps), steps-1)) // a full bar takes no more drawing
			_ = bar.RenderBlank()                      // despite its name, this draws the present state
		}
	}, func() { _ = bar.Clear() }
}
