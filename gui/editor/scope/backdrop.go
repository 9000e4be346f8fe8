package scope

import (
	"time"

	"github.com/surgego/surgego/gui/kit"
)

// BackdropColumns is how many levels a Backdrop has.
const BackdropColumns = 160

// Backdrop is the output's spectrum, for another plot to show behind its own curves.
type Backdrop struct {
	scope  scope
	levels [BackdropColumns]float32
}

// Levels returns the spectrum across a plot, in dB above a floor. A silent output gives zeros, and
// costs nothing. It is for a Live widget.
func (b *Backdrop) Levels(k *kit.Kit, plot kit.Bode, floorDB float32) [BackdropColumns]float32 {
	const fallDBPerSecond = 90
	sc := &b.scope
	if !k.Sounding() {
		b.levels, sc.measuredAt = [BackdropColumns]float32{}, time.Time{}
		return b.levels
	}
	sc.Kit, sc.left, sc.right = k, true, true
	sc.allocate()
	elapsed, due := sc.listen()
	if !due {
		return b.levels
	}
	if elapsed > time.Second { // what waited for us is from another time
		clear(sc.history.samples)
	}
	sc.analyser.measure(&sc.history)
	fall := fallDBPerSecond * float32(elapsed.Seconds())
	from, ratio := float64(plot.LowHz)*fftSize/sc.rateHz(), float64(plot.Hz(1.0/BackdropColumns)/plot.LowHz)
	for i := range b.levels {
		b.levels[i] = max(sc.analyser.level(from, from*ratio)-floorDB, b.levels[i]-fall, 0)
		from *= ratio
	}
	return b.levels
}
