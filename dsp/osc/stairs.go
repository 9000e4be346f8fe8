package osc

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// maxSteps is a little more than the 71 steps that a block has at most, unless it is detuned or bent.
const maxSteps = 80

// stairs are consecutive steps of one voice, within a block and a cycle. Each stage of the work takes
// them all, so that its constants stay in registers. Lanes past count have no meaning.
type stairs struct {
	count   int
	first   int // the index of the first in its frame
	times   [maxSteps / vec.Lanes]vec.F
	heights [maxSteps / vec.Lanes]vec.F
}

// used returns the times and heights that hold steps.
func (s *stairs) used() (times, heights []vec.F) {
	n := uint(s.count+vec.Lanes-1) / vec.Lanes
	return s.times[:n], s.heights[:n]
}

func (o *tablePlayer) drawSteps(in *Input, v int, s *stairs) {
	voice := &o.voices[v]
	// The table's level ignores detune, so the floor is what bounds the work.
	cycle := dsp.Clamp(o.cycle(in, v, 0, 0.1), 1.0/32, 1e9)
	var f frames
	f.samples, f.size, f.last = voice.frames(in.Table)
	var perTime float32 // the share of the block; under FM, Surge stays at the start
	if !o.warped {
		perTime = o.period / blockSize
	}
	for cursor := 0; voice.next < o.end; {
		if voice.index == 0 {
			if !o.startCycle(in, voice) {
				voice.next = math.Inf(1)
				return
			}
			f.samples, f.size, f.last = voice.frames(in.Table)
		}
		s.first = voice.index
		if o.skew == 0 && o.squeeze == 0 && o.heldSqueeze == 0 {
			o.timeEvenSteps(voice, f.size, cycle, s)
		} else {
			o.timeSteps(voice, f.size, cycle, perTime, s)
		}
		s.count, voice.index = voice.index-s.first, voice.index&(f.size-1)

		times, heights := s.used()
		if !o.recording && in.Extended(wavetableMorph) {
			o.morph.crossfade(&f, s, perTime)
		} else {
			for i := range heights {
				heights[i] = f.load(o.morph.frame, s.first+i*vec.Lanes)
			}
		}
		if o.swap.old != nil {
			for i := range heights {
				heights[i] = o.swap.mix(o.swap.oldSteps(s.first+i*vec.Lanes, f.size), heights[i], progress(times[i], vec.Splat(perTime)))
			}
		}
		o.distort(heights)
		voice.height = s.toRises(voice.height)
		o.toSamples(s, &cursor)
		o.impulses.addAll(times, heights, s.count, o.gain(in, 0, v), o.gains[1][v], in.Stereo)
	}
}

// progress returns the share of the block that has passed at some times.
func progress(times, perTime vec.F) vec.F { return vec.Min(vec.Mul(times, perTime), vec.Splat(1)) }

// timeEvenSteps is timeSteps for steps of one length.
func (o *tablePlayer) timeEvenSteps(voice *tableVoice, size int, cycle float32, s *stairs) {
	length := cycle * (1 / float32(size))
	starts, end := vec.Mul(vec.Iota(), vec.Splat(length)), vec.Splat(float32(o.end))
	next, left := voice.next, size-voice.index
	for i := 0; i < len(s.times) && next < o.end; i++ {
		s.times[i] = vec.Add(vec.Splat(float32(next)), starts)
		// A branch, so that the next vector need not wait for this count.
		if count := vec.Count(vec.Less(s.times[i], end)); count < vec.Lanes || left <= vec.Lanes {
			count = min(max(count, 1), left)
			next, left = next+float64(float32(count)*length), left-count
			break
		}
		next, left = next+float64(vec.Lanes*length), left-vec.Lanes
	}
	voice.next, voice.index = next, size-left
}

// timeSteps writes when a voice's next steps begin, and moves it past them. They end with the block,
// the frame or the room for them.
func (o *tablePlayer) timeSteps(voice *tableVoice, size int, cycle, perTime float32, s *stairs) {
	for i, count := 0, vec.Lanes; i < len(s.times) && count == vec.Lanes && voice.next < o.end; i++ {
		ends, hold := o.stepEnds(voice, size, cycle, perTime)
		s.times[i] = vec.Add(vec.Splat(float32(voice.next)), delayed(ends, 0))
		count = min(max(vec.Count(vec.Less(s.times[i], vec.Splat(float32(o.end)))), 1), size-voice.index)
		voice.next += float64(vec.View(&ends)[count-1])
		voice.index += count
		if voice.index == size {
			voice.next += float64(vec.View(&hold)[count-1])
			return
		}
	}
}

// stepEnds returns when each of a run of steps ends, counted from the first one's start, and how
// much longer it lasts if it is the frame's last. Skew stretches the step at ξ in 0…1 by
//
//	1 + skew·6√3·ξ(ξ−1)(2ξ−1)
func (o *tablePlayer) stepEnds(voice *tableVoice, size int, cycle, perTime float32) (ends, hold vec.F) {
	one, share := vec.Splat(1), 1/float32(size)
	length := vec.Splat(cycle * share)
	if o.skew != 0 {
		xi := vec.Min(vec.Mul(vec.Add(vec.Iota(), vec.Splat(float32(voice.index)+0.5)), vec.Splat(share)), one)
		before := vec.Sub(xi, one)
		curve := vec.Mul(vec.Mul(xi, before), vec.Add(xi, before))
		length = vec.Mul(length, vec.MulAdd(curve, vec.Splat(o.skew*10.392304), one))
	}
	// A moving formant goes from its held value to the new one within each block.
	now, change := float32(voice.next), (o.squeeze-o.heldSqueeze)*perTime
	squeezed := vec.Splat(dsp.Exp2(o.heldSqueeze + change*now))
	ends = runningSum(vec.Mul(length, squeezed))
	// The times just found tell each step's own formant, and that gives better times. A round cuts
	// the error by about the octaves that the formant has moved, so only a leap takes a second one.
	leap := dsp.Abs(o.squeeze - o.heldSqueeze)
	for round, miss := 0, float32(1); change != 0 && miss > 0.02 && round < 8; round, miss = round+1, miss*leap {
		times := vec.Min(vec.Add(delayed(ends, 0), vec.Splat(now)), vec.Splat(float32(o.end)))
		squeezed = vec.Exp2(vec.MulAdd(times, vec.Splat(change), vec.Splat(o.heldSqueeze)))
		ends = runningSum(vec.Mul(length, squeezed))
	}
	var zero vec.F
	return ends, vec.Mul(vec.Max(vec.Sub(one, squeezed), zero), vec.Splat(cycle))
}

// distort applies Skew Vertical, x + ½·skew·(1 − x²), and Saturate, x + drive·(x − x³).
func (o *tablePlayer) distort(heights []vec.F) {
	if o.vertical.Value == 0 && o.drive.Value == 0 {
		return
	}
	one, skew, drive := vec.Splat(1), vec.Splat(o.vertical.Value/2), vec.Splat(o.drive.Value)
	lo, hi := vec.Splat(-1e3), vec.Splat(1e3) // a wild table must not overflow
	for i, x := range heights {
		x = vec.Clamp(x, lo, hi)
		x = vec.MulAdd(vec.Sub(one, vec.Mul(x, x)), skew, x)
		heights[i] = vec.MulAdd(vec.Mul(x, vec.Sub(one, vec.Mul(x, x))), drive, x)
	}
}

// toRises clamps the heights to ±1, and turns each into its rise from the one before. It returns the last.
func (s *stairs) toRises(before float32) (last float32) {
	_, heights := s.used()
	lo, hi := vec.Splat(-1), vec.Splat(1)
	var x vec.F
	isFirst, rotation := laneRotation()
	earlier := vec.Splat(before)
	for i := range heights {
		x = vec.Clamp(heights[i], lo, hi)
		rotated := vec.Permute(x, rotation) // its first lane is the one that the next vector needs
		heights[i], earlier = vec.Sub(x, vec.Select(isFirst, earlier, rotated)), rotated
	}
	final := x
	return vec.View(&final)[uint(s.count-1)%vec.Lanes]
}

// toSamples turns the times into samples from the start of the block.
func (o *tablePlayer) toSamples(s *stairs, cursor *int) {
	times, _ := s.used()
	if o.warped {
		all := vec.Samples(times)[:s.count]
		for i, time := range all {
			all[i] = o.sampleAt(time, cursor)
		}
		return
	}
	period := vec.Splat(o.period)
	for i := range times {
		times[i] = vec.Mul(times[i], period)
	}
}
