package file

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrOutside is the cause for a path that leads out of the folders that it was confined to.
var ErrOutside = errors.New("this is outside the library's folders that may be used")

// ConfinePlain is Confine for a file. It refuses a pipe or device, on which reading could hang.
func ConfinePlain(path string, roots []string) (string, error) {
	path, info, err := Confine(path, roots)
	if err == nil && !info.Mode().IsRegular() {
		err = errors.New("this is not a file")
	}
	return path, Named(path, err)
}

// Confine returns a path without dots, which is the one to use, if it is inside one of the roots
// both as written and with its links followed. For a place inside where there is nothing yet, the
// error is fs.ErrNotExist.
func Confine(path string, roots []string) (string, fs.FileInfo, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", nil, ErrOutside
	}
	var written, followed []string
	for _, root := range roots {
		if whole, err := filepath.Abs(root); root != "" && err == nil {
			if target, ok := follow(whole); ok {
				written, followed = append(written, whole, target), append(followed, target)
			}
		}
	}
	// What is written is looked at first, so that the reply tells nothing of the rest of the disk.
	if !inside(path, written) {
		return path, nil, ErrOutside
	}
	if target, ok := follow(path); !ok || !inside(target, followed) {
		return path, nil, ErrOutside
	}
	info, err := os.Stat(path)
	return path, info, err
}

// follow resolves the links in as much of a path as exists. It fails on a link that leads nowhere.
func follow(path string) (string, bool) {
	if _, err := os.Lstat(path); err == nil || path == filepath.Dir(path) {
		target, err := filepath.EvalSymlinks(path)
		return target, err == nil
	}
	folder, ok := follow(filepath.Dir(path))
	return filepath.Join(folder, filepath.Base(path)), ok
}

func inside(path string, roots []string) bool {
	for _, root := range roots {
		if rest, err := filepath.Rel(root, path); err == nil && filepath.IsLocal(rest) {
			return true
		}
	}
	return false
}
