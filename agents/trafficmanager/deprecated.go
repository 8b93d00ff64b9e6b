package trafficmanager

import (
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
)

// Post has a submission sent at a time, in every run from the next Begin until
// ClearMail. Simultaneous ones arrive in the order posted.
//
// Deprecated: have the operator Plan the submission.
func (m *Manager) Post(time float64, s *airspace.Submission) {
	p := &m.posted
	if p.manager == nil {
		p.manager, p.self = m, m.engine.Join(p)
	}
	kept := *s
	kept.Thresholds = slices.Clone(s.Thresholds)
	if s.Lateness != nil {
		kept.Lateness = &airspace.Lateness{Weight: s.Lateness.Weight, Curve: s.Lateness.Curve, Connections: slices.Clone(s.Lateness.Connections)}
	}
	p.times, p.submissions = append(p.times, time), append(p.submissions, kept)
}

// ClearMail forgets the posted submissions.
//
// Deprecated: it is needed only with Post.
func (m *Manager) ClearMail() { m.posted.times, m.posted.submissions = nil, nil }

// Scheduled is when a flight is scheduled.
//
// Deprecated: read it in Config.Flights.
func (m *Manager) Scheduled(flight int) float64 { return m.config.Flights[flight].Scheduled }

func (c *Config) adaptNotify() {
	if c.Assigned != nil {
		return
	}
	notify, notice := c.Notify, make([]airspace.Assignment, 1)
	c.Assigned = func(flight int, slot airspace.Slot) {
		notice[0] = airspace.Assignment{Flight: flight, Slot: slot}
		notify(notice)
	}
}

// posted is an agent that sends the posted submissions in their operators' place.
type posted struct {
	manager     *Manager
	self        engine.AgentID
	times       []float64
	submissions []airspace.Submission
	sending     []airspace.Submission // those of the present run
}

func (p *posted) schedule() {
	p.sending = p.submissions
	for i, time := range p.times {
		p.manager.engine.Schedule(engine.Moment{Time: time}, engine.Event{To: p.self, Subject: int32(i)})
	}
}

func (p *posted) Handle(event engine.Event) error {
	return p.manager.Receive(&p.sending[event.Subject])
}
