package shaper

import "github.com/surgego/surgego/dsp/vec"

var trigonometricUnits = []*Unit{
	{Type: SinPlusX, Name: "Sin+x", New: ripple{linear: 1, cycles: -1}.shaper},
	{Type: Sin2xPlusX, Name: "Sin 2x + x", New: ripple{linear: 1, cycles: 2, taper: 1}.shaper},
	{Type: Sin3xPlusX, Name: "Sin 3x + x", New: ripple{linear: 1, cycles: 3, taper: 1}.shaper},
	{Type: Sin7xPlusX, Name: "Sin 7x + x", New: ripple{linear: 1, cycles: 7, taper: 1}.shaper},
	{Type: Sin10xPlusX, Name: "Sin 10x + x", New: ripple{linear: 1, cycles: 10, taper: 1}.shaper},
	{Type: Cycle2, Name: "2 Cycle", New: ripple{cycles: 2}.shaper},
	{Type: Cycle7, Name: "7 Cycle", New: ripple{cycles: 7}.shaper},
	{Type: Cycle10, Name: "10 Cycle", New: ripple{cycles: 10}.shaper},
	{Type: Cycle2Bound, Name: "2 Cycle Bound", New: ripple{cycles: 2, taper: 1}.shaper},
	{Type: Cycle7Bound, Name: "7 Cycle Bound", New: ripple{cycles: 7, taper: 1}.shaper},
	{Type: Cycle10Bound, Name: "10 Cycle Bound", New: ripple{cycles: 10, taper: 1}.shaper},
}

// ripple is line·v + (1 − taper·|v|)·sin(cycles·πv) for v clamped to ±1.
type ripple struct {
	memoryless
	linear, taper, cycles float32
}

func (r ripple) shaper() Shaper { return &r }

func (r *ripple) Process(block, drive []vec.F, _ bool) {
	line, taper, turns := vec.Splat(r.linear), vec.Splat(-r.taper), vec.Splat(r.cycles/2)
	drive = drive[:len(block)]
	for i, x := range block {
		v := vec.Clamp(vec.Mul(x, drive[i]), minusOne, one)
		block[i] = vec.MulAdd(vec.SinTurns(vec.Mul(v, turns)), vec.MulAdd(vec.Abs(v), taper, one), vec.Mul(v, line))
	}
}
