package synth

import (
	"slices"

	"github.com/surgego/surgego/internal/dsp"
	"github.com/surgego/surgego/internal/synth/midimap"
	"github.com/surgego/surgego/internal/synth/patch"
)

// stopping says what ends when a fade reaches silence.
type stopping int

const (
	stopNothing stopping = iota
	stopVoices
	stopEverything
)

// change fades the output before a patch is replaced or the sound is stopped.
type change struct {
	next     *program // the patch that follows
	stopping stopping
	depth    float32 // 0 at full level, 1 at silence

	// waiting holds the MIDI that arrives during the fade, so that no note is lost in it.
	waiting [][3]byte
}

func (c *change) active() bool { return c.next != nil || c.stopping != stopNothing }

func (c *change) stop(what stopping) { c.stopping = max(c.stopping, what) }

// stopAll also forgets the notes and pedals that wait, which would start again after the fade.
func (c *change) stopAll() {
	c.stop(stopEverything)
	c.waiting = slices.DeleteFunc(c.waiting, func(message [3]byte) bool {
		return message[0]&0xf0 == noteOn || message[0]&0xf0 == controlChange && message[1] == 64
	})
}

func (c *change) load(s *Synth, p *program) {
	for t := range midimap.Targets { // a move of the old patch must not be taken for one of the new
		s.mapped.edited(t)
	}
	if c.next = p; !s.started { // there is nothing to fade
		c.finish(s)
	}
}

// holds keeps a message for after the fade, if one is under way.
func (c *change) holds(s *Synth, message [3]byte) bool {
	if len(c.waiting) == cap(c.waiting) {
		c.finish(s)
	}
	if c.active() {
		c.waiting = append(c.waiting, message)
	}
	return c.active()
}

// fade applies the gain (1 − depth)², over 20 blocks for a patch and 8 otherwise.
func (c *change) fade(s *Synth, out *dsp.Stereo) {
	before, step := 1-c.depth, float32(0.125)
	if c.next != nil {
		step = 0.05
	}
	c.depth = min(c.depth+step, 1)
	dsp.Ramp{From: before * before, To: (1 - c.depth) * (1 - c.depth)}.ScaleStereo(out)
	if c.depth > 0.99 {
		c.finish(s)
	}
}

func (c *change) finish(s *Synth) {
	clear(s.keys[:])
	for _, scene := range s.scenes {
		scene.Silence()
	}
	if c.stopping == stopEverything {
		s.grid.Silence()
		s.setController(patch.SustainPedal, 0)
		for n := range s.shared.Channels {
			s.shared.Channels[n].Pedal = false
		}
	}
	if c.next != nil {
		s.begin(c.next)
	}
	waiting := c.waiting
	*c = change{waiting: waiting[:0]}
	for _, message := range waiting {
		if !c.holds(s, message) { // which writes no further than has been read
			s.midi(message)
		}
	}
}

// begin starts a patch from silence.
func (s *Synth) begin(p *program) {
	for _, scene := range s.scenes {
		scene.Reset()
	}
	for n, macro := range p.macros {
		s.shared.Macros[n].Snap(macro.Value)
	}
	s.install(p)
	s.grid.Load(p.effects)
}

// update takes an edited version of the patch.
func (s *Synth) update(p *program) {
	s.keepUntouched(p)
	if s.change.next != nil {
		s.change.next = p
		return
	}
	for id := range patch.Count {
		differs := p.values[id] != s.shared.Values[id] || p.values.Spec(id) != s.shared.Values.Spec(id)
		if t := midimap.Param(id); differs && !s.mapped.gliding.has(t) {
			s.mapped.edited(t)
		}
	}
	for n, macro := range p.macros {
		if macro.Value != s.shared.Macros[n].Target() {
			s.setMacro(n, macro.Value)
		}
	}
	s.install(p)
	s.grid.Install(p.effects)
}

// keepUntouched gives p the latest values of the targets that its edit left alone.
func (s *Synth) keepUntouched(p *program) {
	next := s.change.next
	for t := range p.untouched.all {
		switch n, isMacro := t.Macro(); {
		case isMacro && next != nil:
			p.macros[n].Value = next.macros[n].Value
		case isMacro:
			p.macros[n].Value = s.shared.Macros[n].Target()
		case next != nil:
			p.values[t] = next.values[t]
		default:
			p.values[t] = s.shared.Values[t]
		}
	}
}

func (s *Synth) install(p *program) {
	s.program, s.shared.Values, s.shared.LegacyComb = p, p.values, p.legacyComb
	s.applyTuning()
	for n, scene := range s.scenes {
		scene.Install(p.scenes[n])
	}
}

func (s *Synth) applyTuning() {
	shared := &s.shared
	shared.Tuning, shared.KeyTuning, shared.ScaleSize = nil, nil, 12
	switch {
	case s.tuning == nil:
		return
	case s.program.tuneAfterModulation:
		shared.Tuning = s.tuning.Table()
	default:
		shared.KeyTuning = s.tuning.Table()
	}
	shared.ScaleSize = float32(s.tuning.ScaleSize())
}
