package dsp

import (
	"unsafe"

	"github.com/surgego/surgego/dsp/vec"
)

// ReadSteady reads a signal between its samples, all at one fraction: out[k] = Σ row[i]·signal[k+i], for
// up to 13 taps. It writes on to the end of a vector, and the signal must reach 12 samples past that.
// Call vec.Done afterwards.
func ReadSteady(out, signal []float32, count int, row *[16]float32) {
	// Named one by one, the taps stay in registers.
	t0, t1, t2, t3 := vec.Splat(row[0]), vec.Splat(row[1]), vec.Splat(row[2]), vec.Splat(row[3])
	t4, t5, t6, t7 := vec.Splat(row[4]), vec.Splat(row[5]), vec.Splat(row[6]), vec.Splat(row[7])
	t8, t9, t10, t11 := vec.Splat(row[8]), vec.Splat(row[9]), vec.Splat(row[10]), vec.Splat(row[11])
	longer := row[SincTaps] != 0
	for n := 0; n < count; n += vec.Lanes {
		x := (*[SincTaps + vec.Lanes]float32)(signal[n:])
		a, b, c := vec.Mul(vec.Load(x[0:]), t0), vec.Mul(vec.Load(x[1:]), t1), vec.Mul(vec.Load(x[2:]), t2)
		a, b, c = vec.MulAdd(vec.Load(x[3:]), t3, a), vec.MulAdd(vec.Load(x[4:]), t4, b), vec.MulAdd(vec.Load(x[5:]), t5, c)
		a, b, c = vec.MulAdd(vec.Load(x[6:]), t6, a), vec.MulAdd(vec.Load(x[7:]), t7, b), vec.MulAdd(vec.Load(x[8:]), t8, c)
		a, b, c = vec.MulAdd(vec.Load(x[9:]), t9, a), vec.MulAdd(vec.Load(x[10:]), t10, b), vec.MulAdd(vec.Load(x[11:]), t11, c)
		if longer {
			c = vec.MulAdd(vec.Load(x[SincTaps:]), vec.Splat(row[SincTaps]), c)
		}
		vec.Store(out[n:], vec.Add(vec.Add(a, b), c))
	}
}

// ReadMoving reads a signal at another place for each sample of out, which is whole vectors long:
//
//	out[k] = Σ t[rows[k]][i]·signal[starts[k]+i]
//
// The rows have so many taps, and zeros after them. A row outside the table, or a start with
// fewer than 16 samples from it on, is replaced by the last that fits. Call vec.Done afterwards.
func (t *SincTable) ReadMoving(out, signal []float32, starts, rows []int32, taps int) {
	t.readMoving(out, signal[:len(signal)-15], starts[:len(out)], rows[:len(out)], taps)
}

// readMovingGeneric is the twin of readMovingAVX512. It gets the signal without its last 15 samples.
func (t *SincTable) readMovingGeneric(out, signal []float32, starts, rows []int32, taps int) {
	type span = [16 / vec.Lanes]vec.F
	var products [vec.Lanes]vec.F
	last := uint32(len(signal) - 1)
	for n := 0; n < len(out); n += vec.Lanes {
		starts, rows := (*[vec.Lanes]int32)(starts[n:]), (*[vec.Lanes]int32)(rows[n:])
		for i := range products {
			x := (*span)(unsafe.Pointer(&signal[min(uint32(starts[i]), last)]))
			row := (*span)(unsafe.Pointer(&t[min(uint32(rows[i]), SincPhases)]))
			sum := vec.Mul(x[0], row[0])
			for k := 1; k < len(x) && k*vec.Lanes < taps; k++ {
				sum = vec.MulAdd(x[k], row[k], sum)
			}
			products[i] = sum
		}
		vec.Store(out[n:], vec.Sums(&products))
	}
}
