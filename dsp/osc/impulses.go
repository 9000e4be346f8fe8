package osc

import (
	"sync"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// Adding 12-tap kernels straight into one buffer would load what was just stored at another
// alignment, which stalls the CPU. Instead, all impulses within the same four samples share a slot
// of 16 values, and the kernel table holds the shift within it. Every fourth slot lies end to end
// in one layer, so a block is the sum of four layers, each four samples later than the last:
//
//	gap | layer 0 left | gap | layer 0 right | gap | layer 1 left | gap …
const (
	slotSize    = 16
	slotSamples = 4
	layerCount  = slotSize / slotSamples
	channelSpan = blockSize + slotSize // a channel of a layer, with its gap of zeros
	layerSpan   = 2 * channelSpan

	rowsPerSample = 64 // interpolating between these errs by less than −90 dB
	rowsPerSlot   = slotSamples * rowsPerSample
	lastPosition  = blockSize*rowsPerSample - 0.001
)

type impulseKernel [rowsPerSlot + 1][slotSize]float32

var sharedImpulseKernel = sync.OnceValue(func() *impulseKernel {
	kernel, sinc := new(impulseKernel), dsp.NarrowSinc()
	for row := range kernel {
		copy(kernel[row][row/rowsPerSample:], sinc[row%rowsPerSample*dsp.SincPhases/rowsPerSample][:])
	}
	return kernel
})

// impulses collects band-limited impulses at exact times, five samples late.
type impulses struct {
	kernel *impulseKernel
	layers *[slotSize + layerCount*layerSpan]float32 // apart, so that the allocator aligns it
	filled int                                       // the number of blocks that still hold something
}

func newImpulses() impulses {
	return impulses{kernel: sharedImpulseKernel(), layers: new([slotSize + layerCount*layerSpan]float32)}
}

func (m *impulses) reset() {
	clear(m.layers[:])
	m.filled = 0
}

// slotStart returns where the slot of a position, counted in rows, begins.
func slotStart(position uint) uint {
	slot := position / rowsPerSlot
	return slotSize + slot%layerCount*layerSpan + slot/layerCount*slotSize
}

// add draws an impulse so many samples into the block, with a height for each channel.
func (m *impulses) add(at, left, right float32, stereo bool) {
	position := dsp.Clamp(at*rowsPerSample, 0, lastPosition)
	whole := uint(int32(position))
	rest := vec.Splat(position - float32(int32(whole)))
	row, next := &m.kernel[whole%rowsPerSlot], &m.kernel[whole%rowsPerSlot+1]
	slot := (*[channelSpan + slotSize]float32)(m.layers[slotStart(whole):])
	for k := 0; k < slotSize; k += vec.Lanes {
		taps := vec.Lerp(vec.Load(row[k:]), vec.Load(next[k:]), rest)
		vec.Store(slot[k:], vec.MulAdd(taps, vec.Splat(left), vec.Load(slot[k:])))
		if stereo {
			vec.Store(slot[channelSpan+k:], vec.MulAdd(taps, vec.Splat(right), vec.Load(slot[channelSpan+k:])))
		}
	}
	m.filled = 2
}

// addRun is add for the first count lanes of at, each height multiplied by the channel's gain.
func (m *impulses) addRun(at, heights vec.F, count int, left, right float32, stereo bool) {
	var zero vec.F
	position := vec.Clamp(vec.Mul(at, vec.Splat(rowsPerSample)), zero, vec.Splat(lastPosition))
	whole := vec.ToInt(position)
	late := vec.Mul(heights, vec.Sub(position, vec.ToFloat(whole)))
	early := vec.Sub(heights, late)
	gainLeft, gainRight := vec.Splat(left), vec.Splat(right)
	kernel, layers := m.kernel, m.layers
	for i, p := range vec.ViewInt(&whole)[:count] {
		rows := (*[2][slotSize]float32)(kernel[uint8(p):])
		slot := (*[channelSpan + slotSize]float32)(layers[slotStart(uint(p)%(blockSize*rowsPerSample)):])
		a, b := vec.Splat(vec.View(&early)[i]), vec.Splat(vec.View(&late)[i])
		for k := 0; ; k += vec.Lanes {
			taps := vec.MulAdd(vec.Load(rows[0][k:]), a, vec.Mul(vec.Load(rows[1][k:]), b))
			vec.Store(slot[k:], vec.MulAdd(taps, gainLeft, vec.Load(slot[k:])))
			if stereo {
				vec.Store(slot[channelSpan+k:], vec.MulAdd(taps, gainRight, vec.Load(slot[channelSpan+k:])))
			}
			if vec.Lanes == slotSize || k+vec.Lanes == slotSize { // the constant lets the loop vanish
				break
			}
		}
	}
	m.filled = 2
}

// collect writes the block's impulses, and keeps what reaches into the next block.
func (m *impulses) collect(in *Input, out *dsp.Stereo2x) {
	if m.filled == 0 {
		silence(in, out)
		return
	}
	m.filled--
	const later = layerSpan - slotSamples
	var zero vec.F
	for c := range in.channels() {
		x := (*[(layerCount-1)*layerSpan + channelSpan]float32)(m.layers[slotSize+c*channelSpan:])
		var tail [slotSize / vec.Lanes]vec.F
		y := lanes(&out[c])
		for i := range len(y) + len(tail) {
			n := i * vec.Lanes
			sum := vec.Add(vec.Add(vec.Load(x[n:]), vec.Load(x[n+later:])), vec.Add(vec.Load(x[n+2*later:]), vec.Load(x[n+3*later:])))
			if i < len(y) {
				y[i] = sum
			} else {
				tail[i-len(y)] = sum
			}
		}
		for n := 0; n < blockSize; n += vec.Lanes {
			vec.Store(x[n:], zero)
			vec.Store(x[n+layerSpan:], zero)
			vec.Store(x[n+2*layerSpan:], zero)
			vec.Store(x[n+3*layerSpan:], zero)
		}
		for i := range tail {
			vec.Store(x[i*vec.Lanes:], tail[i])
		}
	}
}
