//go:build unix

package plugin

import (
	"os"
	"syscall"
)

// ownGroup lets a plug-in's children be killed with it, and keeps Ctrl-C for desim to handle.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func killGroup(p *os.Process) { _ = syscall.Kill(-p.Pid, syscall.SIGKILL) } // it may be gone already
