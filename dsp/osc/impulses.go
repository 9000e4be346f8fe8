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
	slotCount   = blockSize / slotSamples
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
	layers *[slotSize + layerCount*layerSpan]float32 // allocated by itself, so that it is aligned for vectors
	filled int                                       // the number of blocks that still hold something
}

func newImpulses() impulses {
	return impulses{kernel: sharedImpulseKernel(), layers: new([slotSize + layerCount*layerSpan]float32)}
}

func (m *impulses) reset() {
	clear(m.layers[:])
	m.filled = 0
}

// slotStarts holds where each slot begins in the layers.
var slotStarts = func() (starts [slotCount]int32) {
	for slot := range starts {
		starts[slot] = int32(slotSize + slot%layerCount*layerSpan + slot/layerCount*slotSize)
	}
	return starts
}()

// add draws an impulse at a time in samples from the start of the block, with a height for each channel.
func (m *impulses) add(at, left, right float32, stereo bool) {
	position := dsp.Clamp(at*rowsPerSample, 0, lastPosition)
	whole := uint(int32(position))
	rest := vec.Splat(position - float32(int32(whole)))
	row, next := &m.kernel[whole%rowsPerSlot], &m.kernel[whole%rowsPerSlot+1]
	start, slots := slotStarts[whole/rowsPerSlot], spansOf(m.layers[:])
	l, r := slots.at(start), slots.at(start+channelSpan)
	for k := range l {
		taps := vec.Lerp(row[k], next[k], rest)
		l[k] = vec.MulAdd(taps, vec.Splat(left), l[k])
		if stereo {
			r[k] = vec.MulAdd(taps, vec.Splat(right), r[k])
		}
	}
	m.filled = 2
}

// addAll is add for the first count of at most maxSteps impulses, each height multiplied by the
// channel's gain. It overwrites at and heights.
func (m *impulses) addAll(at, heights []vec.F, count int, left, right float32, stereo bool) {
	var zero vec.F
	var wholes [maxSteps]int32
	perSample, last := vec.Splat(rowsPerSample), vec.Splat(lastPosition)
	early, late := heights[:len(at)], at // the weights of the two rows
	for i := range at {
		position := vec.Clamp(vec.Mul(at[i], perSample), zero, last)
		whole := vec.ToInt(position)
		vec.StoreInt(wholes[i*vec.Lanes:][:vec.Lanes], whole)
		share := vec.Mul(early[i], vec.Sub(position, vec.ToFloat(whole)))
		early[i], late[i] = vec.Sub(early[i], share), share
	}
	m.draw(wholes[:count], vec.Samples(early), vec.Samples(late), left, right, stereo)
	m.filled = 2
}

// drawGeneric adds, at each position, its row of the kernel and the next with their weights.
// It is the twin of drawInAssembly.
func (m *impulses) drawGeneric(positions []int32, early, late []float32, left, right float32, stereo bool) {
	early, late = early[:len(positions)], late[:len(positions)]
	gainLeft, gainRight := vec.Splat(left), vec.Splat(right)
	kernel, lefts, rights := m.kernel[:], spansOf(m.layers[:len(m.layers)-channelSpan]), spansOf(m.layers[channelSpan:])
	for i, position := range positions {
		rows, start := (*[2]span)(kernel[uint8(position):]), slotStarts[uint32(position)/rowsPerSlot%slotCount]
		a, b := vec.Splat(early[i]), vec.Splat(late[i])
		l, r := lefts.at(start), rights.at(start)
		for k := 0; ; k++ {
			taps := vec.MulAdd(rows[0][k], a, vec.Mul(rows[1][k], b))
			l[k] = vec.MulAdd(taps, gainLeft, l[k])
			if stereo {
				r[k] = vec.MulAdd(taps, gainRight, r[k])
			}
			if len(l) == 1 || k == len(l)-1 { // the constant lets the loop vanish
				break
			}
		}
	}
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
		y := vectors(&out[c])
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
