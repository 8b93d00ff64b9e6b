package study_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/desim/desim/study"
)

var everyPolicy = []string{
	"policies=['fio', 'fsfa', 'po', 'rbs', 'pairs', 'timed']", "policy={pairs={kind='hybrid', batch=2}, timed={kind='hybrid', every=20}}",
}

// A world is a small random scenario, with its slots listed by the test itself.
type world struct {
	settings []string
	slots    [][]float64 // by route
	flights  int
}

func drawWorld(t *rapid.T) world {
	w := world{flights: rapid.IntRange(1, 5).Draw(t, "flights")}
	for r := range rapid.IntRange(1, 3).Draw(t, "routes") {
		setting, slots := drawRoute(t)
		w.slots = append(w.slots, slots)
		w.settings = append(w.settings, fmt.Sprintf("routes.r%d={%s, extra_time=%d}", r, setting, rapid.IntRange(0, 4).Draw(t, "extra")))
	}
	var list []string
	latest := rapid.SampledFrom([]int{0, 12}).Draw(t, "latest")
	for range w.flights {
		flight := fmt.Sprint("scheduled=", rapid.IntRange(0, latest).Draw(t, "scheduled"))
		if open := rapid.IntRange(0, 1<<len(w.slots)-1).Draw(t, "open"); open > 0 {
			for r := range w.slots {
				if open>>r&1 == 1 {
					flight += fmt.Sprintf(", costs.r%d=%d", r, rapid.IntRange(0, 6).Draw(t, "cost"))
				}
			}
		}
		list = append(list, "{"+flight+"}")
	}
	w.settings = append(w.settings, "flights.list=["+strings.Join(list, ",")+"]",
		fmt.Sprint("seed=", rapid.IntRange(0, 99).Draw(t, "seed")), fmt.Sprint("noise.sd=", rapid.IntRange(0, 1).Draw(t, "noise")))
	return w
}

func drawRoute(t *rapid.T) (setting string, slots []float64) {
	switch rapid.SampledFrom([]string{"listed", "spaced", "rates", "unlimited"}).Draw(t, "kind") {
	case "unlimited": // as good as a slot for every flight at every time
		for minute := range 5 * 13 {
			slots = append(slots, float64(minute/5))
		}
		return "unlimited=true", slots
	case "rates":
		return drawRates(t)
	case "listed":
		var times []string
		for _, time := range rapid.SliceOfN(rapid.IntRange(0, 20), 0, 5).Draw(t, "slots") {
			times, slots = append(times, fmt.Sprint(time)), append(slots, float64(time))
		}
		slices.Sort(slots)
		return "slots=[" + strings.Join(times, ",") + "]", slots
	}
	headway := float64(rapid.IntRange(1, 5).Draw(t, "headway"))
	for k := 1.0; k <= 20; k++ {
		slots = append(slots, k*headway)
	}
	return fmt.Sprint("headway=", headway), slots
}

// drawRates finds the slots by adding up capacity, a quarter of a minute at a time.
func drawRates(t *rapid.T) (setting string, slots []float64) {
	var rates []string
	quarter, served := 4*rapid.IntRange(0, 3).Draw(t, "opens"), 0
	for last := rapid.IntRange(0, 3).Draw(t, "changes"); last >= 0; last-- {
		capacity := rapid.SampledFrom([]int{0, 15, 30, 60}).Draw(t, "capacity")
		rates = append(rates, fmt.Sprintf("{from=%d, capacity=%d}", quarter/4, capacity))
		minutes := 60
		if last > 0 {
			minutes = rapid.IntRange(1, 7).Draw(t, "minutes")
		}
		for range 4 * minutes {
			if quarter, served = quarter+1, served+capacity; served >= 4*60 {
				slots, served = append(slots, float64(quarter)/4), served-4*60
			}
		}
	}
	return "rates=[" + strings.Join(rates, ",") + "]", slots
}

// bruteForce tries every choice of routes, and serves each route in schedule order.
func (w world) bruteForce(rows []row, used [3]int) float64 {
	if len(rows) == 0 {
		return 0
	}
	least, scheduled := math.Inf(1), rows[0].number("scheduled")
	for r, slots := range w.slots {
		next := used
		for next[r] < len(slots) && slots[next[r]] < scheduled-1e-9 {
			next[r]++
		}
		if next[r]++; next[r] <= len(slots) {
			least = min(least, rows[0].number(fmt.Sprint("threshold_r", r))+slots[next[r]-1]-scheduled+w.bruteForce(rows[1:], next))
		}
	}
	return least
}

// cost checks one policy's assignments against the world's slots, and adds them up.
func (w world) cost(t *rapid.T, rows []row) (total float64) {
	free := map[string][]float64{}
	for r, slots := range w.slots {
		free[fmt.Sprint("r", r)] = slices.Clone(slots)
	}
	for _, r := range rows {
		slot := r.number("slot")
		i := slices.IndexFunc(free[r["route"]], func(time float64) bool { return math.Abs(time-slot) < 1e-9 })
		if i < 0 || slot < r.number("scheduled") {
			t.Fatalf("the slot is unknown, taken or early: %v", r)
		}
		free[r["route"]] = slices.Delete(free[r["route"]], i, i+1)
		near(t, "cost", r.number("cost"), r.number("threshold_"+r["route"])+slot-r.number("scheduled"), 1e-9)
		total += r.number("cost")
	}
	return total
}

func TestEveryRunIsLegalAndNoPolicyBeatsFIO(t *testing.T) {
	file := write(t, "replications = 1")
	rapid.Check(t, func(t *rapid.T) {
		w := drawWorld(t)
		s, err := study.Load(file, slices.Concat(w.settings, everyPolicy)...)
		if err != nil {
			t.Fatal(err)
		}
		var table, trace bytes.Buffer
		found, err := s.Run(t.Context(), study.Options{Flights: &table, Trace: &trace})
		if err != nil {
			if !errors.Is(err, study.ErrBadInput) || !strings.Contains(err.Error(), "no slot is left") {
				t.Fatal(err)
			}
			return
		}
		rows := parseRows(t, &table)
		bySchedule := slices.SortedFunc(slices.Values(rows[:w.flights]), func(a, b row) int { return int(a.number("scheduled") - b.number("scheduled")) })
		least := w.bruteForce(bySchedule, [3]int{})
		for p, policy := range found.Points[0].Policies {
			near(t, policy.Name, policy.Cost.Mean, w.cost(t, rows[p*w.flights:][:w.flights]), 1e-9)
			if policy.Cost.Mean < least-1e-9 || p == 0 && policy.Cost.Mean > least+1e-9 {
				t.Fatalf("%s costs %v; the least is %v", policy.Name, policy.Cost.Mean, least)
			}
		}
		now := map[string]float64{}
		for line := range bytes.Lines(trace.Bytes()) {
			var event struct {
				Policy string
				Time   float64
			}
			if err := json.Unmarshal(line, &event); err != nil || event.Time < now[event.Policy] {
				t.Fatalf("the trace goes back in time at %s (%v)", line, err)
			}
			now[event.Policy] = event.Time
		}
	})
}
