package scene

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
)

// output takes the sum of the voices to the output rate and through the low cut.
type output struct {
	live      bool // the last block had a voice
	ringing   bool // the low cut has not died away yet
	decimator dsp.HalfBand
	lowCut    [4]dsp.Biquad
	cutoff    float32 // what design was made for
	design    dsp.Design
}

func (o *output) render(s *Scene, live bool, out *dsp.Stereo) {
	o.live = live
	if live {
		if s.stored[patch.SceneVolume].Has(param.Deactivated) {
			s.sum = dsp.Stereo2x{}
		}
		s.prepared.data.Clip.Apply(s.sum[0][:], s.sum[1][:])
		o.decimator.Down(dsp.Steep6, out[0][:], out[1][:], s.sum[0][:], s.sum[1][:])
	} else {
		*out = dsp.Stereo{}
		if !o.ringing {
			return
		}
	}
	if options := s.stored[patch.LowCut]; !options.Has(param.Deactivated) {
		if cutoff := s.values[patch.LowCut]; cutoff != o.cutoff || o.design == (dsp.Design{}) {
			o.cutoff, o.design = cutoff, dsp.Highpass(dsp.Omega(dsp.Clamp(cutoff, -256, 256), s.shared.RateHz), 0.4)
		}
		for i := range min(max(options.Deform, 0), 3) + 1 {
			o.lowCut[i].Set(o.design)
			o.lowCut[i].ProcessStereo(out[0][:], out[1][:])
		}
	}
	o.ringing = live || dsp.StereoEnergy(out) > 1e-28 // DeRez still hears 2e-15
	s.prepared.data.Clip.Apply(out[0][:], out[1][:])
}
