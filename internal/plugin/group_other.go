//go:build !unix

package plugin

import (
	"os"
	"syscall"
)

func ownGroup() *syscall.SysProcAttr { return nil }

// killGroup reaches only the process itself. Its children see their input close.
func killGroup(p *os.Process) { _ = p.Kill() }
