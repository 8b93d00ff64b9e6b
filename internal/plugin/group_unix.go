//go:build unix

package plugin

import (
	"os"
	"syscall"
)

// ownGroup lets a plug-in's children be killed with it, and keeps Ctrl-C for desim to handle.
// It is a session too: as a mere group it would be a background job, which `stty tostop` stops when it writes.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setsid: true} }

func killGroup(p *os.Process) { _ = syscall.Kill(-p.Pid, syscall.SIGKILL) } // it may be gone already
