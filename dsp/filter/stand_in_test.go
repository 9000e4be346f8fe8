package filter

import (
	"math"
	"testing"

	"github.com/surgego/surgego/dsp"
)

// sawtoothDB returns the level at which a filter passes the first harmonics of a sawtooth at 131 Hz.
func sawtoothDB(p Probe) float64 {
	harmonics := make([]float32, 16)
	for i := range harmonics {
		harmonics[i] = 131 * float32(i+1)
	}
	var power float64
	for i, gainDB := range Response(p, harmonics) {
		power += math.Pow(float64(dsp.DB(gainDB))/float64(i+1), 2)
	}
	return 10 * math.Log10(power)
}

func TestV2sStandInsAreAsLoud(t *testing.T) {
	for mode, name := range v2Unit.Subtypes {
		s, toleranceDB := v2Unit.Nearest(mode), 2.5
		if s.ResonanceBase != 0 { // the same equation
			toleranceDB = 0.5
		}
		for _, cutoff := range []float32{-6, 24} {
			for _, resonance := range []float32{0, 0.3} {
				own := sawtoothDB(Probe{V2, mode, cutoff, resonance, 48000})
				other := sawtoothDB(Probe{s.Type, s.Subtype, cutoff + s.CutoffShift, s.ResonanceBase + s.ResonanceScale*resonance, 48000})
				if !(math.Abs(other-own) <= toleranceDB) {
					t.Errorf("%s, cutoff %g, resonance %g: the stand-in is %+.1f dB from it", name, cutoff, resonance, other-own)
				}
			}
		}
	}
}
