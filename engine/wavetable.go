package engine

import (
	"errors"
	"fmt"
	"io"

	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/wt"
)

// Wavetable is a table for the Wavetable and Window oscillators. Like a [Patch], it never changes.
// The zero Wavetable is the one that a new oscillator has.
type Wavetable struct{ data wt.Wavetable }

// LoadWavetable reads a .wt or .wav file. A WAV file that states no frame size is cut into frames
// of frameSize samples, or with 0 is played as a one-shot sample.
func LoadWavetable(path string, frameSize int) (*Wavetable, error) {
	w, err := wt.Load(path, frameSize)
	if err != nil {
		return nil, err
	}
	return &Wavetable{*w}, nil
}

// ReadWavetable is [LoadWavetable] for the content of a file.
func ReadWavetable(r io.Reader, frameSize int) (*Wavetable, error) {
	data, err := readAll(r)
	if err != nil {
		return nil, err
	}
	w, err := wt.Decode(data, frameSize)
	if err != nil {
		return nil, err
	}
	return &Wavetable{*w}, nil
}

// SetWavetable gives a table to oscillator 0, 1 or 2 of scene 0 (A) or 1 (B). It is heard when the
// oscillator's type is Wavetable or Window, and is saved with the patch then.
func (s *Synth) SetWavetable(scene, oscillator int, w *Wavetable) error {
	if s.unmade() {
		return errUnmade
	}
	if uint(scene) >= patch.Scenes || uint(oscillator) >= patch.Oscillators {
		return fmt.Errorf("there is no oscillator %d in scene %d: oscillators are 0 to 2, and scenes 0 and 1", oscillator, scene)
	}
	if w == nil {
		return errors.New("the wavetable is nil")
	}
	s.edit(func(p *patch.Patch) { w.data.Apply(p, scene, oscillator) })
	return nil
}
