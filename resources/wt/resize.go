package wt

import (
	"errors"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/surgego/surgego/dsp/wavetable"
)

// Resized returns the wavetable with frames of another size, which have the same harmonics as far as
// those fit. It has no script, since that makes the size that it states.
func (w *Wavetable) Resized(frameSize int) (*Wavetable, error) {
	from := w.Table.FrameSize()
	switch {
	case frameSize == from:
		return w, nil
	case !validSize(frameSize):
		return nil, errors.New("a frame size is a power of two")
	case w.Table.Flags()&wavetable.OneShot != 0:
		return nil, errors.New("a one-shot has no cycles that could be resized")
	}
	analysis, synthesis := fourier.NewFFT(from), fourier.NewFFT(frameSize)
	cycle, samples := make([]float64, from), make([]float32, 0, w.Table.Frames()*frameSize)
	for frame := range w.Table.Frames() {
		for i, x := range w.Table.Frame(frame) {
			cycle[i] = float64(x) / float64(from) // neither transform divides
		}
		spectrum := make([]complex128, frameSize/2+1)
		copy(spectrum, analysis.Coefficients(nil, cycle)[:min(from, frameSize)/2]) // up to the lower Nyquist frequency, without it
		for _, x := range synthesis.Sequence(nil, spectrum) {
			samples = append(samples, float32(x))
		}
	}
	table, err := wavetable.New(frameSize, samples, 0)
	return &Wavetable{Name: w.Name, Table: table}, err
}
