package engine

import (
	"fmt"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/tuning"
)

// SetTuning retunes the synth, held notes too, to the contents of a Scala scale (.scl) and a
// keyboard mapping (.kbm). An empty one is the standard one: twelve equal steps, and the scale's
// root on key 60 at 261.63 Hz. The tuning outlasts patches, and is not saved with them.
func (s *Synth) SetTuning(scale, mapping []byte) error {
	if s.unmade() {
		return errUnmade
	}
	steps, err := parseScala("scale", scale, tuning.ParseScale)
	if err != nil {
		return err
	}
	keys, err := parseScala("keyboard mapping", mapping, tuning.ParseMapping)
	if err != nil {
		return err
	}
	return s.instrument.Retune(steps, keys)
}

func parseScala[T any](what string, data []byte, parse func(string) (*T, error)) (*T, error) {
	if len(data) == 0 {
		return nil, nil
	}
	parsed, err := parse(string(file.Text(data)))
	if err != nil {
		return nil, fmt.Errorf("the %s: %w", what, err)
	}
	return parsed, nil
}

// SetTuneAfterModulation says whether bends and pitch controls move by the steps of the scale,
// instead of by semitones. It is a setting of the patch.
func (s *Synth) SetTuneAfterModulation(on bool) {
	s.edit(func(p *patch.Patch) { p.TuneAfterModulation = on })
}

// TuneAfterModulation returns the setting of [Synth.SetTuneAfterModulation].
func (s *Synth) TuneAfterModulation() bool { return s.instrument.Patch().TuneAfterModulation }
