package cli

import (
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/runner"
)

func TestALogGetsALineNowAndThen(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var lines []string
		show, stop := logProgress(func(line string) { lines = append(lines, line) }, func() string { return "so far" })
		show(0.25)
		time.Sleep(time.Hour)
		stop()
		// At 10, 30, 70, 150 and 310 seconds, and then every 300.
		if len(lines) != 15 || lines[0] != "25% after 10s: so far" || lines[14] != "25% after 55m10s: so far" {
			t.Errorf("got %q", lines)
		}
	})
}

func TestAnInterruptionIsBriefAboutManyPoints(t *testing.T) {
	study, err := experiment.Load("base.toml", []string{"replications=50", `sweep=[{key="flights.count",from=1,to=30,step=1}]`})
	if err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	s := standing{&command{stderr: &stderr}, study, make(runner.Reached, 30)}
	for point, done := range []int64{50, 50, 50, 3, 20} {
		s.reached[point].Store(done)
	}
	s.failures.add(3, errors.New("stranded"))
	s.sayByPoint()
	const want = `desim: stopped at 170 of 1,450 replications, 3 of 30 points finished, 1 point failed
desim:   points 1 to 3: finished
desim:   point 4 (flights.count = 4): failed
desim:   point 5 (flights.count = 5): 20 of 50 replications
desim:   points 6 to 30: no replication done
`
	if stderr.String() != want {
		t.Errorf("got\n%s", &stderr)
	}
}

func TestTheBarShowsAfterASecondEvenBelowOnePercent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // its clock is not the real one
		var screen strings.Builder
		show, erase := newBar(&screen)
		show(0.001)
		if erase(); screen.Len() > 0 {
			t.Errorf("a short run drew %q", screen.String())
		}
		time.Sleep(2 * time.Second)
		show(0.002) // a thousandth a second, with 998 to go
		if got := screen.String(); !strings.Contains(got, " 0% ") || !strings.Contains(got, "[2s:16m38s]") {
			t.Errorf("drew %q", got)
		}
	})
}
