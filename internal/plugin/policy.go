package plugin

import (
	"encoding/json"
	"errors"
	"math"
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/show/output"
	"github.com/desim/desim/policies"
)

// A policy passes one worker's rounds to that worker's process.
type policy struct {
	plugin   *Plugin
	worker   int
	settings json.RawMessage
	greeting greeting
}

func (p *process) greet(settings json.RawMessage) (greeting, error) {
	line, err := json.Marshal(hello{"hello", protocol, settings})
	if err == nil {
		line, err = p.exchange(line, 1<<16)
	}
	if err != nil {
		return greeting{}, err
	}
	p.settings = string(settings)
	return parseGreeting(line)
}

func (p *policy) Terms() policies.Terms { return p.greeting.terms() }

func (p *policy) Allocate(round *policies.Round) error {
	proc, err := p.plugin.process(p.worker)
	if err != nil {
		return err
	}
	if err = p.allocate(proc, round); err != nil {
		p.plugin.retire(p.worker, proc)
	}
	return err
}

func (p *policy) allocate(proc *process, round *policies.Round) error {
	if proc.settings != string(p.settings) {
		if g, err := proc.greet(p.settings); err != nil {
			return err
		} else if g != p.greeting {
			return errors.New("the plug-in gave other terms than before for the same settings")
		}
	}
	line, err := json.Marshal(p.describe(round))
	if err != nil {
		return err
	}
	if line, err = proc.exchange(line, 1<<16+256*len(round.Waiting)); err != nil {
		return err
	}
	assignments, err := parseDecision(line)
	if err != nil {
		return err
	}
	for _, a := range assignments {
		if err := round.Assign(*a.Flight, slotAt(round, *a.Route, *a.Slot)); err != nil {
			return err
		}
	}
	return nil
}

func (p *policy) describe(round *policies.Round) decide {
	message := decide{Type: "decide", Replication: round.Replication, Round: round.Number, Now: round.Now, Deadline: round.Deadline}
	var scheduled []float64
	for _, request := range round.Waiting {
		public := round.Flight(request.Flight)
		f := flight{
			Flight: request.Flight, ID: public.ID, Operator: public.Operator, Scheduled: request.Scheduled, Submitted: request.Submitted,
			Lottery: request.Lottery, Open: []int{}, Alpha: request.Alpha, Thresholds: output.Thresholds(request.Thresholds),
		}
		for r := range round.Routes {
			if request.Open.Has(r) {
				f.Open = append(f.Open, r)
			}
		}
		if timing := request.Timing; timing != nil {
			f.Timetabled, f.EnRoute = &timing.Timetabled, &timing.EnRoute
		}
		f.describeLateness(request.Lateness)
		message.Waiting, scheduled = append(message.Waiting, f), append(scheduled, request.Scheduled)
	}
	slices.Sort(scheduled)
	scheduled = append(scheduled, slices.Repeat(scheduled[len(scheduled)-1:], p.greeting.ExtraSlots)...)
	for r, free := range round.Free {
		message.Routes = append(message.Routes, route{
			Name: round.Routes[r].Name, ExtraTime: round.Routes[r].ExtraTime,
			Unlimited: free.Unlimited(), Free: free.AppendQueue([]float64{}, scheduled),
		})
	}
	return message
}

func (f *flight) describeLateness(l *airspace.Lateness) {
	if l == nil {
		return
	}
	if f.Weight = l.Weight; l.Curve != nil {
		for _, point := range l.Curve.Points() {
			f.DelayCost = append(f.DelayCost, [2]float64{point.Late, point.Cost})
		}
	}
	for _, c := range l.Connections {
		f.Connections = append(f.Connections, connection(c))
	}
}

// slotAt finds a route's slot at a time: a free one if there is one. Otherwise
// it gives one that the manager will refuse for the right reason.
func slotAt(round *policies.Round, route int, time float64) airspace.Slot {
	unknown := airspace.Slot{Route: route, Time: time}
	if route < 0 || route >= len(round.Free) {
		return unknown
	}
	at := func(free airspace.FreeSlots) (airspace.Slot, bool) {
		slot, ok := free.Earliest(time)
		return slot, ok && math.Abs(slot.Time-time) <= airspace.Tolerance
	}
	if slot, ok := at(round.Free[route]); ok {
		return slot
	}
	if slot, ok := at(airspace.NewSlotClock(route, round.Routes[route].Timetable).Free()); ok {
		return slot
	}
	return unknown
}
