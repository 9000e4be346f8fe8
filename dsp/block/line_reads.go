package block

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// ReadAges is SincAt for a whole block: out[k] is what SincAt(kernel, ages[k]) would return after
// k + ahead more samples. No age may reach samples that are not yet written.
func (l *Line) ReadAges(kernel *dsp.SincTable, out, ages *dsp.Block, ahead int) {
	var starts, rows [dsp.BlockSize]int32
	one, phases, oldest := vec.Splat(1), vec.Splat(dsp.SincPhases), vec.Splat(1<<30)
	lanes, mask := vec.ToInt(vec.Iota()), vec.SplatInt(int32(l.mask))
	for k := 0; k < dsp.BlockSize; k += vec.Lanes {
		age := vec.Min(vec.Load(ages[k:]), oldest)
		whole := vec.Floor(age)
		now := vec.AddInt(lanes, vec.SplatInt(int32(l.next+ahead+k-SincLatency)))
		vec.StoreInt(starts[k:], vec.AndInt(vec.SubInt(now, vec.ToInt(whole)), mask))
		vec.StoreInt(rows[k:], vec.ToInt(vec.Mul(phases, vec.Sub(one, vec.Sub(age, whole)))))
	}
	kernel.ReadMoving(out[:], l.ring, starts[:], rows[:], lineTaps)
	vec.Done()
}

// Lagrange returns the weights that interpolate a cubic at a fractional age, and the age of the
// first of the four samples that they are for. The others are older.
func Lagrange(age float32) (youngest int, weights [4]float32) {
	youngest = max(int(age)-1, 0)
	d := age - float32(youngest)
	return youngest, [4]float32{
		-(d - 1) * (d - 2) * (d - 3) / 6, d * (d - 2) * (d - 3) / 2,
		-d * (d - 1) * (d - 3) / 2, d * (d - 1) * (d - 2) / 6,
	}
}

// AddCubic adds gain times the block that is about to be written, delayed by the age whose
// Lagrange weights are given. That age must be 32 samples or more.
func (l *Line) AddCubic(out *dsp.Block, youngest int, weights [4]float32, gain float32) {
	backwards := [4]float32{gain * weights[3], gain * weights[2], gain * weights[1], gain * weights[0]}
	Convolve(out, backwards[:], l.Window(youngest + 3)[:])
}
