package osc

import (
	"sync"

	"github.com/surgego/surgego/internal/dsp"
	"github.com/surgego/surgego/internal/dsp/vec"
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

type impulseKernel [rowsPerSlot + 1]span

var sharedImpulseKernel = sync.OnceValue(func() *impulseKernel {
	kernel, sinc := new(impulseKernel), dsp.NarrowSinc()
	for row := range kernel {
		var taps [slotSize]float32
		copy(taps[row/rowsPerSample:], sinc[row%rowsPerSample*dsp.SincPhases/rowsPerSample][:])
		copy(kernel[row][:], vec.Vectors(taps[:]))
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
func slotStart(position uint) int32 {
	slot := position / rowsPerSlot
	return int32(slotSize + slot%layerCount*layerSpan + slot/layerCount*slotSize)
}

// add draws an impulse so many samples into the block, with a height for each channel.
func (m *impulses) add(at, left, right float32, stereo bool) {
	position := dsp.Clamp(at*rowsPerSample, 0, lastPosition)
	whole := uint(int32(position))
	rest := vec.Splat(position - float32(int32(whole)))
	row, next := &m.kernel[whole%rowsPerSlot], &m.kernel[whole%rowsPerSlot+1]
	start, slots := slotStart(whole), spansOf(m.layers[:])
	l, r := slots.at(start), slots.at(start+channelSpan)
	for k := range l {
		taps := vec.Lerp(row[k], next[k], rest)
		if l[k] = vec.MulAdd(taps, vec.Splat(left), l[k]); stereo {
			r[k] = vec.MulAdd(taps, vec.Splat(right), r[k])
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
	// This is slotStart in lanes.
	slots := vec.ShiftRight(whole, 8)
	starts := vec.AddInt(
		vec.MulInt(vec.AndInt(slots, vec.SplatInt(layerCount-1)), vec.SplatInt(layerSpan)),
		vec.ShiftLeft(vec.ShiftRight(slots, 2), 4))
	gainLeft, gainRight := vec.Splat(left), vec.Splat(right)
	kernel, lefts, rights := m.kernel[:], spansOf(m.layers[slotSize:len(m.layers)-channelSpan]), spansOf(m.layers[slotSize+channelSpan:])
	for i, start := range vec.ViewInt(&starts)[:count] {
		rows := (*[2]span)(kernel[uint8(vec.ViewInt(&whole)[i]):])
		a, b := vec.Splat(vec.View(&early)[i]), vec.Splat(vec.View(&late)[i])
		l, r := lefts.at(start), rights.at(start)
		for k := 0; ; k++ {
			taps := vec.MulAdd(rows[0][k], a, vec.Mul(rows[1][k], b))
			if l[k] = vec.MulAdd(taps, gainLeft, l[k]); stereo {
				r[k] = vec.MulAdd(taps, gainRight, r[k])
			}
			if len(l) == 1 || k == len(l)-1 { // the constant lets the loop vanish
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
