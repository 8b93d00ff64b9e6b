package day

import "github.com/desim/desim/airspace"

// An EntryKind names something that happens during the day.
type EntryKind string

// The kinds of entry, with the fields that each one sets.
const (
	Learn      EntryKind = "learn"      // Clears: the manager learns the true time
	Plan       EntryKind = "plan"       // Clears, as planned for. The entries of a submission window follow
	Exempt     EntryKind = "exempt"     // Flight; Slot, whose Time is when it arrives
	Update     EntryKind = "update"     // Flight: it is neither cancelled nor later
	Cancel     EntryKind = "cancel"     // Flight
	Slip       EntryKind = "slip"       // Flight, Ready
	Rebook     EntryKind = "rebook"     // Flight, Slot: it could no longer make the one that it had
	RouteOut   EntryKind = "route_out"  // Flight, Slot
	Substitute EntryKind = "substitute" // Flight, Slot
	Compress   EntryKind = "compress"   // Flight, Slot
	Leave      EntryKind = "leave"      // Flight, Slot
	Hold       EntryKind = "hold"       // Flight, Holding, and the true Slot in which it passes. These come last, timed at its arrival
)

// An Entry is a line of the day's log. Its times are times of day.
type Entry struct {
	Time    float64
	Kind    EntryKind
	Flight  int
	Slot    airspace.Slot
	Clears  float64 // +Inf for never
	Ready   float64
	Holding float64
}

func (d *Day) log(entry Entry) {
	if d.Log != nil {
		d.Log(entry)
	}
}
