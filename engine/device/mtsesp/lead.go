package mtsesp

// #include "library.h"
import "C"

import (
	"errors"
	"math"
	"strings"

	"github.com/surgego/surgego/patch/tuning"
)

// The causes for which a link is not the master.
var (
	ErrTaken      = errors.New("another program is the master, or was when it crashed")
	errCannotLead = errors.New("the library is too old")
)

// Lead makes the link the master, unless there is one, and publishes a tuning if that is new.
// It returns the number of clients.
func (l *Link) Lead(t *tuning.Tuning) (clients int, err error) {
	if !l.stillLeads() {
		l.Leave()
		switch {
		case !bool(C.mts_can_lead(l.library)):
			return 0, errCannotLead
		case l.read() != C.MTS_NO_MASTER:
			return 0, ErrTaken
		}
		C.mts_lead(l.library)
		l.leading = true
		l.publish(t)
	}
	if t != l.published {
		l.publish(t)
	}
	return max(int(C.mts_clients(l.library)), 0), nil
}

// stillLeads notices when another program has reset the library and taken over. The library does not
// say who the master is, but only the master changes what it holds.
func (l *Link) stillLeads() bool {
	l.leading = l.leading && l.read() == C.MTS_SAME
	return l.leading
}

func (l *Link) publish(t *tuning.Tuning) {
	var out C.mts_tuning
	name := t.Name()
	name = strings.ToValidUTF8(name[:min(len(name), len(out.name)-1)], "")
	for i := range len(name) {
		out.name[i] = C.char(name[i])
	}
	for key := range out.hz {
		out.hz[key], out.filtered[key] = C.double(t.Hz(key)), C.bool(!t.Mapped(key))
	}
	root, reference := 60, 60
	if mapping := t.Mapping(); mapping != nil {
		root, reference = mapping.RootKey, mapping.ReferenceKey
	}
	out.period_ratio = C.double(math.Exp2(t.PeriodCents() / 1200))
	out.map_size, out.root_key, out.reference_key = sevenBits(t.PeriodKeys()), sevenBits(root), sevenBits(reference)
	C.mts_publish(l.library, &out)
	l.published = t
	l.read() // for stillLeads to compare with
}

// sevenBits returns a key or a count as the library takes it: −1 if it does not fit.
func sevenBits(n int) C.schar {
	if n < 0 || n > math.MaxInt8 {
		return -1
	}
	return C.schar(n)
}

// CanReset reports whether the library's state is shared between processes, and so outlasts a crash.
func (l *Link) CanReset() bool { return bool(C.mts_can_reset(l.library)) }

// Reset makes the library forget its master, its clients and its tuning.
func (l *Link) Reset() {
	if l.CanReset() {
		l.Leave()
		C.mts_reset(l.library)
	}
}
