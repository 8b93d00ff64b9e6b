//go:build unix && !aix && !solaris

package wholefile

import (
	"errors"
	"os"
	"syscall"
)

// TryLock locks a file or folder until release is called or the process ends.
// It is busy only if another holder is known: some file systems have no locks.
func TryLock(path string, exclusive bool) (release func(), busy bool) {
	f, err := os.Open(path)
	if err != nil {
		return func() {}, false
	}
	how := syscall.LOCK_SH
	if exclusive {
		how = syscall.LOCK_EX
	}
	err = syscall.Flock(int(f.Fd()), how|syscall.LOCK_NB)
	return func() { _ = f.Close() }, errors.Is(err, syscall.EWOULDBLOCK)
}
