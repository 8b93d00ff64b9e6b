package operator

import "github.com/desim/desim/airspace"

// Submit has a flight submit at a time, and returns what it says then, for the
// caller to deliver. That is valid until the operator's next submission.
//
// Deprecated: Plan the submission, and the operator sends it when its time comes.
func (o *Operator) Submit(flight int, time float64) *airspace.Submission {
	o.accounts[flight].Submit = time
	return o.report(flight, time)
}
