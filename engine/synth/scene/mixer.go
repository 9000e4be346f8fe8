package scene

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/patch"
)

// mix renders a voice's sources and hands their sum to its lanes of the chain.
func (v *voice) mix() {
	s, plan := v.scene, &v.scene.plan
	v.runOscillators()
	// In Wide the buses are the two sides, each with a lane.
	lane := v.slot * plan.sides
	buses := [2]*dsp.Block2x{s.chain.Bus(lane, 0), s.chain.Bus(lane, 1)}
	s.chain.Set(lane, &v.controls)
	if plan.sides == 2 {
		buses[1] = s.chain.Bus(lane+1, 0)
		s.chain.Set(lane+1, &v.controls)
	}
	*buses[0], *buses[1] = dsp.Block2x{}, dsp.Block2x{}
	for c, heard := range &plan.heard {
		if !heard || v.levels[c] == (dsp.Ramp{}) {
			continue
		}
		signal := &s.channel
		switch {
		case c < patch.Oscillators:
			signal = &s.oscillators[c]
		case c == patch.Noise:
			v.renderNoise(signal)
		default:
			a, b := &s.oscillators[c-patch.Ring12], &s.oscillators[c-patch.Ring12+1]
			for side := range plan.sides {
				combine(s.stored[patch.Level.Of(c)].Deform, &signal[side], &a[side], &b[side])
			}
		}
		for bus, routed := range &plan.toBus[c] {
			if !routed {
				continue
			}
			level := v.levels[c]
			if c < patch.Oscillators && v.oscPans[c] != (dsp.Ramp{}) {
				level = v.pannedLevel(c, bus)
			}
			level.AddTo2x(buses[bus], &signal[bus*(plan.sides-1)])
		}
	}
	vec.Done()
}

// runOscillators goes from 3 to 1, so that each modulator is ready for its carrier.
func (v *voice) runOscillators() {
	s := v.scene
	for n := patch.Oscillators - 1; n >= 0; n-- {
		if !s.plan.runs[n] || s.plan.optional[n] && v.levels[n] == (dsp.Ramp{}) {
			continue
		}
		o := v.oscillator(n)
		if o == nil {
			s.oscillators[n] = dsp.Stereo2x{}
			continue
		}
		in := v.oscInput(n, v.pitch, n)
		in.FM = s.modulatorOf(n)
		if in.FM != nil {
			in.FMDepth = dsp.CoarseDB(v.values[patch.FMDepth])
		}
		o.Process(in, &s.oscillators[n])
	}
}

// modulatorOf returns the FM input of an oscillator, before any level or mute, or nil.
func (s *Scene) modulatorOf(n int) *dsp.Block2x {
	switch fm := s.plan.fm; {
	case fm == patch.NoFM, n == 2, n == 1 && fm != patch.FM3To2To1:
		return nil
	case s.plan.muteFM:
		s.modulator = dsp.Block2x{}
	case fm == patch.FM2And3To1:
		s.modulator = s.oscillators[1][0]
		dsp.Add(s.modulator[:], s.oscillators[2][0][:])
	default:
		return &s.oscillators[n+1][0]
	}
	return &s.modulator
}

// runawayEnergy is the energy of a block some 120 dB over full scale.
const runawayEnergy = 1e14

// addTo pans the voice's output from the chain into sum. It reports false, and adds no more,
// if the output has run away or is not a number: such a voice must not take the scene with it.
func (v *voice) addTo(sum *dsp.Stereo2x) bool {
	s, sides := v.scene, v.scene.plan.sides
	outputs := sides
	if s.plan.chain.Routing == patch.Stereo {
		outputs = 2
	}
	for n := range outputs {
		signal := s.chain.Bus(v.slot, n)
		if sides == 2 {
			signal = s.chain.Bus(2*v.slot+n, 0)
		}
		if !(dsp.Energy(signal[:]) < runawayEnergy) {
			return false
		}
		for side, pan := range &v.pans[n] {
			if pan != (dsp.Ramp{}) {
				pan.AddTo2x(&sum[side], signal)
			}
		}
		vec.Done()
	}
	return true
}
