package engine_test

import (
	"fmt"
	"testing"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/patch"
)

// BenchmarkBlock renders the start-up patch. With no voice, the effects have come to rest.
func BenchmarkBlock(b *testing.B) {
	for _, voices := range []int{0, 1, 8, 64} {
		b.Run(fmt.Sprint(voices, " voices"), func(b *testing.B) {
			p := assets.StartPatch()
			p.Values[patch.PolyLimit].V = 64
			r := newRig(b, p)
			r.play(12)
			for key := range voices {
				r.Apply(on(30 + key))
			}
			var out dsp.Stereo
			for b.Loop() {
				r.Process(nil, &out)
			}
			b.ReportMetric(100*b.Elapsed().Seconds()*rateHz/float64(b.N*dsp.BlockSize), "%realtime")
		})
	}
}

func BenchmarkLoad(b *testing.B) {
	p := assets.StartPatch()
	preparer := newRig(b, p).Preparer()
	for b.Loop() {
		preparer.Load(p)
	}
}
