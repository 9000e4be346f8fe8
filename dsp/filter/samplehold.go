package filter

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/vec"
)

var sampleHoldUnit = declare(SampleHold, "FX Sample & Hold", nil, func(int) Filter { return new(sampleHold) })

// sampleHold samples at the cutoff frequency: held ← vec.SoftClip(x − resonance·held).
type sampleHold struct {
	designCache
	turns, feedback coefficient
	phase, held     vec.F // a sample is due when the phase passes 0
}

func (h *sampleHold) Reset(lane int) { h.restart(lane, &h.phase, &h.held) }

func (h *sampleHold) Design(ctx *dsp.Context, s *Settings) {
	if h.changed(ctx, s) {
		h.turns.design, h.feedback.design = cutoffTurns(ctx, s.Cutoff), vec.Neg(s.Resonance)
	}
	h.glide(&h.turns, &h.feedback)
}

func (h *sampleHold) Process(block []vec.F) {
	phase, held := h.phase, h.held
	for i, x := range block {
		phase = vec.Add(phase, h.turns.next())
		due := vec.Less(zero, phase)
		held = vec.Select(due, vec.SoftClip(vec.MulAdd(h.feedback.next(), held, x)), held)
		phase = vec.Select(due, vec.Sub(phase, one), phase)
		block[i] = held
	}
	h.phase, h.held = phase, held
}
