// Package operator is the agent that runs flights. It alone knows what each
// route costs them: it draws those costs, submits them, and pays for its slots.
package operator

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/internal/draw"
)

// A Distribution turns a uniform number in (0, 1) into a draw, as those of
// gonum's distuv do.
type Distribution interface {
	Quantile(p float64) float64
}

// A Flight is what an operator knows of one of its flights before any draw.
type Flight struct {
	Number    int // its index in the program
	Scheduled float64
	Alpha     Distribution
	Submit    Distribution
	Costs     []float64 // by route, or nil: stands in for α·ρ unless NaN; +Inf closes a route
	Lateness  *Lateness // nil if each minute of delay costs it one
}

// Config describes an operator.
type Config struct {
	Number   int // its index in the program
	Flights  []Flight
	Routes   []airspace.Route
	NoiseSD  float64 // σ, of each flight's private cost on each route
	Together bool    // one draw sets the submission time of all its flights

	Window       float64 // the deadline for submitting
	News         LateNews
	LeadCost     float64 // of each minute by which a flight commits before the deadline
	Exaggeration float64 // it reports this multiple of its α and thresholds; 0 means 1

	Day Day // nil unless the program runs on after its window
}

// A Manager is the traffic manager as an operator sees it. A submission is
// valid only during the call.
type Manager interface {
	Receive(*airspace.Submission) error
	Revise(*airspace.Submission)
}

// An Account is the true story of one flight in one replication.
type Account struct {
	scheduled    float64
	exaggeration float64

	Alpha       float64
	Submit      float64 // when it submits
	Route       int
	Slot        float64
	GroundDelay float64
	Cost        float64
}

// An Operator is the agent. Its methods name a flight by its index in Config.Flights.
type Operator struct {
	config  Config
	engine  *engine.Engine
	self    engine.AgentID
	manager Manager
	commits bool // a submission is final, as the manager may decide before the deadline

	numbers       []int32 // of its flights
	costed        []int   // the flights that have Costs
	alphas, times *draw.Batch
	accounts      []Account
	thresholds    []float64           // flights × routes
	beliefs       *beliefs            // nil without late news
	lateness      []airspace.Lateness // nil if no flight has such traits
	knownEarly    []int               // by flight: how many of its connections, from the first, are not late ones

	submission       airspace.Submission
	exaggerated      []float64 // its thresholds
	reportedLateness airspace.Lateness
}

const (
	submit int32 = iota
	revise
)

// New adds an operator to the engine.
func New(e *engine.Engine, config Config) *Operator {
	o := &Operator{
		config:      config,
		engine:      e,
		numbers:     make([]int32, len(config.Flights)),
		accounts:    make([]Account, len(config.Flights)),
		thresholds:  make([]float64, len(config.Flights)*len(config.Routes)),
		exaggerated: make([]float64, len(config.Routes)),
	}
	o.self = e.Join(o)
	for i, flight := range config.Flights {
		o.numbers[i], o.accounts[i].scheduled = int32(flight.Number), flight.Scheduled
		o.Exaggerate(i, cmp.Or(config.Exaggeration, 1))
		if flight.Costs != nil {
			o.costed = append(o.costed, i)
		}
	}
	o.prepareDraws()
	if slices.ContainsFunc(config.Flights, func(f Flight) bool { return f.Lateness != nil }) {
		o.lateness, o.knownEarly = make([]airspace.Lateness, len(config.Flights)), make([]int, len(config.Flights))
	}
	if config.News.Any() {
		o.beliefs = newBeliefs(&config)
	}
	return o
}

// Thresholds is the true cost of each route to a flight, before ground delay.
func (o *Operator) Thresholds(flight int) []float64 {
	from := flight * len(o.config.Routes)
	to := from + len(o.config.Routes)
	return o.thresholds[from:to:to]
}

// Accounts has an entry for each flight. It is complete once the engine has run.
func (o *Operator) Accounts() []Account { return o.accounts }

// Plan schedules a flight's submission for one run. The tie orders simultaneous ones.
func (o *Operator) Plan(flight int, time float64, tie int32) {
	o.engine.Schedule(engine.Moment{Time: time, Tie: tie}, engine.Event{To: o.self, Kind: submit, Subject: int32(flight)})
}

// Begin starts a run on the costs last drawn. If the manager may decide early,
// a submission is a commitment; if not, it is revised at the deadline.
func (o *Operator) Begin(manager Manager, decidesEarly bool) {
	o.manager, o.commits = manager, decidesEarly
	if !o.commits && o.beliefs != nil {
		o.engine.Schedule(engine.Moment{Time: o.config.Window, Phase: 1}, engine.Event{To: o.self, Kind: revise})
	}
}

// Handle submits a flight whose time has come, or revises them all at the deadline.
func (o *Operator) Handle(event engine.Event) error {
	now := o.engine.Now()
	if event.Kind == submit {
		o.accounts[event.Subject].Submit = now
		return o.manager.Receive(o.report(int(event.Subject), now))
	}
	for flight := range o.accounts {
		o.manager.Revise(o.report(flight, now))
	}
	return nil
}

// report is what the operator says of a flight at a time.
func (o *Operator) report(flight int, now float64) *airspace.Submission {
	s, account := &o.submission, &o.accounts[flight]
	by := account.exaggeration
	s.Flight, s.Alpha, s.Thresholds = int(o.numbers[flight]), account.Alpha, o.Thresholds(flight)
	if o.beliefs != nil {
		s.Thresholds = o.expectation(flight, now)
	}
	if o.lateness != nil {
		s.Lateness = o.reportLateness(flight)
	}
	if by != 1 {
		s.Alpha, s.Thresholds = by*s.Alpha, floats.ScaleTo(o.exaggerated, by, s.Thresholds)
	}
	return s
}

// Exaggerate sets the multiple of a flight's costs that the operator reports from now on.
func (o *Operator) Exaggerate(flight int, multiple float64) {
	o.accounts[flight].exaggeration = multiple
}

// Notify books the true cost of a flight's slot.
func (o *Operator) Notify(flight int, slot airspace.Slot) {
	account, threshold := &o.accounts[flight], o.thresholds[flight*len(o.config.Routes)+slot.Route]
	account.Route, account.Slot, account.GroundDelay = slot.Route, slot.Time, slot.Time-account.scheduled
	cost := threshold + account.GroundDelay
	if o.lateness != nil {
		cost = o.lateness[flight].Cost(threshold, account.GroundDelay, o.config.Routes[slot.Route].ExtraTime)
	}
	account.Cost = cost + o.leadCost(account)
}

// leadCost is that of committing before the deadline.
func (o *Operator) leadCost(account *Account) float64 {
	if !o.commits {
		return 0
	}
	return o.config.LeadCost * (o.config.Window - account.Submit)
}
