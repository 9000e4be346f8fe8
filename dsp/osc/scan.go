package osc

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// A first-order recursion runs across the lanes of a vector in log₂ Lanes steps: in step k each
// lane adds the one 2^k before it, times the pole to the power 2^k.

var (
	// Loaded at 16−k, these give the number of the lane k before, and 1 where there is such a lane.
	earlierLanes = [32]int32{17: 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
	hasEarlier   = [32]float32{16: 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}
	// laneBits[k] is bit k of each lane's number.
	laneBits = [4][16]float32{
		{0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1},
		{0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1},
		{0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1},
		{0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1},
	}
)

// integrate runs y[n] = x[n] + pole·y[n−1] in place from y[−1] = last, and returns the last y.
func integrate(b *dsp.Block2x, pole, last float32) float32 {
	one, p1 := vec.Splat(1), vec.Splat(pole)
	p2 := vec.Mul(p1, p1)
	p4 := vec.Mul(p2, p2)
	p8 := vec.Mul(p4, p4)
	// The previous vector's last output counts pole^(lane+1) times.
	powers := vec.Mul(p1, vec.Mul(
		vec.Mul(vec.Lerp(one, p1, vec.Load(laneBits[0][:])), vec.Lerp(one, p2, vec.Load(laneBits[1][:]))),
		vec.Mul(vec.Lerp(one, p4, vec.Load(laneBits[2][:])), vec.Lerp(one, p8, vec.Load(laneBits[3][:])))))
	from1, k1 := vec.LoadInt(earlierLanes[15:]), vec.Mul(p1, vec.Load(hasEarlier[15:]))
	from2, k2 := vec.LoadInt(earlierLanes[14:]), vec.Mul(p2, vec.Load(hasEarlier[14:]))
	from4, k4 := vec.LoadInt(earlierLanes[12:]), vec.Mul(p4, vec.Load(hasEarlier[12:]))
	from8, k8 := vec.LoadInt(earlierLanes[8:]), vec.Mul(p8, vec.Load(hasEarlier[8:]))
	out, carry, top := vectors(b), vec.Splat(last), vec.SplatInt(vec.Lanes-1)
	across := vec.Permute(powers, top)
	for i := range out {
		x := out[i]
		if vec.Lanes > 1 {
			x = vec.MulAdd(vec.Permute(x, from1), k1, x)
			x = vec.MulAdd(vec.Permute(x, from2), k2, x)
		}
		if vec.Lanes > 4 {
			x = vec.MulAdd(vec.Permute(x, from4), k4, x)
		}
		if vec.Lanes > 8 {
			x = vec.MulAdd(vec.Permute(x, from8), k8, x)
		}
		// The carry is the output's last lane, found so that the next vector waits for no shuffle.
		out[i], carry = vec.MulAdd(carry, powers, x), vec.MulAdd(carry, across, vec.Permute(x, top))
	}
	return b[blockSize-1]
}

// runningSum returns in each lane the sum of x up to and including that lane.
func runningSum(x vec.F) vec.F {
	for k := 1; k < vec.Lanes; k *= 2 {
		x = vec.MulAdd(vec.Permute(x, vec.LoadInt(earlierLanes[16-k:])), vec.Load(hasEarlier[16-k:]), x)
	}
	return x
}

// delayed returns x one lane later, with first in lane 0.
func delayed(x vec.F, first float32) vec.F {
	var zero vec.F
	return vec.Select(vec.Equal(vec.Iota(), zero), vec.Splat(first), vec.Permute(x, vec.LoadInt(earlierLanes[15:])))
}

// laneRotation returns the mask of the first lane, and the index with which vec.Permute moves each lane
// up by one and the last to the first.
func laneRotation() (isFirst vec.Mask, rotation vec.I) {
	var zero vec.F
	return vec.Equal(vec.Iota(), zero), vec.SubInt(vec.LoadInt(earlierLanes[16:]), vec.SplatInt(1))
}
