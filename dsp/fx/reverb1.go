package fx

import (
	"math"
	"slices"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/block"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/vec"
)

const (
	reverb1PreDelay = iota
	reverb1Shape
	reverb1Size
	reverb1Decay
	reverb1Damping
	reverb1LowCut
	reverb1PeakFrequency
	reverb1PeakGain
	reverb1HighCut
	reverb1Mix
	reverb1Width
)

var reverb1Unit = Unit{
	Type: Reverb1, Name: "Reverb 1", Short: "RV1", Folder: "Reverb 1", Group: "Time & Space", Passive: true,
	Controls: controls(
		group("Pre-Delay", param.Time("Pre-Delay", -4).Fixed()),
		group("Reverb", param.List("Room Shape", 0, "Type 1", "Type 2", "Type 3", "Type 4"), param.Percent("Size", 0.5).Fixed(),
			param.Number("Decay Time", -4, 6, 1, param.AsTime), param.Percent("HF Damping", 0.2)),
		group("EQ", param.Frequency("Low Cut", -24).Offering(param.Deactivated), param.Frequency("Peak Freq", 0),
			gainControl("Peak Gain", 48), highCutControl(70)),
		group("Output", mixControl(0.5), widthControl())),
	Order: []int{reverb1PreDelay, reverb1Shape, reverb1Size, reverb1Decay, reverb1Damping, reverb1LowCut,
		reverb1PeakFrequency, reverb1PeakGain, reverb1HighCut, reverb1Width, reverb1Mix},
	New: func(Setup) Effect {
		r := &reverb1{preDelay: block.NewLine(2 * reverb1Samples)}
		block.MakeLines(r.lines[:], reverb1Samples, nil)
		r.Reset()
		return r
	},
}

const (
	reverb1Lines   = 16
	reverb1Samples = 32768
)

// roomShapes holds the lines' lengths at Size 50 %, in 256ths of a sample at any rate.
var roomShapes = [4][reverb1Lines]float32{
	{1339934, 962710, 1004427, 1103966, 1198575, 1743348, 1033425, 933313, 949407, 1402754, 1379894, 1225304, 1135598, 1402107, 956152, 1137737},
	{1265607, 844703, 856159, 1406425, 786608, 1163557, 1091206, 1129434, 1270379, 896997, 1415393, 782808, 868582, 1234463, 1000336, 968299},
	{1293101, 1334867, 1178781, 1850949, 1663760, 1982922, 1211021, 1824481, 1520266, 1351822, 1102711, 1513696, 1057618, 1671799, 1406360, 1170468},
	{1833435, 2462309, 2711583, 2219764, 1664194, 2109157, 1626137, 1434473, 2271242, 1621375, 1831218, 2640903, 1577737, 1871624, 2439164, 1427343},
}

// reverb1Pans spreads the lines from left to right at constant power.
var reverb1Pans = func() (pans [reverb1Lines][2]float32) {
	for t := range pans {
		x := 0.495 * (2*float32(t)/(reverb1Lines-1) - 1)
		pans[t] = [2]float32{dsp.Sqrt(0.5 - x), dsp.Sqrt(0.5 + x)}
	}
	return pans
}()

// reverb1 is a feedback delay network of sixteen lines w and a Householder matrix. For a line
// of D samples, with x the pre-delayed mono input and d the damping:
//
//	o ← d·o + (1−d)·w[n−D−1]
//	w[n] = g·(o − Σo/8 + x),   g = 0.001^(D/(rate·decay time))
//
// The wet signal is the panned sum of the o, through a low cut, a peak and a high cut.
type reverb1 struct {
	lines             [reverb1Lines]block.Line
	preDelay          block.Line
	lengths           [reverb1Lines]float32 // in samples, with their fraction
	gains, damped     [reverb1Lines]float32
	damping           block.OnePole
	low, peak, high   block.Band
	out               wetOutput
	size, decay       float32
	shape, blocks     int
	tail              int
	shorterThanABlock bool
	outputs           [reverb1Lines]dsp.Block
}

func (r *reverb1) Tail() int { return r.tail }

func (r *reverb1) Reset() {
	block.ClearLines(r.lines[:])
	*r = reverb1{lines: r.lines, preDelay: r.preDelay.Cleared(), shape: -1, out: wetOutput{unityRamp, unityRamp}}
}

func (r *reverb1) readControls(in *Input) {
	shape, size := in.Int(reverb1Shape)&3, in.clamped(reverb1Size, 0, 1)
	slow := r.blocks%32 == 0
	r.blocks++
	resize := shape != r.shape || slow && dsp.Abs(size-r.size) > 0.001
	if shape != r.shape && r.shape >= 0 {
		block.ClearLines(r.lines[:])
	}
	if resize {
		r.shape, r.size = shape, size
		for t, length := range roomShapes[shape] {
			r.lengths[t] = dsp.Floor(2*size*length) / 256
		}
		r.shorterThanABlock = slices.Min(r.lengths[:]) < dsp.BlockSize
	}
	if decay := in.clamped(reverb1Decay, -12, 12); resize || dsp.Abs(decay-r.decay) > 0.001 {
		r.decay = decay
		samples := in.RateHz * dsp.Exp2(decay)
		for t, length := range r.lengths {
			r.gains[t] = dsp.Exp2(-3 * math.Ln10 / math.Ln2 * length / samples)
		}
		r.tail = int((slices.Max(r.lengths[:]) + 2*samples) / dsp.BlockSize)
	}
	if slow {
		r.low.Tune(dsp.Highpass, in.V[reverb1LowCut], 0.5, in.RateHz)
		r.peak.TunePeak(in.V[reverb1PeakFrequency], 2, in.V[reverb1PeakGain], in.RateHz)
		r.high.Tune(dsp.OpenLowpass, in.V[reverb1HighCut], 0.5, in.RateHz)
	}
	r.damping.SetPole(in.clamped(reverb1Damping, 0.01, 0.99))
	r.out.glide(in.gain(reverb1Width), in.V[reverb1Mix])
}

func (r *reverb1) Process(in *Input, audio *dsp.Stereo) {
	r.readControls(in)
	// As in Surge, a synced pre-delay grows with the tempo, and a long one wraps around.
	preDelay := int(in.RateHz*dsp.Exp2(in.clamped(reverb1PreDelay, -8, 5))*in.tempoRatio(reverb1PreDelay)) & (reverb1Samples - 1)
	block.AddChannels(r.preDelay.Head(), audio, 0.5)
	r.preDelay.Commit()
	r.preDelay.Prefetch(preDelay + dsp.BlockSize)
	x := r.preDelay.Block(preDelay + 1 + dsp.BlockSize)

	var wet dsp.Stereo
	if r.shorterThanABlock {
		r.runLinesBySample(&wet, x)
	} else {
		r.runLinesByBlock(&wet, x)
	}
	if in.Active(reverb1LowCut) {
		r.low.Filter(&wet)
	}
	r.peak.Filter(&wet)
	if in.Active(reverb1HighCut) {
		r.high.Filter(&wet)
	}
	r.out.apply(audio, &wet)
}

// runLinesByBlock is runLinesBySample with lanes across time.
func (r *reverb1) runLinesByBlock(wet *dsp.Stereo, x *dsp.Block) {
	for t := range r.lines {
		age := int(r.lengths[t]) + 1
		r.lines[t].Prefetch(age)
		r.damping.Process(&r.outputs[t], r.lines[t].Block(age), &r.damped[t])
	}
	var common block.AsVectors
	for i := range common {
		var sum, left, right vec.F
		for t := range r.outputs {
			o, pan := block.Vectors(&r.outputs[t])[i], &reverb1Pans[t]
			sum, left, right = vec.Add(sum, o), vec.MulAdd(o, vec.Splat(pan[0]), left), vec.MulAdd(o, vec.Splat(pan[1]), right)
		}
		common[i], block.Vectors(&wet[0])[i], block.Vectors(&wet[1])[i] = vec.MulAdd(sum, vec.Splat(-1.0/8), block.Vectors(x)[i]), left, right
	}
	for t := range r.lines {
		head, gain := block.Vectors(r.lines[t].Head()), vec.Splat(r.gains[t])
		for i, o := range block.Vectors(&r.outputs[t]) {
			head[i] = vec.Mul(vec.Add(o, common[i]), gain)
		}
		r.lines[t].Commit()
	}
	vec.Done()
}

func (r *reverb1) runLinesBySample(wet *dsp.Stereo, x *dsp.Block) {
	for k := range x {
		var sum, left, right float32
		for t := range r.lines {
			o := dsp.Lerp(r.lines[t].At(int(r.lengths[t])+1), r.damped[t], r.damping.Pole())
			r.damped[t], sum, left, right = o, sum+o, left+o*reverb1Pans[t][0], right+o*reverb1Pans[t][1]
		}
		wet[0][k], wet[1][k] = left, right
		for t := range r.lines {
			r.lines[t].Push(r.gains[t] * (r.damped[t] - sum/8 + x[k]))
		}
	}
}
