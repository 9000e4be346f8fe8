package file

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestOldFileStaysUntilTheNewOneIsCommitted(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new folder", "sound")
	if err := Write(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	expect := func(when, want string, files int) {
		t.Helper()
		got, err := Read(path, MiB)
		if entries, _ := os.ReadDir(filepath.Dir(path)); err != nil || string(got) != want || len(entries) != files {
			t.Errorf("%s: %q, %v, %d files", when, got, err, len(entries))
		}
	}
	for _, commit := range []bool{false, true} {
		p, err := Create(path)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := p.WriteString("new"); err != nil {
			t.Fatal(err)
		}
		expect("while writing", "old", 2)
		if commit && p.Commit() != nil {
			t.Error("the commit failed")
		}
		p.Abort()
	}
	expect("at the end", "new", 1)
}

func TestASaveSweepsOnlyOurOwnStaleFiles(t *testing.T) {
	dir, longAgo := t.TempDir(), time.Now().Add(-staleAfter-time.Minute)
	const inUse, skin = ".surgego-00000000000000aa.tmp", ".surgego-00000000000000bb.tmp"
	stays := map[string]bool{
		inUse: true, skin: false, ".surgego-0123456789abcdef.tmp": false,
		".surgego-0123456789abcdef.tmp.wav": true, ".surgego-1.tmp": true, "song.tmp": true,
	}
	for name := range stays {
		path := filepath.Join(dir, name)
		err := os.MkdirAll(filepath.Join(dir, skin, "images"), 0o777)
		if name != skin {
			err = errors.Join(err, os.WriteFile(path, nil, 0o666))
		}
		if name != inUse {
			err = errors.Join(err, os.Chtimes(path, longAgo, longAgo))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := Write(filepath.Join(dir, "sound"), []byte("new")); err != nil {
		t.Fatal(err)
	}
	for name, want := range stays {
		if _, err := os.Stat(filepath.Join(dir, name)); (err == nil) != want {
			t.Errorf("%s should stay: %v; got %v", name, want, err)
		}
	}
}

func TestWriteKeepsALinkAndPermissions(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if os.WriteFile(target, []byte("old"), 0o600) != nil || os.Symlink(target, link) != nil {
		t.Skip("no links here")
	}
	if err := Write(link, []byte("new")); err != nil {
		t.Fatal(err)
	}
	got, _ := os.ReadFile(target)
	if info, _ := os.Stat(target); string(got) != "new" || info.Mode().Perm() != 0o600 {
		t.Errorf("the target holds %q with mode %v", got, info.Mode())
	}
}

func TestReadHoldsItsLimit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "large")
	if err := Write(path, make([]byte, MiB+1)); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path, MiB); err == nil || !strings.Contains(err.Error(), "limit of 1 MiB") {
		t.Errorf("error %v", err)
	}
}

func TestTextOfEachEncoding(t *testing.T) {
	for data, want := range map[string]string{
		"\xef\xbb\xbfµ音": "µ音", "\xb5 \x80 é": "µ € é", "\xff\xfe\xb5\x00\xf3\x97": "µ音",
		"\xfe\xff\xd8\x3c\xdf\xb9": "🎹", "a\x00b\x00": "ab", "": "",
	} {
		if got := string(Text([]byte(data))); got != want {
			t.Errorf("Text(%q) = %q, want %q", data, got, want)
		}
	}
}
