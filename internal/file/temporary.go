package file

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
	"time"
)

const (
	temporaryName = ".surgego-%016x.tmp"
	// staleAfter is long, since another copy of the program may only be asleep in the middle of a render.
	staleAfter = 24 * time.Hour
)

// swept has the folders that this process has swept. Once is enough, and keeps many saves into one folder fast.
var swept sync.Map

// temporaryBeside returns a hidden name that is not taken, in a target's folder.
func temporaryBeside(target string) string {
	folder := filepath.Dir(target)
	if _, done := swept.LoadOrStore(folder, true); !done {
		sweep(folder)
	}
	return filepath.Join(folder, fmt.Sprintf(temporaryName, rand.Uint64()))
}

// sweep removes what saves that were killed have left in a folder. No failure of it need stop a save.
func sweep(folder string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if !isTemporary(entry.Name()) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > staleAfter {
			_ = os.RemoveAll(filepath.Join(folder, entry.Name()))
		}
	}
}

func isTemporary(name string) bool {
	var number uint64
	_, err := fmt.Sscanf(name, temporaryName, &number)
	return err == nil && name == fmt.Sprintf(temporaryName, number)
}
