package trafficmanager

import "github.com/desim/desim/airspace"

// An EntryKind names something that the manager sees or does.
type EntryKind string

// The kinds of entry, with the fields that each one sets.
const (
	Submit   EntryKind = "submit"   // Flight, and Alpha or Thresholds and any Lateness, as the policy is told them
	Revise   EntryKind = "revise"   // Flight, Thresholds
	Deadline EntryKind = "deadline" // none
	Decide   EntryKind = "decide"   // Waiting
	Assign   EntryKind = "assign"   // Flight, Slot
)

// An Entry is a line of the manager's log. Thresholds and Lateness are valid only during the call.
type Entry struct {
	Time       float64
	Kind       EntryKind
	Flight     int
	Alpha      float64
	Thresholds []float64
	Lateness   *airspace.Lateness
	Waiting    int
	Slot       airspace.Slot
}
