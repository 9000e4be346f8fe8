package file

import (
	"net/url"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Stem returns a file's name without its folder and extension, as valid UTF-8 with its accents joined.
func Stem(path string) string {
	return norm.NFC.String(string(Text([]byte(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))))))
}

// Extension returns a file's extension in lower case, with its dot.
func Extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// Absolute is filepath.Abs, but returns the path as it is if there is no working folder.
func Absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

// Below is filepath.Join, but gives "" below a folder that is not known.
func Below(folder, name string) string {
	if folder == "" {
		return ""
	}
	return filepath.Join(folder, name)
}

// URL returns the address of a file or folder. A Windows path gets a slash before its drive, which
// would otherwise be read as a host.
func URL(path string) *url.URL {
	return &url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(Absolute(path)), "/")}
}
