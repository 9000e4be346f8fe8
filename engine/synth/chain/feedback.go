package chain

import (
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/patch"
)

// Inside a feedback loop every sample waits for the one before it, so the time goes to latency.
// These loops keep the signal in registers, through the units too.

// loop runs a block that has feedback.
func (p *pass) loop() {
	if p.parallel() {
		p.parallelLoop()
	} else {
		p.serialLoop()
	}
	p.end()
}

// serialLoop runs Serial 2, Serial 3 and Wide.
func (p *pass) serialLoop() {
	r, z := &p.ramps, p.fedBack
	for i := range p.u {
		x := vec.Add(p.u[i], vec.SoftClip(vec.Mul(r[feedback].next(), z)))
		if p.wet1 {
			x = p.shapeOne(0, p.filterOne(0, x), i)
		} else {
			x = vec.Lerp(x, p.shapeOne(0, p.filterOne(0, x), i), r[mix1].next())
		}
		if p.routing == patch.Serial3 {
			x = vec.Mul(x, r[gain].next())
		}
		p.u[i] = x
		if p.secondBus {
			x = vec.Add(x, p.v[i])
		}
		z = p.filterOne(1, x)
		if p.routing == patch.Serial3 {
			continue
		}
		if !p.wet2 {
			z = vec.Lerp(p.u[i], z, r[mix2].next())
		}
		z = vec.Mul(z, r[gain].next())
		p.u[i] = z
	}
	p.fedBack = z
}

// parallelLoop runs Dual 1, Dual 2, Ring and Stereo.
func (p *pass) parallelLoop() {
	r, z := &p.ramps, p.fedBack
	for i := range p.u {
		q := vec.SoftClip(vec.Mul(r[feedback].next(), z))
		a := p.filterOne(0, vec.Add(p.u[i], q))
		b := p.filterOne(1, vec.Add(p.v[i], q))
		switch p.routing {
		case patch.Dual1:
			a = p.shapeOne(0, vec.MulAdd(a, r[mix1].next(), vec.Mul(b, r[mix2].next())), i)
			z = vec.Mul(a, r[gain].next())
			p.u[i] = z
		case patch.Ring:
			a = p.shapeOne(0, ring(a, b, r[mix1].next(), r[mix2].next()), i)
			z = vec.Mul(a, r[gain].next())
			p.u[i] = z
		case patch.Dual2:
			a = p.shapeOne(0, a, i)
			level := r[gain].next()
			z = vec.MulAdd(a, vec.Mul(level, r[mix1].next()), vec.Mul(b, vec.Mul(level, r[mix2].next())))
			p.u[i] = z
		default:
			a, b = p.shapeOne(0, a, i), p.shapeOne(1, b, i)
			level := r[gain].next()
			a, b = vec.Mul(a, vec.Mul(level, r[mix1].next())), vec.Mul(b, vec.Mul(level, r[mix2].next()))
			p.u[i], p.v[i], z = a, b, vec.Add(a, b)
		}
	}
	p.fedBack = z
}

// filterOne passes a sample through filter n, if there is one.
func (p *pass) filterOne(n int, x vec.F) vec.F {
	if f := p.steppers[n]; f != nil {
		return f.Step(x)
	}
	return x
}

// shapeOne passes sample i of the block through shaper n, if there is one.
func (p *pass) shapeOne(n int, x vec.F, i int) vec.F {
	if p.shapers == nil {
		return x
	}
	if p.smooths() {
		x = vec.MulAdd(x, half, vec.Mul(p.smoothed, half))
		p.smoothed = x
	}
	return p.shapers[n].Step(x, p.drive[i], i == 0)
}

var half = vec.Splat(0.5)
