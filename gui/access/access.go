// Package access shows the window to a screen reader. A Mirror keeps a Snapshot of the widgets, and
// works out what has changed and what is worth announcing. A Bridge speaks one system's protocol,
// and knows nothing else of the window: package atspi is that of Linux.
package access

import (
	"image"
	"slices"
	"time"

	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
)

// Bridge joins a mirror to the system. Its methods are called on the window's goroutine.
type Bridge interface {
	// Wanted reports whether anyone listens. It is asked in every frame, so it must be quick.
	Wanted() bool
	// Publish takes the snapshot to answer from, and what leads to it from the last. It must not wait.
	Publish(*Snapshot, []Event)
}

// Later runs a reader's request on the window's goroutine, under the instrument's lock. A bridge may
// call it from any goroutine. The editor is the Window of the object that the request is for.
type Later func(editor string, request func(*widget.Tree))

// Window is what a mirror looks at.
type Window struct {
	Editor string // the name of the one that has been torn out into it; empty for the main window
	Tree   *widget.Tree
	Active bool // it has the desktop's keys
	// Place returns where the tree's image is on the screen, and its pixels to the unit.
	Place func() (origin image.Point, scale float32)
}

// idleTime is how often a mirror looks for what changes without an input or an edit.
const idleTime = 250 * time.Millisecond

// Mirror follows a window for a bridge.
type Mirror struct {
	bridge  Bridge
	last    *Snapshot
	numbers int // given to objects so far
	news    *news

	// As of the last snapshot.
	stamp   stamp
	takenAt time.Time

	quota     int // how many more objects away from the focus may be told of for now
	quotaAt   time.Time
	meteredAt time.Time
}

// stamp differs after an input or an edit in any window, and when another has the keys.
type stamp struct{ windows, versions, active int }

func stampOf(windows []Window) stamp {
	s := stamp{windows: len(windows), active: slices.IndexFunc(windows, func(w Window) bool { return w.Active })}
	for _, w := range windows {
		s.versions += w.Tree.Version()
	}
	return s
}

// NewMirror returns a mirror that has not looked yet.
func NewMirror(bridge Bridge) *Mirror { return &Mirror{bridge: bridge, last: &Snapshot{}} }

// Follow tells the bridge what is new. Call it after each frame, with the main window first.
// It does nothing while no one listens.
func (m *Mirror) Follow(s *studio.Studio, windows ...Window) {
	if !m.bridge.Wanted() {
		m.news = nil // what happens meanwhile will be no news
		return
	}
	now, stamp := windows[0].Tree.Now(), stampOf(windows)
	if m.news != nil && stamp == m.stamp && now.Sub(m.takenAt) < idleTime {
		return
	}
	m.stamp, m.takenAt = stamp, now
	next := m.take(windows, now)
	if m.news == nil {
		m.news = newNews(s)
	}
	m.announce(next, m.news.gather(s, m.last, next, now))
	if now.Sub(m.quotaAt) >= idleTime {
		m.quota, m.quotaAt = mostChangedAtOnce, now
	}
	events := changes(m.last, next, &m.quota)
	m.last = next
	m.bridge.Publish(next, events)
}
