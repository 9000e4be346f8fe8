package dsp

import "math"

// Design holds a biquad's coefficients, divided by a0.
type Design struct{ B0, B1, B2, A1, A2 float64 }

// Wire is the design that passes its input on unchanged.
var Wire = Design{B0: 1}

// Omega returns the angle per sample of a frequency given in semitones from 440 Hz.
func Omega(semitones, rateHz float32) float64 {
	return 2 * math.Pi * float64(CutoffHz(semitones)) / float64(rateHz)
}

// overPoles divides a numerator by the denominator (1+α, −2·cos ω, 1−α), α = sin ω/(2q).
func overPoles(b0, b1, b2, sin, cos, q float64) Design {
	alpha := sin / (2 * q)
	n := 1 / (1 + alpha)
	return Design{b0 * n, b1 * n, b2 * n, -2 * cos * n, (1 - alpha) * n}
}

// Lowpass designs the bilinear two-pole low-pass. Above Nyquist it is a wire.
func Lowpass(omega, q float64) Design {
	if omega > math.Pi {
		return Wire
	}
	sin, cos := math.Sincos(omega)
	return overPoles((1-cos)/2, 1-cos, (1-cos)/2, sin, cos, q)
}

// Highpass designs the bilinear two-pole high-pass. Above Nyquist it is silent.
func Highpass(omega, q float64) Design {
	if omega > math.Pi {
		return Design{}
	}
	sin, cos := math.Sincos(omega)
	return overPoles((1+cos)/2, -1-cos, (1+cos)/2, sin, cos, q)
}

// Allpass designs the two-pole all-pass. Outside 0…π it is a wire.
func Allpass(omega, q float64) Design {
	if omega < 0 || omega > math.Pi {
		return Wire
	}
	sin, cos := math.Sincos(omega)
	alpha := sin / (2 * q)
	return overPoles(1-alpha, -2*cos, 1+alpha, sin, cos, q)
}

// OpenLowpass designs a low-pass that keeps, like an analog one, a finite gain at Nyquist:
//
//	G = min(1, ω²/(2·√(ω⁴ + π⁴ + ω²π²·(1/q − 2))))
func OpenLowpass(omega, q float64) Design {
	if omega > math.Pi {
		return Wire
	}
	const pi2 = math.Pi * math.Pi
	sin, cos := math.Sincos(omega)
	w2 := omega * omega
	g := min(1, 0.5*w2/math.Sqrt(w2*w2+pi2*pi2+w2*pi2*(1/q-2)))
	u, v, skew := 1-cos, g*(1+cos), 2*math.Sqrt(g*(2-g))*sin
	return overPoles((u+v+skew)/2, u-v, (u+v-skew)/2, sin, cos, q)
}

// Biquad is a stereo transposed direct form II section in double precision. Before each sample
// its coefficients move 0.004 of the way to the latest design; the first design applies at once.
type Biquad struct {
	now, target Design
	z           [2][2]float64
	started     bool
	gliding     bool
	restCalls   int // calls since the coefficients last moved, up to callsBeforeUnrolling
	unrolled    unrolledBiquad
}

const (
	glideShare = 0.004
	// callsBeforeUnrolling keeps a filter that is snapped in every block from paying for tables.
	callsBeforeUnrolling = 3
)

// Set gives the filter a design to glide to.
func (f *Biquad) Set(d Design) {
	if !f.started {
		f.Snap(d)
	} else if d != f.target {
		f.target, f.gliding, f.restCalls = d, true, 0
	}
}

// Snap applies a design at once.
func (f *Biquad) Snap(d Design) {
	if d != f.now {
		f.restCalls = 0
	}
	f.now, f.target, f.started, f.gliding = d, d, true, false
}

// Process filters one channel in place.
func (f *Biquad) Process(block []float32) {
	if f.IsWire() {
		return
	}
	if f.atRest(len(block)) {
		f.unrolled.process(&f.z[0], block)
		return
	}
	c, pull, keep := f.glide()
	b0, b1, b2, m1, m2 := c.b0, c.b1, c.b2, c.m1, c.m2
	z1, z2 := f.z[0][0], f.z[0][1]
	for i, in := range block {
		b0, b1, b2, m1, m2 = b0*keep+pull.b0, b1*keep+pull.b1, b2*keep+pull.b2, m1*keep+pull.m1, m2*keep+pull.m2
		x := float64(in)
		y := b0*x + z1
		block[i], z1, z2 = float32(y), m1*y+(b1*x+z2), m2*y+float64(b2*x)
	}
	f.z[0] = [2]float64{z1, z2}
	f.settle(terms{b0, b1, b2, m1, m2})
}

// ProcessStereo filters two channels of equal length in place.
func (f *Biquad) ProcessStereo(left, right []float32) {
	right = right[:len(left)]
	if f.IsWire() {
		return
	}
	if f.atRest(len(left)) {
		f.unrolled.processStereo(&f.z, left, right)
		return
	}
	c, pull, keep := f.glide()
	b0, b1, b2, m1, m2 := c.b0, c.b1, c.b2, c.m1, c.m2
	l1, l2, r1, r2 := f.z[0][0], f.z[0][1], f.z[1][0], f.z[1][1]
	for i := range left {
		b0, b1, b2, m1, m2 = b0*keep+pull.b0, b1*keep+pull.b1, b2*keep+pull.b2, m1*keep+pull.m1, m2*keep+pull.m2
		x := float64(left[i])
		y := b0*x + l1
		left[i], l1, l2 = float32(y), m1*y+(b1*x+l2), m2*y+float64(b2*x)
		x = float64(right[i])
		y = b0*x + r1
		right[i], r1, r2 = float32(y), m1*y+(b1*x+r2), m2*y+float64(b2*x)
	}
	f.z = [2][2]float64{{l1, l2}, {r1, r2}}
	f.settle(terms{b0, b1, b2, m1, m2})
}

// Step filters one sample of channel 0 or 1, for use inside a feedback loop. It does not glide.
func (f *Biquad) Step(channel int, x float64) float64 {
	c, z := &f.now, &f.z[channel&1]
	y := c.B0*x + z[0]
	z[0], z[1] = c.B1*x+z[1]-c.A1*y, c.B2*x-c.A2*y
	return y
}

// terms is a Design with its feedback negated, so that every step is a multiply-add.
type terms struct{ b0, b1, b2, m1, m2 float64 }

// glide returns the coefficients and their step per sample, c ← c·keep + pull.
func (f *Biquad) glide() (c, pull terms, keep float64) {
	c = terms{f.now.B0, f.now.B1, f.now.B2, -f.now.A1, -f.now.A2}
	if !f.gliding {
		return c, terms{}, 1
	}
	const k = glideShare
	t := &f.target
	return c, terms{k * t.B0, k * t.B1, k * t.B2, -k * t.A1, -k * t.A2}, 1 - k
}

// settle stores the coefficients, and ends a glide that has arrived.
func (f *Biquad) settle(c terms) {
	f.now = Design{c.b0, c.b1, c.b2, -c.m1, -c.m2}
	t := &f.target
	if math.Abs(t.B0-c.b0)+math.Abs(t.B1-c.b1)+math.Abs(t.B2-c.b2)+math.Abs(t.A1+c.m1)+math.Abs(t.A2+c.m2) < 1e-11 {
		f.now, f.gliding = f.target, false
	}
}

// atRest reports whether a block of n samples can go through the unrolled form.
func (f *Biquad) atRest(n int) bool {
	if !unrollingPays() || f.gliding || n%unrolledSpan != 0 {
		return false
	}
	if f.restCalls < callsBeforeUnrolling {
		f.restCalls++
		if f.restCalls == callsBeforeUnrolling {
			f.unrolled.design(f.now)
		}
	}
	return f.restCalls == callsBeforeUnrolling
}

// IsWire reports whether the filter would change nothing.
// It compares number by number, because == on a whole struct may call SSE code: see vec.Done.
func (f *Biquad) IsWire() bool {
	c, z := &f.now, &f.z
	return c.B0 == 1 && !f.gliding && c.B1 == 0 && c.B2 == 0 && c.A1 == 0 && c.A2 == 0 &&
		z[0][0] == 0 && z[0][1] == 0 && z[1][0] == 0 && z[1][1] == 0
}
