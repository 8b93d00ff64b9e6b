package trafficmanager_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/policies"
)

// A harness is a manager, and a sender of submissions by Receive.
type harness struct {
	engine.Engine
	*trafficmanager.Manager
	sender engine.AgentID
	plan   plan
	given  []airspace.Assignment
}

// A plan is a program, and what its flights submit in turn.
type plan struct {
	config      trafficmanager.Config
	lottery     []int32
	times       []float64
	submissions []airspace.Submission
}

func drawPlan(t *rapid.T) plan {
	p := plan{config: trafficmanager.Config{Window: 6, Routes: []airspace.Route{
		{Timetable: airspace.Spaced(0, 2), ExtraTime: 1},
		{Timetable: rapid.SampledFrom([]airspace.Timetable{airspace.Spaced(0, 0.3), airspace.Unlimited(), airspace.Listed([]float64{1, 4, 4})}).Draw(t, "route")},
	}}}
	flights := rapid.SampledFrom([]int{1, 2, 7, 20, 140}).Draw(t, "flights")
	latest, closing := rapid.SampledFrom([]int{0, 2, 30}).Draw(t, "latest"), rapid.Bool().Draw(t, "closing")
	for n := range flights {
		flight := airspace.Flight{ID: fmt.Sprint(n), Scheduled: float64(rapid.IntRange(0, latest).Draw(t, "scheduled")), Open: 3}
		s := airspace.Submission{Flight: n, Alpha: 1 + float64(n%5), Thresholds: []float64{0, float64(rapid.IntRange(-9, 9).Draw(t, "cost"))}}
		if closing && n%4 == 1 {
			flight.Open, s.Thresholds[1] = 1, math.Inf(1)
		}
		p.config.Flights, p.submissions = append(p.config.Flights, flight), append(p.submissions, s)
		p.lottery, p.times = append(p.lottery, int32(n)), append(p.times, float64(rapid.IntRange(0, 6).Draw(t, "time")))
	}
	slices.Sort(p.times)
	p.lottery, p.submissions = rapid.Permutation(p.lottery).Draw(t, "lottery"), rapid.Permutation(p.submissions).Draw(t, "order")
	return p
}

func newHarness(p plan) *harness {
	d := &harness{plan: p}
	p.config.Notify = func(assignments []airspace.Assignment) { d.given = append(d.given, assignments...) }
	d.Manager, d.sender = trafficmanager.New(&d.Engine, p.config), d.Join(sender{d})
	return d
}

type sender struct{ *harness }

func (s sender) Handle(e engine.Event) error { return s.Receive(&s.plan.submissions[e.Subject]) }

// run posts nothing itself, and sends by Receive the submissions that the filter keeps.
func (d *harness) run(rule trafficmanager.Rule, sent func(turn int) bool) error {
	d.Reset()
	d.given = nil
	d.Begin(rule, 1, d.plan.lottery)
	for turn, time := range d.plan.times {
		if sent(turn) {
			d.Schedule(engine.Moment{Time: time}, engine.Event{To: d.sender, Subject: int32(turn)})
		}
	}
	return d.Run()
}

func (d *harness) post(posted func(turn int) bool) {
	for turn, time := range d.plan.times {
		if posted(turn) {
			d.Post(time, &d.plan.submissions[turn])
		}
	}
}

func all(int) bool  { return true }
func none(int) bool { return false }

// The expected rounds are those of submissions that each come as an event of their own.
func TestPostedSubmissionsArriveAsIfSentInTime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawPlan(t)
		posted := all
		if rapid.Bool().Draw(t, "mixed") {
			posted = func(turn int) bool { return int(p.times[turn])%2 == 0 }
		}
		plain, mailed := newHarness(p), newHarness(p)
		mailed.post(all)
		mailed.ClearMail()
		mailed.post(posted)
		for range 3 { // the one mail serves each policy, whatever the last did to it
			terms := policies.Terms{
				AlphaOnly: rapid.Bool().Draw(t, "alpha"), Batch: rapid.IntRange(0, 3).Draw(t, "batch"),
				Every: float64(rapid.IntRange(0, 2).Draw(t, "every")),
			}
			var rounds []string
			vandal := policy{terms, func(round *policies.Round) error {
				rounds = append(rounds, fmt.Sprint(round.Now, round.Waiting[:cap(round.Waiting)]))
				slices.Reverse(round.Waiting)
				served := round.Waiting
				if !round.Deadline {
					served = served[len(served)/2:]
				}
				err := policies.Greedy(round, served, func(*policies.Request, int) float64 { return 0 })
				for i := range served {
					clear(served[i].Thresholds)
					served[i].Scheduled, served[i].Alpha = -1, -1
				}
				return err
			}}
			rule := trafficmanager.Rule{Policy: vandal, Routes: rapid.SampledFrom([]airspace.RouteSet{1, 3}).Draw(t, "routes")}
			if err := plain.run(rule, all); err != nil {
				t.Fatal(err)
			}
			want := rounds
			rounds = nil
			if err := mailed.run(rule, func(turn int) bool { return !posted(turn) }); err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(want, rounds) + cmp.Diff(plain.given, mailed.given); diff != "" || len(mailed.given) != len(p.times) {
				t.Fatalf("%d assigned\n%s", len(mailed.given), diff)
			}
		}
	})
}

func TestBadMailFailsTheRun(t *testing.T) {
	for _, c := range []struct {
		want    string
		flights []int
		times   []float64
		sent    func(int) bool
	}{
		{`"A" submitted twice`, []int{0, 0}, []float64{1, 2}, none},
		{`"A" submitted twice`, []int{0}, []float64{1}, all},
		{`"A" submitted twice`, []int{0, 1}, []float64{1, 2}, all},
	} {
		p := plan{times: c.times, lottery: []int32{0, 1}, config: trafficmanager.Config{
			Window: 6, Routes: []airspace.Route{{Timetable: airspace.Spaced(0, 2)}},
			Flights: []airspace.Flight{{ID: "A", Open: 1}, {ID: "B", Open: 1}},
		}}
		for _, flight := range c.flights {
			p.submissions = append(p.submissions, airspace.Submission{Flight: flight, Thresholds: []float64{0}})
		}
		d := newHarness(p)
		d.post(all)
		if err := d.run(trafficmanager.Rule{Policy: policy{allocate: greedy}, Routes: 1}, c.sent); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("flights %v at %v: got %v, want %q", c.flights, c.times, err, c.want)
		}
	}
}
