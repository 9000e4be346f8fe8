package shaper

import "github.com/surgego/surgego/dsp/vec"

var effectUnits = []*Unit{
	{Type: Sine, Name: "Sine", New: zeroValue[sine]},
	{Type: Digital, Name: "Digital", New: zeroValue[digital]},
}

// sine is one cycle of sin(πu/2). Beyond u = ±2 it ripples near zero.
type sine struct{ memoryless }

var entriesPerUnit, turnsPerEntry = vec.Splat(256), vec.Splat(1.0 / 1024)

func (s *sine) Process(block, drive []vec.F, _ bool) {
	drive = drive[:len(block)]
	for i, x := range block {
		block[i] = s.Step(x, drive[i], false)
	}
}

func (*sine) Step(x, drive vec.F, _ bool) vec.F {
	entry, offset := tablePosition(vec.Mul(x, vec.Mul(drive, entriesPerUnit)))
	return vec.SinHalfTurn(vec.Mul(vec.Add(entry, offset), turnsPerEntry))
}

// digital rounds to the middles of steps drive/16 high, without amplifying.
type digital struct{ memoryless }

func (*digital) Process(block, drive []vec.F, _ bool) {
	half, sixteenth, finest := vec.Splat(0.5), vec.Splat(1.0/16), vec.Splat(1e-12)
	drive = drive[:len(block)]
	for i, x := range block {
		step := vec.Max(vec.Mul(drive[i], sixteenth), finest)
		block[i] = vec.Mul(step, vec.Sub(vec.Round(vec.Add(vec.Div(x, step), half)), half))
	}
}
