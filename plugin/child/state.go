//go:build linux

package child

import (
	"encoding/json"
	"fmt"
	"reflect"
	"time"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/tuning"
	"github.com/surgego/surgego/plugin/wire"
	"github.com/surgego/surgego/resources/settings"
)

// keeping gives the bridge a recent state, for the child that follows a crash.
type keeping struct {
	stale    bool
	seen     surroundings
	encoding bool
	keptAt   time.Time
	restores int
}

// surroundings is what a state has besides its patches. No listener hears of its changes.
type surroundings struct {
	tuning   *tuning.Tuning
	bindings midimap.Map
	options  synth.Options
	playing  settings.Playing
	look     look
}

// additions is what the plug-in adds to the instrument's state. Its names are stored with users.
type additions struct {
	Editor *look `json:"editor"`
	// Bypass has each part's effect bypass, which a patch file does not bring back.
	Bypass []int `json:"fxBypass"`
}

type look struct {
	Skin         string `json:"skin"`
	ZoomPercent  int    `json:"zoomPercent"`
	HideKeyboard bool   `json:"hideKeyboard"`
	Width        int    `json:"width"`
	Height       int    `json:"height"`
}

func (c *child) surroundings() surroundings {
	set := &c.Settings
	return surroundings{c.Tuning(), c.Output.Map(), c.Output.Options(), set.Playing, look{set.Skin, set.ZoomPercent, set.HideKeyboard, set.Window.Width, set.Window.Height}}
}

// snapshot returns a function that encodes the present state, and needs no lock.
func (c *child) snapshot() func() ([]byte, error) {
	state, editor := c.State(), c.surroundings().look
	if c.hostBPM.Load() != 0 { // the song has the tempo
		state.Playing.TempoBPM = settings.Default().TempoBPM
	}
	return func() ([]byte, error) {
		data, err := state.Encode()
		if err != nil {
			return nil, err
		}
		added := additions{Editor: &editor}
		for _, part := range state.Parts {
			added.Bypass = append(added.Bypass, part.Patch.Values[patch.FXBypass].Int())
		}
		more, err := json.Marshal(added)
		if err != nil {
			return nil, err
		}
		return fmt.Appendf(data[:len(data)-1], ",%s", more[1:]), nil // the two objects become one
	}
}

func (c *child) save() ([]byte, error) {
	var encode func() ([]byte, error)
	c.Do(func() {
		c.settle()
		encode = c.snapshot()
	})
	return encode()
}

func (c *child) keepIfDue() {
	const pause = 300 * time.Millisecond
	k := &c.keeping
	if k.encoding || time.Since(k.keptAt) < pause {
		return
	}
	if now := c.surroundings(); !reflect.DeepEqual(&now, &k.seen) {
		k.seen, k.stale = now, true
	}
	if !k.stale {
		return
	}
	encode, restores := c.snapshot(), k.restores
	k.stale, k.encoding = false, true
	go func() {
		data, err := encode()
		c.Lock()
		defer c.Unlock()
		k.encoding, k.keptAt = false, time.Now()
		if err == nil && restores == k.restores { // a save will tell of an error
			c.outbox.send(wire.Message{Kind: wire.State, B: 1, Text: data})
		}
	}()
}

func (c *child) restore(data []byte) error {
	state, warnings, err := instrument.DecodeState(data)
	if err != nil {
		return err
	}
	var added additions
	_ = json.Unmarshal(data, &added) // a damaged look must not cost the sound
	for n, part := range state.Parts[:min(len(state.Parts), len(added.Bypass))] {
		part.Patch.SetBypass(added.Bypass[n])
	}

	c.Lock()
	defer c.Unlock()
	c.settle() // what the host has sent so far is older
	if err := c.Restore(state); err != nil {
		return err
	}
	c.WarnAll("The project", warnings)
	if c.editing.editor == nil {
		c.ForgetHistory() // undo must not lead to a patch that the user has never seen
		if l, set := added.Editor, &c.Settings; l != nil {
			set.Skin, set.ZoomPercent, set.HideKeyboard = l.Skin, l.ZoomPercent, l.HideKeyboard
			set.Window = settings.Window{Width: l.Width, Height: l.Height}
		}
	}
	c.parameters.forget()
	c.tellChanges(byUser)
	c.keeping.stale, c.keeping.seen = false, c.surroundings()
	c.keeping.restores++
	c.outbox.send(wire.Message{Kind: wire.State, Text: data})
	c.shared.Attention.Store(1)
	return nil
}
