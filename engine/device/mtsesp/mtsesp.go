// Package mtsesp is a client or the master of ODDSound's MTS-ESP library, through which one program
// tunes others. The library is loaded at run time, and only if the user has installed it.
package mtsesp

/*
#cgo linux LDFLAGS: -ldl
#include <stdlib.h>
#include "library.h"
*/
import "C"

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"unicode"
	"unsafe"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch/tuning"
)

// PathVariable is the environment variable that names a library in another place.
const PathVariable = "SURGEGO_MTS_LIBRARY"

// Find returns the path of the library, or "" if none is installed or named.
func Find() string {
	if path := os.Getenv(PathVariable); path != "" {
		return path
	}
	path := "/usr/local/lib/libMTS.so"
	switch runtime.GOOS {
	case "darwin":
		path = "/Library/Application Support/MTS-ESP/libMTS.dylib"
	case "windows":
		path = filepath.Join(os.Getenv("CommonProgramFiles"), "MTS-ESP", "LIBMTS.dll")
	}
	if _, err := os.Stat(path); err != nil {
		return ""
	}
	return path
}

// Link is the loaded library, with which it is registered as a client, as the master, or not at all.
// It belongs to one goroutine.
type Link struct {
	library   *C.mts_library
	now, seen C.mts_state
	master    *tuning.Master

	following, leading bool
	published          *tuning.Tuning
}

// Open loads the library.
func Open(path string) (*Link, error) {
	whole, err := filepath.Abs(path) // a bare name would be looked for in the system's folders
	if err == nil {
		_, err = os.Stat(whole)
	}
	if err != nil {
		return nil, file.Named(path, err)
	}
	name := C.CString(whole)
	defer C.free(unsafe.Pointer(name))
	var cause [256]C.char
	library := C.mts_open(name, &cause[0], C.int(len(cause)))
	if library == nil {
		return nil, fmt.Errorf("%s: %s", path, strings.TrimPrefix(C.GoString(&cause[0]), whole+": "))
	}
	return &Link{library: library}, nil
}

// Close takes leave of the library, and unloads it.
func (l *Link) Close() {
	l.Leave()
	C.mts_close(l.library)
}

// Leave ends being a client or the master.
func (l *Link) Leave() {
	if l.following {
		C.mts_leave(l.library)
	}
	if l.stillLeads() {
		C.mts_resign(l.library)
	}
	l.following, l.leading, l.master = false, false, nil
}

func (l *Link) read() C.int { return C.mts_read(l.library, &l.now, &l.seen) }

// Follow makes the link a client. It returns the master's tuning, or nil if there is no master. While
// nothing changes it returns the same pointer, and does not allocate.
func (l *Link) Follow(atNoteOn bool) *tuning.Master {
	if !l.following {
		l.Leave()
		C.mts_join(l.library)
		l.following = true
	}
	switch changed := l.read(); {
	case changed == C.MTS_NO_MASTER:
		l.master = nil
	case changed == C.MTS_CHANGED || l.master == nil || l.master.AtNoteOn != atNoteOn:
		l.master = l.decode()
		l.master.AtNoteOn = atNoteOn
	}
	return l.master
}

func (l *Link) decode() *tuning.Master {
	name := string(file.Text([]byte(C.GoString(&l.now.name[0]))))
	m := &tuning.Master{Name: strings.Join(strings.FieldsFunc(name, func(r rune) bool { return r == ' ' || unicode.IsControl(r) }), " ")}
	hz := func(table *[128]C.double) *[128]float64 { return (*[128]float64)(unsafe.Pointer(table)) }
	keys := func(bits [2]C.uint64_t) tuning.KeyBits { return tuning.KeyBits{uint64(bits[0]), uint64(bits[1])} }
	m.SetPeriod(float64(l.now.period_ratio))
	m.General.SetHz(hz(&l.now.hz))
	for n := range l.now.channels {
		channel := &l.now.channels[n]
		m.Filtered[n] = keys(channel.filtered)
		if channel.has_own {
			m.Channels[n] = &tuning.MasterTable{Filtered: keys(channel.own_filtered)}
			m.Channels[n].SetHz(hz(&channel.own_hz))
		}
	}
	return m
}
