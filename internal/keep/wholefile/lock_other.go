//go:build !unix || aix || solaris

package wholefile

// TryLock locks nothing here. Windows itself keeps an open file from being removed.
func TryLock(string, bool) (release func(), busy bool) { return func() {}, false }
