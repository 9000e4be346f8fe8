package airwindows

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

const roomStages = 26

// roomLengths are the delays of Pocket Verbs and Nonlinear Space at size 1.
var roomLengths = [roomStages]float64{
	7573, 7307, 7177, 6907, 6779, 6521, 5981, 5563, 5297, 4903, 4759, 4489, 4391,
	4229, 4153, 3989, 3659, 3407, 3251, 2999, 2917, 2749, 2503, 2423, 2146, 2088,
}

const (
	pocketChamber = iota
	pocketSpring
	pocketTiled
	pocketRoom
	pocketStretch
	pocketZarathustra
)

// pocketShortcuts has a bit for each all-pass of Chamber and Tiled after which the average takes
// its newest sample from the very first all-pass.
const pocketShortcuts uint64 = 1<<2 | 1<<4 | 1<<6 | 1<<10 | 1<<12 | 1<<16 | 1<<18 | 1<<22 |
	(1<<2|1<<4|1<<10|1<<14|1<<16|1<<20)<<roomStages

// diffuser is an all-pass with the golden gain that works a run at a time.
type diffuser struct {
	ring
	out [piece + dsp.BlockSize]float32 // a run, after the last samples of the one before
}

// ago returns the output from k samples before the run on.
func (d *diffuser) ago(k int) []float32 { return d.out[piece-k:] }

// pocketVerbs is two chains of 26 all-passes, between a sine curve and droop. Between them lie
// averages of two or three samples, and the types differ in where those samples come from. Gate
// fades the mix at a steady pace after each peak. The lengths ignore the rate.
type pocketVerbs struct {
	stages             [2 * roomStages]diffuser
	memory             [2 * 119500]float32
	n, kind, unsized   int // unsized counts the lengths that are still to follow a change of size
	size, mix, gain    float64
	peak, release      float64
	dry, driven, x, in dsp.Block
}

func (p *pocketVerbs) start() {
	memory := p.memory[:]
	for i := range p.stages {
		memory = p.stages[i].allocate(memory, int(roomLengths[i%roomStages]))
		p.stages[i].length = piece
	}
	p.peak = 1
}

func (p *pocketVerbs) tune(s *setting) blend {
	if size := 0.1 + 1.9*square(s.knob[1]); size != p.size {
		p.size, p.unsized = size, roomStages
	}
	p.kind, p.release, p.mix, p.gain = int(s.knob[0]), 0.00008*cube(s.knob[2]), s.knob[3], (1+s.knob[3])/2
	if p.release == 0 {
		p.peak = 1
	}
	return allWet
}

// run gives one all-pass of each chain its new length in every piece, the shortest first. So the
// others keep theirs for as long as Size moves.
func (p *pocketVerbs) run(samples []float64) {
	for ; p.unsized > 0 && len(samples) > 0; samples = samples[piece:] {
		p.unsized--
		length := roughNumber(int(roomLengths[p.unsized] * p.size))
		for i := p.unsized; i < len(p.stages); i += roomStages {
			r := &p.stages[i].ring
			r.resize(float64(length))
			r.at = 0
			clear(r.cells[:r.length+1])
		}
		p.reverberate(samples[:piece])
	}
	if len(samples) > 0 {
		p.reverberate(samples)
	}
}

// roughNumber returns the first number from n on with no factor from 3 to 70, except that n
// itself must also be odd.
func roughNumber(n int) int {
	for factor := 2; factor <= 70; factor++ {
		if n%factor == 0 {
			n, factor = n+1, 2
		}
	}
	return n
}

func (p *pocketVerbs) reverberate(samples []float64) {
	p.n = len(samples)
	for i, x := range samples {
		p.dry[i], p.driven[i] = float32(x), float32(math.Copysign(1, x)*sine(math.Abs(x)*p.gain))
	}
	switch p.kind {
	case pocketRoom:
		p.room()
	case pocketZarathustra:
		// The first chain's end feeds its start three samples later. Within a run only 2e-6 of
		// that comes round again, so a trial without it gives what is fed back.
		clear(p.stages[roomStages-1].ago(0))
		p.chain(roomStages, false)
		fallthrough
	default:
		p.chain(len(p.stages), true)
	}
	for i := range p.stages {
		out := &p.stages[i].out
		*(*[piece]float32)(out[:]) = [piece]float32(out[p.n:])
	}
	makeUp := 1 / p.gain
	for i, x := range samples {
		p.peak = dsp.Clamp(p.peak-p.release, atMost(2*math.Abs(x), 1), 1)
		samples[i] = lerp(x, droop(float64(p.x[i]))*makeUp, p.mix*p.peak)
	}
}

// diffuse gives an all-pass's output for an input, and moves it on unless this is a trial.
func (p *pocketVerbs) diffuse(d *diffuser, in *dsp.Block, keep bool) {
	d.peek(p.in[:p.n])
	gain, out := vec.Splat(golden), d.ago(0)
	for i := 0; i < p.n; i += vec.Lanes {
		delayed := vec.Load(p.in[i:])
		v := vec.Sub(vec.Load(in[i:]), vec.Mul(gain, delayed))
		vec.Store(p.in[i:], v)
		vec.Store(out[i:], vec.MulAdd(gain, v, delayed))
	}
	vec.Done()
	if keep {
		d.write(p.in[:p.n])
	}
}

var noSamples dsp.Block

// gather sets out to gain·(a + b) + c·gainC.
func (p *pocketVerbs) gather(out *dsp.Block, a, b, c []float32, gain, gainC float32) {
	g, h := vec.Splat(gain), vec.Splat(gainC)
	for i := 0; i < p.n; i += vec.Lanes {
		vec.Store(out[i:], vec.MulAdd(vec.Add(vec.Load(a[i:]), vec.Load(b[i:])), g, vec.Mul(vec.Load(c[i:]), h)))
	}
	vec.Done()
}

// chain runs the first count all-passes in series, into x.
func (p *pocketVerbs) chain(count int, keep bool) {
	const last = 2*roomStages - 1
	p.x = p.driven
	for k := range count {
		d := &p.stages[k]
		p.diffuse(d, &p.x, keep)
		newest, oldest, gain := d.ago(0), d.ago(2), float32(1.0/3)
		switch {
		case (p.kind == pocketChamber || p.kind == pocketTiled) && pocketShortcuts>>k&1 != 0:
			newest = p.stages[0].ago(0)
		case p.kind == pocketSpring && k == last:
			newest = noSamples[:]
		case p.kind == pocketSpring && k >= last-2:
			newest = p.stages[k-(last-2)].ago(0)
		case p.kind == pocketSpring && k >= roomStages:
			newest = p.stages[last-1-k].ago(0) // the first chain, backwards
		case p.kind == pocketZarathustra && k == 0:
			oldest = p.stages[roomStages-1].ago(3)
		case p.kind == pocketZarathustra && k == roomStages:
			newest = p.stages[2].ago(0)
		}
		if p.kind == pocketTiled || p.kind == pocketStretch {
			oldest, gain = noSamples[:], 0.5
		}
		if k == last && p.kind != pocketStretch {
			gain = 1
		}
		p.gather(&p.x, newest, d.ago(1), oldest, gain, gain)
	}
}

// room runs the first chain's all-passes side by side. Each feeds the next of the second chain,
// and those are added up.
func (p *pocketVerbs) room() {
	var between dsp.Block
	p.x = dsp.Block{}
	for k := range roomStages - 1 {
		first, second, in, weight := &p.stages[k], &p.stages[roomStages+k+1], &p.dry, 1.0
		switch k {
		case 0:
			in, weight = &p.driven, 1-p.mix
		case 1:
			weight = 1 - p.mix
		case roomStages - 2:
			weight = p.mix
		}
		p.diffuse(first, in, true)
		p.gather(&between, first.ago(0), first.ago(1), noSamples[:], 0.5, 0)
		p.diffuse(second, &between, true)
		p.gather(&p.x, second.ago(0), second.ago(1), p.x[:], float32(weight/(26+4*p.mix)), 1)
	}
}
