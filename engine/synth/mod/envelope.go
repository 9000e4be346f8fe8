package mod

import (
	"math"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
)

// The ends of the range of every stage time, in log₂ seconds.
const (
	shortestStage = -8
	longestStage  = 5
)

type envelopeStage uint8

const (
	idle  envelopeStage = iota
	ended               // silent for one block, so that the voice's gain ramp reaches zero
	fading
	releasing
	attacking
	decaying // until note-off: the level follows a moving sustain at the decay rate
)

// Envelope is an ADSR envelope, digital or analog. Its controls are indexed by
// patch.EnvelopeParam. The zero value is idle.
type Envelope struct {
	level float32
	stage envelopeStage

	// Digital: the place along the stage's curve, and the level at note-off.
	position, releasedAt float32

	// Analog: a capacitor's voltage now and a block ago, and whether it has passed its peak.
	falling             bool
	volts, earlierVolts float32
}

// Start begins the attack from a level, normally 0.
func (e *Envelope) Start(c *param.Controls, level float32) {
	level = dsp.Clamp(level, 0, supplyVolts)
	*e = Envelope{stage: attacking, level: level, position: level, volts: level, earlierVolts: level}
	switch c.Int(int(patch.AttackShape)) {
	case 0:
		e.position = level * level
	case 2:
		e.position = dsp.Sqrt(level)
	}
	if c.V[patch.Attack] < shortestStage+0.01 {
		e.stage, e.level, e.position = decaying, 1, 1
	}
}

// Release begins the release.
func (e *Envelope) Release() { e.letGo(releasing) }

// FadeOut begins the fast release of a stolen voice: 11 ms, or one block if analog.
func (e *Envelope) FadeOut() { e.letGo(fading) }

func (e *Envelope) letGo(stage envelopeStage) {
	if e.stage > ended {
		e.stage, e.position, e.releasedAt = stage, 1, e.level
	}
}

// ChangeMode lets the envelope go on from its level, after it has been made analog or digital.
func (e *Envelope) ChangeMode(analog bool) {
	switch {
	case analog:
		e.volts, e.earlierVolts, e.falling = e.level, e.level, e.stage != attacking
	case e.Released():
		e.position, e.releasedAt = 1, e.level
	default:
		e.position = min(e.level, 1)
		if e.falling {
			e.stage = decaying
		}
	}
}

// Level returns the output: 0…1, though an analog attack overshoots, to 1.5 at most.
func (e *Envelope) Level() float32 { return e.level }

// Released reports whether the envelope is in a release or past it.
func (e *Envelope) Released() bool { return e.stage < attacking }

// PastAttack reports whether the level can rise no more, unless the sustain level does.
func (e *Envelope) PastAttack() bool { return e.stage != attacking }

// Idle reports whether the envelope has ended.
func (e *Envelope) Idle() bool { return e.stage == idle }

// Step advances by one block.
func (e *Envelope) Step(ctx *dsp.Context, c *param.Controls) {
	switch {
	case e.stage <= ended:
		e.stage = idle
	case c.Stored[patch.EnvelopeMode].Bool():
		e.stepAnalog(ctx, c)
	default:
		e.stepDigital(ctx, c)
	}
}

// stageStep returns the share of a stage that one block covers.
func stageStep[P patch.EnvelopeParam | patch.LFOParam](ctx *dsp.Context, c *param.Controls, time P) float32 {
	return ctx.BlockStep(c.V[time]) * ctx.Sync(c.Synced(int(time)))
}

func frozenInRelease(c *param.Controls) bool { return c.Deform(int(patch.Release)) != 0 }

func (e *Envelope) stepDigital(ctx *dsp.Context, c *param.Controls) {
	p, level := e.position, e.level
	switch e.stage {
	case attacking:
		p += stageStep(ctx, c, patch.Attack)
		if p >= 1 {
			p, e.stage = 1, decaying
		}
		level = p
		switch c.Int(int(patch.AttackShape)) {
		case 0:
			level = dsp.Sqrt(p)
		case 2:
			level = p * p
		}
	case decaying:
		p = decayed(ctx, c, p)
		level = p
	default:
		if e.stage == fading {
			p -= ctx.BlockStep(-6.5)
		} else {
			p -= stageStep(ctx, c, patch.Release)
		}
		if !(p >= 0) {
			level, e.stage = 0, ended
		} else if !frozenInRelease(c) {
			level = e.releasedAt * p
			for range min(c.Int(int(patch.ReleaseShape)), 2) {
				level *= p
			}
		}
	}
	e.position, e.level = p, dsp.Clamp(level, 0, 1)
}

// decayed moves p towards the sustain level by at most one step r of p, √p or ∛p.
func decayed(ctx *dsp.Context, c *param.Controls, p float32) float32 {
	sustain, shape := c.V[patch.Sustain], c.Int(int(patch.DecayShape))
	if p == sustain && (shape != 1 || p == 1) {
		return p
	}
	r := stageStep(ctx, c, patch.Decay)
	switch shape {
	case 1:
		middle, reach := p+r*r, 2*r*dsp.Sqrt(dsp.Clamp(p, 0, math.MaxFloat32))
		lo := middle - reach
		// (√p − r)² rises again once r passes √p, which would bounce off a low sustain.
		if sustain < 1e-3 && p < 1e-4 || sustain == 0 && c.V[patch.Decay] < -7 {
			lo = 0
		}
		if r > 1 && lo > sustain {
			lo = sustain
		}
		return dsp.Clamp(sustain, lo, middle+reach)
	case 2:
		if p < 0 {
			return sustain
		}
		root := float32(math.Cbrt(float64(p)))
		middle, reach := p+3*root*r*r, r*(3*root*root+r*r)
		return dsp.Clamp(sustain, middle-reach, middle+reach)
	}
	return dsp.Clamp(sustain, p-r, p+r)
}

// supplyVolts is what the analog attack charges towards. It turns at 1.
const supplyVolts = 1.5

// charge returns the share of the way that the capacitor goes in a block: four time constants
// make the stage's time. Tempo sync scales the logarithm of that time, as in Surge.
func charge(ctx *dsp.Context, c *param.Controls, time patch.EnvelopeParam) float32 {
	return dsp.Clamp(4*dsp.BlockSize/ctx.RateHz*dsp.Exp2(-c.V[time]*ctx.Sync(c.Synced(int(time)))), 0, 1)
}

func (e *Envelope) stepAnalog(ctx *dsp.Context, c *param.Controls) {
	v := e.volts
	e.falling = e.falling || e.earlierVolts > 1
	e.earlierVolts = v
	switch {
	case e.Released():
		v -= charge(ctx, c, patch.Release) * v
		if v < 1e-6 || e.stage == fading {
			*e = Envelope{}
			return
		}
	case e.falling:
		sustain := dsp.Clamp(c.V[patch.Sustain], 0, 1)
		v += charge(ctx, c, patch.Decay) * (sustain*sustain - v)
	default:
		v += charge(ctx, c, patch.Attack) * (supplyVolts - v)
	}
	e.volts = v
	if !e.Released() || !frozenInRelease(c) {
		e.level = v
	}
}
