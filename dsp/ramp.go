package dsp

import "github.com/surgego/surgego/dsp/vec"

// Ramp carries a control across a block in a straight line. Sample k of N gets
// From + (To − From)·(k+1)/N. Blocks must be a multiple of 16 samples long.
type Ramp struct{ From, To float32 }

// Snap jumps to x.
func (r *Ramp) Snap(x float32) { r.From, r.To = x, x }

// Set makes the next block go from where the last one ended to x.
func (r *Ramp) Set(x float32) { r.From, r.To = r.To, x }

// Glide makes the next block go a quarter of the way to x.
func (r *Ramp) Glide(x float32) { r.Set(0.75*r.To + 0.25*x) }

// start returns the values for the first vector of a block of n samples, and their step per vector.
func (r Ramp) start(n int) (first, step vec.F) {
	slope := (r.To - r.From) / float32(n)
	return vec.MulAdd(vec.Iota(), vec.Splat(slope), vec.Splat(r.From+slope)), vec.Splat(slope * vec.Lanes)
}

// Fill writes the ramp's values to block.
func (r Ramp) Fill(block []float32) {
	g, step := r.start(len(block))
	out := vec.Vectors(block)
	for i := range out {
		out[i], g = g, vec.Add(g, step)
	}
	vec.Done()
}

// Scale multiplies block by the ramp.
func (r Ramp) Scale(block []float32) {
	g, step := r.start(len(block))
	out := vec.Vectors(block)
	for i := range out {
		out[i], g = vec.Mul(out[i], g), vec.Add(g, step)
	}
	vec.Done()
}

// AddTo adds src times the ramp to dst.
func (r Ramp) AddTo(dst, src []float32) {
	g, step := r.start(len(dst))
	out, in := vec.Vectors(dst), vec.Vectors(src[:len(dst)])
	for i := range out {
		out[i], g = vec.MulAdd(in[i], g, out[i]), vec.Add(g, step)
	}
	vec.Done()
}

// Mix crossfades dry, in place, towards wet: 0 keeps dry and 1 is wet alone.
func (r Ramp) Mix(dry, wet []float32) {
	g, step := r.start(len(dry))
	out, in := vec.Vectors(dry), vec.Vectors(wet[:len(dry)])
	for i := range out {
		out[i], g = vec.Lerp(out[i], in[i], g), vec.Add(g, step)
	}
	vec.Done()
}

// ScaleStereo is Scale on both channels.
func (r Ramp) ScaleStereo(s *Stereo) {
	g, step := r.start(BlockSize)
	for i := 0; i < BlockSize; i += vec.Lanes {
		left, right := vec.Unchecked(&s[0][0], i), vec.Unchecked(&s[1][0], i)
		*left, *right, g = vec.Mul(*left, g), vec.Mul(*right, g), vec.Add(g, step)
	}
	vec.Done()
}

// AddStereo is AddTo on both channels.
func (r Ramp) AddStereo(dst, src *Stereo) {
	g, step := r.start(BlockSize)
	for i := 0; i < BlockSize; i += vec.Lanes {
		left, right := vec.Unchecked(&dst[0][0], i), vec.Unchecked(&dst[1][0], i)
		*left = vec.MulAdd(*vec.Unchecked(&src[0][0], i), g, *left)
		*right = vec.MulAdd(*vec.Unchecked(&src[1][0], i), g, *right)
		g = vec.Add(g, step)
	}
	vec.Done()
}

// MixStereo is Mix on both channels.
func (r Ramp) MixStereo(dry, wet *Stereo) {
	g, step := r.start(BlockSize)
	for i := 0; i < BlockSize; i += vec.Lanes {
		left, right := vec.Unchecked(&dry[0][0], i), vec.Unchecked(&dry[1][0], i)
		*left = vec.Lerp(*left, *vec.Unchecked(&wet[0][0], i), g)
		*right = vec.Lerp(*right, *vec.Unchecked(&wet[1][0], i), g)
		g = vec.Add(g, step)
	}
	vec.Done()
}

// AddTo2x is AddTo on a block at twice the output rate. Call vec.Done afterwards.
func (r Ramp) AddTo2x(dst, src *Block2x) {
	g, step := r.start(BlockSize2x)
	for i := 0; i < BlockSize2x; i += vec.Lanes {
		out := vec.Unchecked(&dst[0], i)
		*out, g = vec.MulAdd(*vec.Unchecked(&src[0], i), g, *out), vec.Add(g, step)
	}
}

// Widen multiplies the side signal (L−R)/2 by the ramp.
func (r Ramp) Widen(s *Stereo) {
	g, step := r.start(BlockSize)
	half := vec.Splat(0.5)
	left, right := vec.Vectors(s[0][:]), vec.Vectors(s[1][:])
	for i := range left {
		mid := vec.Mul(vec.Add(left[i], right[i]), half)
		side := vec.Mul(vec.Sub(left[i], mid), g)
		left[i], right[i], g = vec.Add(mid, side), vec.Sub(mid, side), vec.Add(g, step)
	}
	vec.Done()
}

// Lag follows a target exponentially. The zero value jumps to its first target.
type Lag struct {
	Value, Target float32
	started       bool
}

// Set gives the lag a new target.
func (l *Lag) Set(target float32) {
	l.Target = target
	if !l.started {
		l.Snap(target)
	}
}

// Snap jumps to x.
func (l *Lag) Snap(x float32) { *l = Lag{x, x, true} }

// Step moves the share k of the way to the target and returns the new value.
func (l *Lag) Step(k float32) float32 {
	l.Value = l.Value*(1-k) + k*l.Target
	return l.Value
}
