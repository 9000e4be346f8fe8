package dsp

import "math"

// Design holds a biquad's coefficients, divided by a0.
type Design struct{ B0, B1, B2, A1, A2 float64 }

// Wire is the design that changes nothing.
var Wire = Design{B0: 1}

// Omega returns the angle per sample of the frequency so many semitones from 440 Hz.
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
}

// Set gives the filter a design to glide to.
func (f *Biquad) Set(d Design) {
	if !f.started {
		f.Snap(d)
	} else if d != f.target {
		f.target, f.gliding = d, true
	}
}

// Snap applies a design at once.
func (f *Biquad) Snap(d Design) { f.now, f.target, f.started, f.gliding = d, d, true, false }

// Process filters one channel in place.
func (f *Biquad) Process(block []float32) {
	c, z := f.now, f.z[0]
	z1, z2 := z[0], z[1]
	for i, in := range block {
		if f.gliding {
			f.glide()
			c = f.now
		}
		x := float64(in)
		y := c.B0*x + z1
		z1, z2 = c.B1*x+z2-c.A1*y, c.B2*x-c.A2*y
		block[i] = float32(y)
	}
	f.z[0] = [2]float64{z1, z2}
	f.settle()
}

// ProcessStereo filters two channels of equal length in place.
func (f *Biquad) ProcessStereo(left, right []float32) {
	c := f.now
	l1, l2, r1, r2 := f.z[0][0], f.z[0][1], f.z[1][0], f.z[1][1]
	right = right[:len(left)]
	for i := range left {
		if f.gliding {
			f.glide()
			c = f.now
		}
		xl, xr := float64(left[i]), float64(right[i])
		yl, yr := c.B0*xl+l1, c.B0*xr+r1
		l1, l2 = c.B1*xl+l2-c.A1*yl, c.B2*xl-c.A2*yl
		r1, r2 = c.B1*xr+r2-c.A1*yr, c.B2*xr-c.A2*yr
		left[i], right[i] = float32(yl), float32(yr)
	}
	f.z = [2][2]float64{{l1, l2}, {r1, r2}}
	f.settle()
}

func (f *Biquad) glide() {
	const k = 0.004
	c, t := &f.now, &f.target
	c.B0 += k * (t.B0 - c.B0)
	c.B1 += k * (t.B1 - c.B1)
	c.B2 += k * (t.B2 - c.B2)
	c.A1 += k * (t.A1 - c.A1)
	c.A2 += k * (t.A2 - c.A2)
}

// settle ends a glide that has arrived, so that a filter at rest skips the glide's arithmetic.
func (f *Biquad) settle() {
	if !f.gliding {
		return
	}
	c, t := &f.now, &f.target
	if math.Abs(t.B0-c.B0)+math.Abs(t.B1-c.B1)+math.Abs(t.B2-c.B2)+math.Abs(t.A1-c.A1)+math.Abs(t.A2-c.A2) < 1e-12 {
		f.Snap(f.target)
	}
}
