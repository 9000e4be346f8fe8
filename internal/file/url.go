package file

import (
	"net/url"
	"path/filepath"
	"strings"
)

// URL returns the address of a file or folder. A Windows path gets a slash before its drive, which
// would otherwise be read as a host.
func URL(path string) *url.URL {
	if whole, err := filepath.Abs(path); err == nil {
		path = whole
	}
	return &url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
}
