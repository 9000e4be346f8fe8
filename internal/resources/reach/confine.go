package reach

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/surgego/surgego/internal/file"
)

var errOutside = errors.New("this is outside the library's folders that OSC may use")

// plainFile is confine for a file. It refuses a pipe or device, on which reading could hang.
func plainFile(path string, roots []string) (string, error) {
	path, info, err := confine(path, roots)
	if err == nil && !info.Mode().IsRegular() {
		err = errors.New("this is not a file")
	}
	return path, file.Named(path, err)
}

// confine returns a path without dots, which is the one to use, if it is inside one of the roots
// both as written and with its links followed. For a place inside where there is nothing yet, the
// error is fs.ErrNotExist.
func confine(path string, roots []string) (string, fs.FileInfo, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", nil, errOutside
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
		return path, nil, errOutside
	}
	if target, ok := follow(path); !ok || !inside(target, followed) {
		return path, nil, errOutside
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
