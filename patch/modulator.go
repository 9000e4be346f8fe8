package patch

// LFOData is what an LFO holds besides its parameters.
type LFOData struct {
	Steps   Steps
	MSEG    MSEG
	Formula string // Lua
	// ScaleExtraOutputs makes the amplitude scale the raw and envelope outputs too.
	ScaleExtraOutputs bool
	Labels            [MaxOutputs]string
}

// StepCount is the length of a step sequence.
const StepCount = 16

// Steps is a step sequence.
type Steps struct {
	Values             [StepCount]float32
	LoopStart, LoopEnd int
	// Triggers has bit j to retrigger both envelopes at step j, bit 16+j for the filter
	// envelope, and bit 32+j for the amp envelope.
	Triggers uint64
	Shuffle  float32 // kept for files; it has no effect
}

// MaxSegments is the most segments that an MSEG has.
const MaxSegments = 256

// LoopMode says how an MSEG repeats.
type LoopMode int

// The loop modes.
const (
	LoopOff LoopMode = 1 + iota
	LoopOn
	LoopGated
)

// MSEG is a curve of many segments. One unit of its time is one cycle of the LFO.
type MSEG struct {
	Segments           []Segment
	LockedEnds         bool // the last segment ends where the first begins
	Cyclic             bool // LFO edit mode: the whole lasts one unit
	Loop               LoopMode
	LoopStart, LoopEnd int // segments; −1 for the first and the last
	View               MSEGView
}

// MSEGView is the state of the MSEG editor that a patch keeps.
type MSEGView struct {
	HSnapDefault, VSnapDefault float32
	HSnap, VSnap               float32 // 0 for none
	AxisStart, AxisWidth       float32 // −1 for the whole
}

// Curve is a segment's shape.
type Curve int

// The curves.
const (
	CurveLinear Curve = 1 + iota
	CurveBezier
	CurveS
	CurveSine
	CurveStairs
	CurveBrownian
	CurveSquare
	CurveTriangle
	CurveHold
	CurveSaw
	_
	CurveBump
	CurveSmoothStairs
)

// Known reports whether this version can play a curve. Any other plays as a hold.
func (c Curve) Known() bool {
	return c >= CurveLinear && c <= CurveSaw || c == CurveBump || c == CurveSmoothStairs
}

// Segment is one piece of an MSEG.
type Segment struct {
	Curve    Curve
	Duration float32
	Start    float32
	End      float32 // counts for the last segment only: the others end at the next one's Start
	// The control point: its share of the duration, and its value.
	ControlTime, ControlValue     float32
	UseDeform, InvertDeform       bool
	RetriggerFilter, RetriggerAmp bool
}

// DefaultFormula is the script of a new formula modulator: a rising ramp.
const DefaultFormula = `-- init runs when a note starts, and process once a block.
function init(state)
    return state
end

function process(state)
    state.output = 2 * state.phase - 1
    return state
end
`

// NewLFOData returns the data of LFO n (0…11) in a new patch. A voice LFO's MSEG is an envelope
// that sustains on its third segment; a scene LFO's is a triangle.
func NewLFOData(n int) LFOData {
	m := MSEG{Loop: LoopGated, LoopStart: 2, LoopEnd: 2, View: MSEGView{HSnapDefault: 0.125, VSnapDefault: 0.25, AxisStart: -1, AxisWidth: -1}}
	if n < VoiceLFOs {
		m.Segments = []Segment{
			{Duration: 1, Start: 0, End: 1, ControlTime: 0.5, ControlValue: 0.8},
			{Duration: 1, Start: 1, End: 0.5, ControlTime: 0.5, ControlValue: 0.8},
			{Duration: 1, Start: 0.5, End: 0.5, ControlTime: 0.8, ControlValue: 0.5},
			{Duration: 1, Start: 0.5, End: 0, ControlTime: 0.8, ControlValue: 0.5},
		}
	} else {
		m.Cyclic, m.Loop, m.LoopStart, m.LoopEnd = true, LoopOn, 0, 3
		corners := [5]float32{0, 1, 0, -1, 0}
		for i := range 4 {
			m.Segments = append(m.Segments, Segment{Duration: 0.25, Start: corners[i], End: corners[i+1], ControlTime: 0.5, InvertDeform: i%2 == 1})
		}
	}
	for i := range m.Segments {
		m.Segments[i].Curve, m.Segments[i].UseDeform = CurveLinear, true
	}
	return LFOData{Steps: Steps{LoopEnd: StepCount - 1}, MSEG: m, Formula: DefaultFormula}
}
