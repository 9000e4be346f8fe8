package access

import (
	"image"
	"strings"
	"testing"
	"time"

	"github.com/surgego/surgego/gui/front"
	"github.com/surgego/surgego/gui/parts"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/studio/studiotest"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/settings"
)

// rig is a whole window with no display, and the bridge that listens to it.
type rig struct {
	testing.TB
	studio.UI
	s      *studio.Studio
	front  *front.Front
	mirror *Mirror
	now    time.Time

	listening bool
	latest    *Snapshot
	events    []Event
}

func (r *rig) Wanted() bool { return r.listening }
func (r *rig) Publish(s *Snapshot, events []Event) {
	r.latest, r.events = s, append(r.events, events...)
}

func (r *rig) Fit()                   {}
func (r *rig) Later(func())           {}
func (r *rig) Prompt(p studio.Prompt) { r.front.Dialogs.Prompt(p) }
func (r *rig) Fill(f studio.Form)     { r.front.Dialogs.Fill(f) }
func (r *rig) Ask(title, text string, answers ...studio.Answer) {
	r.front.Dialogs.Ask(title, text, answers...)
}

func newRig(tb testing.TB) *rig {
	tb.Setenv("SURGEGO_HOME", tb.TempDir())
	r, player := &rig{TB: tb, now: time.Now(), listening: true}, new(studiotest.Player)
	player.State.RateHz = 48000
	sounds := library.New(library.Sources{})
	tb.Cleanup(sounds.Close)
	r.s = studio.New(studio.Start{
		Instrument: player.Instrument(tb, settings.Default(), sounds), Player: player, UI: r,
		Editors: parts.Editors(), Views: parts.Views(),
	})
	r.front, r.mirror = front.New(r.s), NewMirror(r)
	r.front.Tree.Now = func() time.Time { return r.now }
	sounds.Wait()
	r.frame()
	return r
}

func (r *rig) follow() {
	r.mirror.Follow(r.s, Window{Tree: r.front.Tree, Active: true, Place: atOrigin})
}

const scale = 0.25 // no one looks at the picture

func atOrigin() (image.Point, float32) { return image.Point{}, scale }

func (r *rig) frame() {
	r.now = r.now.Add(idleTime)
	r.front.Frame(scale)
	r.follow()
}

// said returns what a reader would say for an action, from the events that it speaks for.
func (r *rig) said(action func()) string {
	r.events = nil
	action()
	r.frame()
	var words []string
	for _, e := range r.events {
		switch focused := r.latest.Focus != nil && e.Number == r.latest.Focus.Number; {
		case e.Change == Focused, e.Change == Announced, e.Change == Renamed && focused:
			words = append(words, e.Name)
		case e.Change == ValueChanged && focused:
			words = append(words, e.Value)
		}
	}
	return strings.Join(words, " | ")
}

func (r *rig) hears(want string, action func()) {
	r.Helper()
	if got := r.said(action); !strings.Contains(got, want) {
		r.Errorf("the reader says %q, and not %q", got, want)
	}
}

func (r *rig) key(name string, mods widget.Mods) func() {
	return func() { r.front.Key(widget.Key{Name: name, Mods: mods}) }
}

func (r *rig) typing(text string) func() {
	return func() {
		for _, letter := range text {
			r.front.Type(letter)
		}
	}
}

func (r *rig) focus(id string) {
	r.Helper()
	r.frame()
	if !r.front.Tree.Reach(id) {
		r.Fatalf("%s does not take the focus", id)
	}
	r.frame()
}
