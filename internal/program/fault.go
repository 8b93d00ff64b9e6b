package program

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
)

// panicSite is the file and line that a deferred function's panic came from.
func panicSite() string {
	callers := make([]uintptr, 16)
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)])
	for {
		if frame, more := frames.Next(); !more || !strings.HasPrefix(frame.Function, "runtime.") && !strings.HasPrefix(frame.Function, "internal/") {
			return fmt.Sprintf("%s:%d", filepath.Base(frame.File), frame.Line)
		}
	}
}

// A PolicyError is a policy's failure in one replication.
type PolicyError struct {
	Policy      string
	Replication int  // negative in an equilibrium search
	Aside       bool // it was in a run that is not reported, and so is in no trace
	Err         error
}

func (f *PolicyError) Error() string {
	if f.Replication < 0 {
		return fmt.Sprintf("policy %s, sample %d of the equilibrium search: %v", f.Policy, -f.Replication, f.Err)
	}
	return fmt.Sprintf("policy %s, replication %d: %v", f.Policy, f.Replication, f.Err)
}

func (f *PolicyError) Unwrap() error { return f.Err }
