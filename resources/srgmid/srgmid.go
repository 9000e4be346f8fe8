// Package srgmid reads and writes MIDI maps as Surge's .srgmid files.
package srgmid

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"sync"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/resources/loosexml"
	"github.com/surgego/surgego/resources/settings"
)

// Extension is that of a map's file.
const Extension = ".srgmid"

// Load reads a map. Entries that name nothing are left out.
func Load(path string) (midimap.Map, error) { return file.Load(path, loosexml.MaxBytes, Decode) }

// Decode is Load for the content of a file.
func Decode(data []byte) (midimap.Map, error) {
	root, err := loosexml.ParseAs(data, "surge-midi", "a MIDI mapping")
	if err != nil {
		return nil, err
	}
	m := midimap.Map{}
	add := func(entry *loosexml.Node, target midimap.Target) {
		b := midimap.Binding{Target: target, Controller: entry.Int("cc", -1), Channel: entry.Int("chan", midimap.AnyChannel), Mode: midimap.Mode(entry.Int("mode", 0))}
		b.Range = midimap.Between(entry.Float("from", 0), entry.Float("to", 1))
		if b.Valid() {
			m = m.With(b)
		}
	}
	for entry := range root.Child("midictrl").Children("map") {
		id := patch.ID(entry.Int("p", -1))
		if !id.Valid() || id.Added() {
			continue
		}
		add(entry, midimap.Param(id))
		_, hasChannel := entry.Lookup("chan")
		if scene, which, ok := id.Scene(); ok && scene == 0 && !hasChannel { // an old file means both scenes
			add(entry, midimap.Param(which.In(1)))
		}
	}
	for entry := range root.Child("customctrl").Children("ctrl") {
		if n := entry.Int("i", -1); n >= 0 && n < patch.Macros {
			add(entry, midimap.Macro(n))
		}
	}
	for entry := range root.Child("surgego").Children("map") {
		if id, ok := patch.ByKey(entry.Text("key")); ok {
			add(entry, midimap.Param(id))
		}
	}
	for entry := range root.Child("surgego").Children("button") {
		if t, ok := midimap.ByKey(entry.Text("key")); ok && t >= midimap.Targets {
			add(entry, t)
		}
	}
	return m, nil
}

// Save writes a map atomically. Surge opens it, and reads every binding as absolute. Those of
// the parameters that it lacks go by their keys, in an element that it ignores.
func Save(path string, m midimap.Map) error { return file.Write(path, Encode(file.Stem(path), m)) }

// Encode returns the content of a file, in which the map has a name.
func Encode(name string, m midimap.Map) []byte {
	const revision = 28
	root := loosexml.New("surge-midi").Int("revision", revision).Text("name", name)
	params, macros := root.Add("midictrl"), root.Add("customctrl")
	added := sync.OnceValue(func() loosexml.Element { return root.Add("surgego") })
	for _, b := range m {
		var entry loosexml.Element
		id, _ := b.Target.Param()
		_, isButton := b.Target.Button()
		switch n, isMacro := b.Target.Macro(); {
		case isButton:
			entry = added().Add("button").Text("key", b.Target.Key())
		case isMacro:
			entry = macros.Add("ctrl").Int("i", n)
		case id.Added():
			entry = added().Add("map").Text("key", id.Info().Key)
		default:
			entry = params.Add("map").Int("p", int(id))
		}
		entry.Int("cc", b.Controller).Int("chan", b.Channel)
		if b.Mode != midimap.Absolute {
			entry.Int("mode", int(b.Mode))
		}
		if from, to := b.Range.Ends(); b.Range != (midimap.Range{}) {
			entry.Text("from", fmt.Sprint(from)).Text("to", fmt.Sprint(to))
		}
	}
	return root.Indent().Document()
}

// CurrentPath returns the file of the map that is in use from one start to the next.
func CurrentPath() string { return filepath.Join(filepath.Dir(settings.Path()), "current"+Extension) }

// Current returns the map that was saved at CurrentPath. If there is none, or with an error,
// it returns the default map. A damaged file is moved aside, so that the next save spares it.
func Current() (midimap.Map, error) {
	m, err := Load(CurrentPath())
	switch {
	case err == nil:
		return m, nil
	case errors.Is(err, fs.ErrNotExist):
		return midimap.Default(), nil
	}
	if aside, moveErr := file.KeepAside(CurrentPath()); moveErr == nil {
		err = fmt.Errorf("%w; it is kept as %s", err, aside)
	}
	return midimap.Default(), err
}
