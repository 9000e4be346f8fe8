package airwindows

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

// track is a loop of memory like a ring, but a change of length moves its start. Its owner gives
// it the cells.
type track struct {
	cells     []float32
	start, at int // the loop is cells[start:], and at is written next
}

// resize sets the delay, and reports whether that has left the head outside, to join at the start.
func (t *track) resize(length float64) (outside bool) {
	t.start = len(t.cells) - 1 - int(length)
	if t.at >= t.start {
		return false
	}
	t.at = t.start - 1
	return true
}

func (t *track) next() int {
	if t.at == len(t.cells)-1 {
		return t.start
	}
	return t.at + 1
}

// step delays one sample.
func (t *track) step(x float64) float64 {
	t.cells[t.at], t.at = float32(x), t.next()
	return float64(t.cells[t.at])
}

// allpass is Schroeder's, around the track.
func (t *track) allpass(x, gain float64) float64 {
	x -= gain * float64(t.cells[t.next()])
	return gain*x + t.step(x)
}

// trackWindow is the cells under a block and its taps.
type trackWindow [dsp.BlockSize + 3]float32

// window returns the cells from the head on. Where they wrap, they are copied to spare.
func (t *track) window(spare *trackWindow) *trackWindow {
	if ahead := t.cells[t.at:]; len(ahead) >= len(spare) {
		return (*trackWindow)(ahead)
	}
	n := copy(spare[:], t.cells[t.at:])
	copy(spare[n:], t.cells[t.start:])
	return spare
}

// write takes a step for each sample of a run.
func (t *track) write(run []float32) {
	n := copy(t.cells[t.at:], run)
	t.at += n
	if t.at == len(t.cells) {
		t.at = t.start + copy(t.cells[t.start:], run[n:])
	}
}

// comb is a delay with feedback through three neighbouring taps. The share of the outer two sways
// from one to the other and back, which detunes it.
//
// Each tap is a head of its own in the original. A shorter loop that leaves them outside puts all
// three at its start, and they never part again: the comb then loses no treble.
type comb struct {
	track
	memory     [3400]float32
	spacing    int // of the taps: 1, or 0 once they have met
	sway, pace float32
	returned   dsp.Block
}

// readOutput adds n samples of output to sum, and keeps what is to be fed back. With w[0] under the
// write head, the spacing s and the sway t:
//
//	output = (t·w[1+2s] + (1−t)·w[1])·(7 + |w[1+s]|)/8,   returned = t·w[2s] + w[s] + (1−t)·w[0]
func (c *comb) readOutput(sum *dsp.Block, n int, spare *trackWindow) {
	w := c.window(spare)
	oldest, middle, newest := w[:], w[c.spacing:], w[2*c.spacing:]
	for i := 0; i < n; i += vec.Lanes {
		t := vec.MulAdd(vec.Iota(), vec.Splat(c.pace), vec.Splat(c.sway+c.pace*float32(i+1)))
		lean := vec.MulAdd(vec.Abs(vec.Load(middle[i+1:])), vec.Splat(0.125), vec.Splat(0.875))
		heard := vec.Lerp(vec.Load(oldest[i+1:]), vec.Load(newest[i+1:]), t)
		vec.Store(sum[i:], vec.MulAdd(heard, lean, vec.Load(sum[i:])))
		outer := vec.Lerp(vec.Load(oldest[i:]), vec.Load(newest[i:]), t)
		vec.Store(c.returned[i:], vec.Add(outer, vec.Load(middle[i:])))
	}
	vec.Done()
	c.sway += c.pace * float32(n)
	if c.sway > 1 || c.sway < 0 {
		c.sway, c.pace = dsp.Clamp(c.sway, 0, 1), -c.pace
	}
}

func (c *comb) feed(in, feedback *dsp.Block, n int) {
	for i := 0; i < n; i += vec.Lanes {
		vec.Store(c.returned[i:], vec.MulAdd(vec.Load(c.returned[i:]), vec.Load(feedback[i:]), vec.Load(in[i:])))
	}
	vec.Done()
	c.write(c.returned[:n])
}

// The cells that the longest setting needs.
const predelayCells, diffuserCells = 3700, 1100

// spaceSide is one side of Nonlinear Space, apart from its combs.
type spaceSide struct {
	predelay, diffuser track // the left side's all-pass works on mid, the right side's on side
	memory             [predelayCells + diffuserCells]float32
	lowCut, lastTreble pole
	treble             [2][5]pole
	coupled            float64 // what goes to the other side
}

// tone shapes the sum of a side's combs.
func (s *spaceSide) tone(x float64, parity int, bass, treble float64) float64 {
	x = s.lowCut.high(x/8, bass)
	x *= 0.875 + 0.125*math.Abs(x)
	for k := range s.treble[parity] {
		x = s.treble[parity][k].low(x, treble)
	}
	return lerp(s.lastTreble.low(x, treble), x, treble)
}

// nonlinearSpace is 13 combs a side. Their feedback, 0.4…0.5, follows Liveness and, by Nonlinear,
// the level of the last piece; what it lacks of 0.5 couples the sides. Sample Rate only scales the lengths.
type nonlinearSpace struct {
	combs                                          [roomStages]comb
	sides                                          [2]spaceSide
	liveness, nonlinear, treble, bass, recentLevel float64
}

var spaceScales = [...]float64{16 / 44.1, 32 / 44.1, 1, 48 / 44.1, 64 / 44.1, 2, 96 / 44.1}

func (p *nonlinearSpace) start() {
	for k := range p.combs {
		c := &p.combs[k]
		c.track = track{cells: c.memory[:], at: len(c.memory) - 4}
		c.spacing, c.pace = 1, float32(0.145/roomLengths[k])
	}
	for c := range p.sides {
		s := &p.sides[c]
		s.predelay = track{cells: s.memory[:predelayCells], at: predelayCells - 2}
		s.diffuser = track{cells: s.memory[predelayCells:], at: diffuserCells - 2}
	}
}

func (p *nonlinearSpace) tune(s *setting) blend {
	scale := spaceScales[int(s.knob[0]*6.999)]
	for k := range p.combs {
		if c := &p.combs[k]; c.resize(roomLengths[k] * 0.203 * scale) {
			c.spacing = 0
		}
	}
	for c, length := range [2]float64{2346, 1332} {
		p.sides[c].predelay.resize(roomLengths[0] * 0.222 * scale)
		p.sides[c].diffuser.resize(length * 0.203 * scale)
	}
	p.liveness, p.nonlinear = 0.45+0.05*square(s.knob[1]), cube(signed(s.knob[4]))/1000
	p.treble = atMost((1-square(1-s.knob[2]))*(1+1/scale)/2, 1.1)
	p.bass = 0.001 + 0.09*(1-square(s.knob[3]))/scale
	return mixed(s.knob[5], 1)
}

func (p *nonlinearSpace) run(left, right []float64) {
	var sums, in dsp.Stereo
	var feedback dsp.Block
	var spare trackWindow
	for k := range p.combs {
		p.combs[k].readOutput(&sums[k%2], len(left), &spare)
	}
	l, r, gain := &p.sides[0], &p.sides[1], 0.0
	for i := range left {
		if i%piece == 0 {
			gain, p.recentLevel = dsp.Clamp(p.liveness+p.nonlinear*p.recentLevel, 0.4, 0.5), 0
		}
		x, y := l.predelay.step(left[i])+clip(r.coupled, 1), r.predelay.step(right[i])+clip(l.coupled, 1)
		mid, side := l.diffuser.allpass(x+y, golden), r.diffuser.allpass(x-y, golden)
		in[0][i], in[1][i], feedback[i] = float32(golden*x+(mid+side)/2), float32(golden*y+(mid-side)/2), float32(gain)
		left[i], right[i] = l.tone(float64(sums[0][i]), i&1, p.bass, p.treble), r.tone(float64(sums[1][i]), i&1, p.bass, p.treble)
		l.coupled, r.coupled = left[i]*(0.5-gain), right[i]*(0.5-gain)
		p.recentLevel += math.Abs(l.coupled) + math.Abs(r.coupled) +
			float64(dsp.Abs(l.diffuser.cells[l.diffuser.at])+dsp.Abs(r.diffuser.cells[r.diffuser.at]))
	}
	for k := range p.combs {
		p.combs[k].feed(&in[k%2], &feedback, len(left))
	}
}
