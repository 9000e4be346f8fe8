package edit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/patch"
)

// envelope returns curved lines through 0, 1, 0.5, 0.5 and 0, a cycle apart, that loop on the third.
func envelope() *patch.MSEG {
	m := patch.NewLFOData(0).MSEG
	return &m
}

func near(a, b float32) bool { return math.Abs(float64(a-b)) < 2e-3 }

// plays checks a curve against a function, as the engine plays it, between its nodes.
func plays(t *testing.T, m *patch.MSEG, want func(t float64) float32) {
	t.Helper()
	curve := mod.MSEGCurve(m, 0)
	for i := range 97 {
		at := (float64(i) + 0.37) / 97 * float64(Length(m))
		if got := curve(at); !near(got, want(at)) {
			t.Fatalf("at %.3f the curve is %.4f, want %.4f", at, got, want(at))
		}
	}
}

func TestSplittingKeepsTheShapeAndTheLoop(t *testing.T) {
	m := envelope()
	before := mod.MSEGCurve(m, 0)
	for _, at := range []float32{0.3, 1.5, 2.5, 3.9, 0.1} {
		if node := Split(m, at); !near(Time(m, node), at) {
			t.Errorf("the node for %g is at %g", at, Time(m, node))
		}
	}
	plays(t, m, before)
	if first, last := Loop(m); !near(Time(m, first), 2) || !near(Time(m, last+1), 3) {
		t.Errorf("the loop runs from %g to %g", Time(m, first), Time(m, last+1))
	}
}

func TestRemovingKeepsTheOtherNodesAndTheLoop(t *testing.T) {
	m := envelope()
	Remove(m, 1)
	if first, last := Loop(m); first != 1 || last != 1 || Time(m, 1) != 2 || Length(m) != 4 {
		t.Errorf("the curve is %+v", m)
	}
	for range 5 {
		Remove(m, len(m.Segments))
	}
	if len(m.Segments) != 1 || Value(m, 1) != 0.5 {
		t.Errorf("what is left is %+v", m.Segments)
	}
}

func TestFlipsMirrorTheCurve(t *testing.T) {
	for _, curve := range []patch.Curve{
		patch.CurveLinear, patch.CurveBezier, patch.CurveS, patch.CurveBump, patch.CurveSine, patch.CurveTriangle, patch.CurveHold,
	} {
		m := envelope()
		SetCurve(m, 1, curve)
		SetControl(m, 1, 1.4, 0.7)
		before := mod.MSEGCurve(m, 0)
		Reverse(m)
		plays(t, m, func(t float64) float32 { return before(4 - t) })
		Invert(m)
		plays(t, m, func(t float64) float32 { return -before(4 - t) })
		if first, last := Loop(m); Time(m, first) != 1 || Time(m, last+1) != 2 {
			t.Errorf("with curve %d the loop runs from %g to %g", curve, Time(m, first), Time(m, last+1))
		}
	}
}

func TestTheCurvePassesThroughItsControlPoint(t *testing.T) {
	for _, curve := range []patch.Curve{patch.CurveLinear, patch.CurveBezier, patch.CurveS, patch.CurveBump} {
		m := envelope()
		SetCurve(m, 0, curve)
		SetControl(m, 0, 0.4, 0.3)
		if at, value, ok := Control(m, 0); !ok || !near(value, 0.3) || !near(mod.MSEGCurve(m, 0)(float64(at)), 0.3) {
			t.Errorf("curve %d has its control point at %g, %g, and is %g there", curve, at, value, mod.MSEGCurve(m, 0)(float64(at)))
		}
	}
}

func TestCreatedCurvesAreWhatTheySay(t *testing.T) {
	m := envelope()
	Replace(m, Sine(patch.MaxSegments))
	plays(t, m, func(t float64) float32 { return float32(math.Sin(2 * math.Pi * t)) })
	if Split(m, 0.5) != -1 || Insert(m, 2, 0) != -1 {
		t.Error("a full curve took another node")
	}
	Replace(m, Steps(8))
	plays(t, m, func(t float64) float32 { return float32(math.Floor(8*t) / 7) })
	Reverse(m)
	plays(t, m, func(t float64) float32 { return 1 - float32(math.Floor(8*t)/7) })
	LinkEnds(m, true)
	Replace(m, Plucks(64))
	plays(t, m, func(t float64) float32 { return float32(1 - (1-math.Pow(9, -math.Mod(64*t, 1)))*9/8) })
}

func TestQuantizingMovesNodesToTheGrid(t *testing.T) {
	m := envelope()
	Slide(m, []int{1, 2}, 0.3)
	SetDuration(m, 3, 0.1)
	Quantize(m, 0.5)
	for node, want := range []float32{0, 1.5, 2.5, 3, 3} {
		if got := Time(m, node); got != want {
			t.Errorf("node %d is at %g, want %g", node, got, want)
		}
	}
}

func TestAnyEditsLeaveAValidCurve(t *testing.T) {
	random, m := rand.New(rand.NewPCG(1, 1)), envelope()
	for step := range 20000 {
		node, i := random.IntN(len(m.Segments)+1), random.IntN(len(m.Segments))
		at, x := (1.4*random.Float32()-0.2)*Length(m), 3*random.Float32()-1.5
		edits := []func(){
			func() { SetValue(m, node, x) }, func() { Slide(m, []int{node, i}, x) }, func() { SetDuration(m, i, x) },
			func() { Insert(m, at, x) }, func() { Split(m, at) }, func() { Remove(m, node) }, func() { Remove(m, i) },
			func() { SetControl(m, i, at, x) }, func() { SetCurve(m, i, patch.Curve(1+random.IntN(13))) },
			func() { SetLoopStart(m, node) }, func() { SetLoopEnd(m, node) }, func() { LinkEnds(m, x > 0) },
			func() { Quantize(m, 0.3) }, func() { SpaceEvenly(m) }, func() { Invert(m) }, func() { Reverse(m) },
			func() { MakeCyclic(m) }, func() { m.Cyclic = false },
		}
		which := random.IntN(len(edits))
		edits[which]()
		n, first, last := len(m.Segments), m.LoopStart, m.LoopEnd
		broken := slices.ContainsFunc(m.Segments, func(s patch.Segment) bool {
			return !(s.Duration >= 0 && max(s.Start, -s.Start, s.End, -s.End, s.ControlValue, -s.ControlValue, s.ControlTime, 1-s.ControlTime) <= 1)
		})
		if broken || n < 1 || n > patch.MaxSegments || first < 0 || first > last+1 || max(first, last) >= n ||
			m.Cyclic && !near(Length(m), 1) || !(Length(m) > 0) || m.Segments[n-1].End != Value(m, n) {
			t.Fatalf("edit %d at step %d leaves %+v", which, step, m)
		}
	}
}
