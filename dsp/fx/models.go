package fx

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/shaper"
	"github.com/surgego/surgego/dsp/vec"
)

// stereoShaper runs a voice waveshaper on one or two channels: with lanes across time if the
// shaper has no memory, and otherwise with a lane for each channel.
type stereoShaper struct {
	// shapers holds one for both channels, and a second for the right if there is only one lane.
	shapers    [2]shaper.Shaper
	memoryless bool
}

// shaperRoom is working memory for stereoShapers.
type shaperRoom struct{ block, drive [dsp.BlockSize]vec.F }

func newStereoShaper(unit *shaper.Unit) stereoShaper {
	s := stereoShaper{shapers: [2]shaper.Shaper{unit.New()}}
	s.shapers[1], s.memoryless = s.shapers[0], shaper.Memoryless(s.shapers[0])
	if vec.Lanes == 1 {
		s.shapers[1] = unit.New()
	}
	return s
}

func (s *stereoShaper) reset() {
	for lane := range vec.Lanes {
		s.shapers[0].Reset(lane)
		s.shapers[1].Reset(lane)
	}
}

// process shapes samples in place. right may be empty. The slices must not be on the stack.
func (s *stereoShaper) process(room *shaperRoom, left, right, drive []float32) {
	if vec.Lanes == 1 || s.memoryless && len(left)%vec.Lanes == 0 {
		s.shapers[0].Process(vec.Vectors(left), vec.Vectors(drive), false)
		s.shapers[1].Process(vec.Vectors(right), vec.Vectors(drive), false)
		vec.Done()
		return
	}
	if len(right) == 0 {
		right = left
	}
	for len(left) > 0 {
		n := min(len(left), len(room.block))
		isLeft := vec.Less(vec.Iota(), vec.Splat(1))
		for k := range n {
			room.block[k], room.drive[k] = vec.Select(isLeft, vec.Splat(left[k]), vec.Splat(right[k])), vec.Splat(drive[k])
		}
		s.shapers[0].Process(room.block[:n], room.drive[:n], false)
		vec.Done()
		for k := range n {
			y := vec.View(&room.block[k])
			right[k], left[k] = y[1%vec.Lanes], y[0]
		}
		left, right, drive = left[n:], right[n:], drive[n:]
	}
}

// models are the saturations of Distortion and Rotary Speaker: three curves, then five shapers.
type models struct {
	curves  [3]*curve
	shapers [len(modelShapers)]stereoShaper
	room    shaperRoom
}

var modelShapers = [...]shaper.Type{shaper.Sine, shaper.Digital, shaper.OJD, shaper.FullWave, shaper.FuzzSoftClip}

func modelControl() param.Spec {
	return param.List("Model", 0, "Soft", "Hard", "Asymmetric", "Sine", "Digital", "OJD", "Full Wave", "Fuzz Soft Clip")
}

func newModels() *models {
	m := &models{curves: [3]*curve{softCurve(), hardCurve(), asymmetricCurve()}}
	for i, t := range modelShapers {
		m.shapers[i] = newStereoShaper(shaper.Lookup(t))
	}
	return m
}

func (m *models) reset() {
	for i := range m.shapers {
		m.shapers[i].reset()
	}
}

// pick returns a model's curve or its shaper; the other is nil.
func (m *models) pick(model int) (*curve, *stereoShaper) {
	if model &= 7; model < len(m.curves) {
		return m.curves[model], nil
	}
	return nil, &m.shapers[model-len(m.curves)]
}
