package main

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// In these recipes k is a harmonic's number, t the phase in turns, and m the morph position, 0…1.
var wavetables = map[string][]recipe{
	"Analog": {
		additive("Saw to Square", func(k, m float64) float64 { return (1 - m*(1-math.Mod(k, 2))) / k }),
		drawn("Narrowing Pulse", func(t, m float64) float64 { return when(math.Abs(t-0.5) < 0.25-0.23*m) }),
		drawn("Triangle to Saw", func(t, m float64) float64 {
			peak := 0.5 * math.Exp2(-6*m)
			return min(t/peak, (1-t)/(1-peak))
		}),
		drawn("Sync Sweep", func(t, m float64) float64 { return -math.Mod(t*math.Exp2(2.6*m), 1) }),
		// A saw through a resonant two-pole low-pass.
		additive("Resonant Sweep", func(k, m float64) float64 {
			x := k / math.Exp2(0.5+5*m)
			return 1 / (k * math.Hypot(1-x*x, x/6))
		}),
		// Saws join at the octave, the twelfth and the double octave.
		additive("Saw Stack", func(k, m float64) float64 {
			level := 1 / k
			for i, ratio := range []float64{2, 3, 4} {
				level += when(math.Mod(k, ratio) == 0) * unit(3*m-float64(i)) * ratio / k
			}
			return level
		}),
		drawn("Overdriven Sine", func(t, m float64) float64 { return math.Tanh(math.Exp2(6*m-1) * (sine(t) + 0.4*m)) }),
	},
	"Digital": {
		drawn("Folded Sine", func(t, m float64) float64 { return math.Sin((0.5 + 11*m) * sine(t)) }),
		drawn("FM Full", func(t, m float64) float64 { return sine(t + m*sine(t) + 0.1*m*m*sine(5*t)) }),
		drawn("FM Hollow", func(t, m float64) float64 { return sine(t + 0.8*m*sine(2*t)) }),
		drawn("FM Glass", func(t, m float64) float64 { return sine(t + 0.3*m*sine(7*t) + 0.15*m*m*sine(17*t)) }),
		// Phase distortion: a cosine that hurries through its first half.
		drawn("Bent Phase", func(t, m float64) float64 {
			knee := 0.5 * math.Exp2(-5*m)
			return sine(0.25 + min(0.5*t/knee, 0.5+0.5*(t-knee)/(1-knee)))
		}),
		// A faster sine under a falling ramp sounds like a filter's peak.
		drawn("Ringing Ramp", func(t, m float64) float64 { return (1 - t) * (1 - sine(0.25+t*(1+15*m))) }),
		drawn("Staircase", func(t, m float64) float64 {
			stairs := math.Round(math.Exp2(5.5 - 3.9*m))
			return sine((math.Floor(t*stairs) + 0.5) / stairs)
		}),
		drawn("Bit Pattern", func(t, m float64) float64 {
			n := uint(64 * t)
			return float64((n^(n*uint(1+math.Round(15*m))>>2))&63) + 8*m*float64(bits.OnesCount(n))
		}),
		drawn("Chirp", func(t, m float64) float64 { return sine(t/2) * sine(t+40*m*m*t*t) }),
	},
	"Spectral": {
		additive("Climbing Partial", func(k, m float64) float64 { return 0.7*when(k == 1) + bell(k-2-15*m, 0.5) }),
		additive("Comb Teeth", func(k, m float64) float64 { return (1 + sine(0.25+(k-1)*(0.02+0.2*m))) / k }),
		additive("Primes", func(k, m float64) float64 {
			return when(isPrime(int(k)) || k == 1) * rolloff(k, 2+90*m*m) / math.Sqrt(k)
		}),
		additive("Fibonacci", func(k, m float64) float64 {
			return when(slices.Contains([]float64{1, 2, 3, 5, 8, 13, 21, 34, 55, 89}, k)) * math.Pow(k, 2*m-2.3)
		}),
		additive("Octaves", func(k, m float64) float64 {
			return when(bits.OnesCount(uint(k)) == 1) * (bell(math.Log2(k)-5*m, 1.3) + 0.4*when(k == 1))
		}),
		// The last frame is the first one an octave up, so morphing against a glide of an octave ends where it began.
		additive("Endless Octaves", func(k, m float64) float64 { return when(bits.OnesCount(uint(k)) == 1) * bell(math.Log2(k)-3-m, 1.1) }),
		// Each partial swells and fades at a pace of its own.
		additive("Scattered Light", func(k, m float64) float64 {
			r := rand.New(rand.NewPCG(uint64(k), 7))
			swell := 0.5 + 0.5*sine(r.Float64()+m*(0.5+1.5*r.Float64()))
			return 0.5*when(k == 1) + math.Copysign(math.Pow(swell, 5), r.NormFloat64())*rolloff(k, 40)/math.Pow(k, 0.6)
		}),
		// The partials of a major chord, two octaves up, turn into those of a suspended one.
		additive("Hidden Chord", func(k, m float64) float64 {
			root := k / math.Exp2(float64(bits.TrailingZeros(uint(k))))
			return (when(root == 1 || root == 3) + (1-m)*when(root == 5) + m*when(root == 9)) * rolloff(k, 24) / math.Sqrt(k)
		}),
	},
	"Vocal": {
		additive("Low Vowels", func(k, m float64) float64 { return vowel(110*k, m, 1) / math.Sqrt(k) }),
		additive("High Vowels", func(k, m float64) float64 { return vowel(262*k, m, 1.17) / math.Sqrt(k) }),
		additive("Overtone Singer", func(k, m float64) float64 { return (rolloff(k, 4) + 9*bell(k-6-7*m, 0.45) + 0.05) / k }),
		drawn("Growl", func(t, m float64) float64 {
			return math.Tanh(3 * (0.6*sine(t) + (1-t)*sine(t*(3+7*m)) + 0.5*m*sine(t/2)*sine(t*(22-8*m))))
		}),
	},
	"Acoustic": {
		// An organ's stops, drawn one after another. Harmonic 1 is the 16-foot stop.
		additive("Drawbars", func(k, m float64) float64 {
			stop := slices.Index([]float64{2, 1, 3, 4, 6, 8, 16, 12, 10}, k)
			return when(stop >= 0) * unit(1+8*m-float64(stop)) / (1 + 0.08*float64(stop))
		}),
		// A string plucked ever nearer to its bridge.
		additive("Pluck Position", func(k, m float64) float64 { return sine(k*0.25*math.Exp2(-3.5*m)) / math.Pow(k, 1.8-0.7*m) }),
		// A cylindrical pipe lacks its low even harmonics, and gains the high ones as it is blown harder.
		additive("Reed", func(k, m float64) float64 {
			return (math.Mod(k, 2) + (1-math.Mod(k, 2))*unit(k/14)*m) * rolloff(k, 3+16*m) / math.Pow(k, 0.8)
		}),
		additive("Brass Swell", func(k, m float64) float64 { return math.Pow(k, 0.3) * math.Exp(-k/(0.7+7*m*m)) * sign(k) }),
		// A swinging tine, seen by a pickup a little to its side.
		drawn("Tine and Pickup", func(t, m float64) float64 {
			x := (0.1+2.4*m)*sine(t) - 0.6
			return -x * sine(t+0.25) / ((1 + x*x) * (1 + x*x))
		}),
		// A bowed string's saw, through the resonances of a body that shrinks.
		additive("Bowed Body", func(k, m float64) float64 {
			hz := 196 * k / math.Exp2(m-0.6)
			return (0.15 + peak(hz, 280, 60) + 1.3*peak(hz, 480, 90) + peak(hz, 1050, 200) + 1.8*peak(hz, 2600, 700)) * rolloff(hz, 6000) / k
		}),
	},
}

func sine(turns float64) float64 { return math.Sin(2 * math.Pi * turns) }

// unit holds x to 0…1.
func unit(x float64) float64 { return min(max(x, 0), 1) }

func when(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

// sign turns some harmonics over, which spreads a peaky wave over its cycle and so lets it be louder.
func sign(k float64) float64 { return math.Copysign(1, sine(0.1+k*k/40)) }

func bell(x, width float64) float64 { return math.Exp(-x * x / (2 * width * width)) }

// peak is the gain of a resonance.
func peak(hz, centreHz, widthHz float64) float64 { return 1 / math.Hypot(1, 2*(hz-centreHz)/widthHz) }

// rolloff is the gain of a two-pole low-pass.
func rolloff(x, corner float64) float64 { return 1 / math.Hypot(1, x*x/(corner*corner)) }

func isPrime(n int) bool {
	for d := 2; d*d <= n; d++ {
		if n%d == 0 {
			return false
		}
	}
	return n > 1
}

// vowel is the gain of a vocal tract that moves through oo, oh, ah, eh and ee, as a chain of three
// resonators. The formants are those of a man's voice, times scale.
func vowel(hz, m, scale float64) float64 {
	formantsHz := [5][3]float64{{320, 800, 2300}, {470, 850, 2500}, {720, 1150, 2550}, {520, 1850, 2550}, {290, 2250, 2950}}
	from := min(int(4*m), 3)
	gain := 1.0
	for i, start := range formantsHz[from] {
		centre := scale * (start + (formantsHz[from+1][i]-start)*(4*m-float64(from)))
		x := hz / centre
		gain /= math.Hypot(1-x*x, x*scale*(90+0.03*centre)/centre)
	}
	return gain * (1 + math.Pow(hz/(2400*scale), 4)) // for the higher formants
}
