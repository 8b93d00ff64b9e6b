package wholefile

import (
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

// ownPrefix marks this machine's temporary files, as its locks may not reach others.
var ownPrefix = sync.OnceValue(func() string {
	host, _ := os.Hostname()
	return fmt.Sprintf("%s%08x-", TempPrefix, crc32.ChecksumIEEE([]byte(host)))
})

// RemoveLeftovers removes the temporary files that killed runs left in a folder,
// and none that a run may still be writing.
func RemoveLeftovers(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil || entry.IsDir() || !strings.HasPrefix(entry.Name(), TempPrefix) {
			continue
		}
		age := time.Since(info.ModTime())
		maybeElsewhere := !strings.HasPrefix(entry.Name(), ownPrefix()) && age < 7*24*time.Hour
		maybeNotYetLocked := info.Size() == 0 && age < time.Minute
		if maybeElsewhere || maybeNotYetLocked {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		release, busy := TryLock(path, true)
		if release(); !busy {
			_ = os.Remove(path) // one that stays does no harm
		}
	}
}
