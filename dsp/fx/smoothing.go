package fx

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// slope carries a control across a block one sample behind a dsp.Ramp: sample k gets
// from + (to − from)·k/32. The zero value jumps to its first target.
type slope struct {
	from, to float32
	started  bool
}

func (s *slope) set(x float32) {
	if s.from, s.to = s.to, x; !s.started {
		s.from, s.started = x, true
	}
}

// step returns the change per sample.
func (s *slope) step() float32 { return (s.to - s.from) * (1.0 / dsp.BlockSize) }

// at returns the value for sample k.
func (s *slope) at(k int) float32 { return s.from + float32(k)*s.step() }

// ramp returns the same values as a dsp.Ramp, to fill or scale a block with.
func (s *slope) ramp() dsp.Ramp {
	step := s.step()
	return dsp.Ramp{From: s.from - step, To: s.to - step}
}

// lagBlock steps a lag once for each sample of out, and reports whether it stood still. A slow
// lag of a long delay time stalls some samples short of its target, which is audible as tuning,
// so each product is rounded by itself, the same on every CPU.
func lagBlock(l *dsp.Lag, k float32, out *dsp.Block) (still bool) {
	v, keep, pull := l.Value, 1-k, float32(k*l.Target)
	if float32(v*keep)+pull == v {
		values, all := vec.Vectors(out[:]), vec.Splat(v)
		for i := range values {
			values[i] = all
		}
		vec.Done()
		return true
	}
	for i := range out {
		v = float32(v*keep) + pull
		out[i] = v
	}
	l.Value = v
	return false
}

// output is the last stage of many effects: the wet signal's width, then the mix.
type output struct{ width, mix dsp.Ramp }

// glide moves both a quarter of the way to their controls' values.
func (o *output) glide(width, mix float32) {
	o.width.Glide(width)
	o.mix.Glide(mix)
}

// apply widens wet and mixes it into audio.
func (o *output) apply(audio, wet *dsp.Stereo) {
	o.width.Widen(wet)
	o.mix.MixStereo(audio, wet)
}

// unity is a ramp at rest at 1.
var unity = dsp.Ramp{From: 1, To: 1}
