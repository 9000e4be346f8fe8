// Package scope shows the instrument's output, as a waveform or as a spectrum.
package scope

import (
	"cmp"
	"math"
	"time"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

const (
	// frameTime draws on every other frame of a 60 Hz display.
	frameTime = 28 * time.Millisecond
	columns   = 560
	dcBlockHz = 5
)

var (
	// The logarithmic controls store powers of two.
	timeSpec    = param.Number("Time", -10, 0, -6, param.AsTime)
	holdOffSpec = param.Number("Hold-Off", -14, -2, -14, param.AsTime)
	rateSpec    = param.Number("Trigger Rate", -1.18, 7.125, 6.031, param.AsRate)
	gainSpec    = param.Decibels("Gain", -40, 40, 0)
	levelSpec   = param.SignedPercent("Trigger Level", 0)
	floorSpec   = param.Decibels("Floor", -96, -48, -96)
	ceilingSpec = param.Decibels("Ceiling", -36, 0, 0)
	decaySpec   = param.Number("Decay", 0, 240, 60, param.Linear{Unit: "dB/s"})
)

type scope struct {
	*kit.Kit
	read                  int // its place in the studio's output
	tab                   int
	left, right, frozen   bool
	triggerKind           int
	blocksDC, fitsGain    bool
	time, holdOff, rate   float32
	gain, level           float32
	floor, ceiling, decay float32

	history  history
	trigger  trigger
	analyser *analyser
	frames   [][2]float32

	measuredAt time.Time
	filledAt   time.Time // when the waveform last made good use of the height
	wave       [columns]extent
	levels     [columns]float32 // of the spectrum, in dB
}

// Editor returns the oscilloscope.
func Editor() *studio.Editor {
	sc := &scope{
		left: true, right: true, fitsGain: true, triggerKind: rising,
		time: timeSpec.Default, holdOff: holdOffSpec.Default, rate: rateSpec.Default, floor: floorSpec.Default, decay: decaySpec.Default,
	}
	return &studio.Editor{
		Name: "Oscilloscope", Tab: "Scope", Button: studio.MeterButton, Shortcut: widget.Key{Name: "O", Mods: widget.Alt},
		Widgets: sc.widgets,
	}
}

func (sc *scope) widgets(s *studio.Studio, tree *widget.Tree, r paint.Rect) []*widget.Widget {
	sc.Kit = kit.New(s, tree, "scope", s.Skin.Theme.Sound)
	sc.allocate()
	area := kit.Within(r)
	strip, second := area.CutTopRows(580)
	sliders, perRow := area.CutBottom(kit.SliderHeight), 4
	lower := sliders
	if area.W < 580 {
		sliders, perRow = area.CutBottom(kit.SliderHeight), 2
	}
	sc.Tabs(strip.CutLeft(132), []string{"Waveform", "Spectrum"}, &sc.tab)
	freeze, right, left := strip.CutRight(52), strip.CutRight(22), strip.CutRight(22)
	var values []kit.Value
	var readout func() string
	sc.measuredAt = (time.Time{})
	if sc.tab == 0 {
		sc.Choice("trigger", second.CutLeft(184), "Trigger", []string{"Free", "Rising", "Falling", "Internal"},
			func() int { return sc.triggerKind }, func(kind int) { sc.triggerKind, sc.trigger = kind, trigger{}; sc.Rearrange() })
		sc.Switch("dc", second.CutLeft(42), "No DC", "Take the offset out of the display", &sc.blocksDC)
		sc.Switch("auto", sliders.CutLeft(38).Inset(0, 3), "Auto", "Let the gain follow the signal", &sc.fitsGain)
		sliders.CutLeft(0)
		values, readout = sc.waveValues(), sc.waveform(area.Rect)
	} else {
		values = []kit.Value{kit.Variable(floorSpec, &sc.floor), kit.Variable(ceilingSpec, &sc.ceiling), kit.Variable(decaySpec, &sc.decay)}
		readout = sc.spectrum(area.Rect)
	}
	sc.Label("readout", second.Inset(2, 0), paint.Right, func() (string, paint.Color) { return readout(), sc.Theme.Dim }).Live = true
	sc.Switch("left", left, "L", "Show the left side; with both, their mean", &sc.left)
	sc.Switch("right", right, "R", "Show the right side; with both, their mean", &sc.right)
	sc.Switch("freeze", freeze, "Freeze", "Hold the picture", &sc.frozen)
	const apart = 14
	width := (sliders.W+apart)/float32(perRow) - apart
	for i, v := range values {
		if i == perRow {
			sliders = lower
			sliders.CutLeft(sliders.W - 2*width - apart - kit.Gap)
		}
		sc.Slider(v.Spec.Name, sliders.CutLeft(width), v)
		sliders.CutLeft(apart - 2*kit.Gap)
	}
	return sc.Widgets
}

// allocate claims the memory, the first time that it is needed.
func (sc *scope) allocate() {
	if sc.analyser == nil {
		sc.analyser, sc.history.samples, sc.frames = newAnalyser(), make([]float32, historySize), make([][2]float32, 4096)
	}
}

func (sc *scope) waveValues() []kit.Value {
	gain := kit.Variable(gainSpec, &sc.gain)
	gain.Set = func(db float32) { sc.gain, sc.fitsGain = db, false }
	values := []kit.Value{gain, kit.Variable(timeSpec, &sc.time)}
	switch sc.triggerKind {
	case rising, falling:
		return append(values, kit.Variable(levelSpec, &sc.level), kit.Variable(holdOffSpec, &sc.holdOff))
	case internal:
		return append(values, kit.Variable(rateSpec, &sc.rate))
	}
	return values
}

func (sc *scope) rateHz() float64 { return float64(cmp.Or(sc.Status.RateHz, 48000)) }

func (sc *scope) running() bool { return !sc.frozen && (sc.left || sc.right) }

func exp2(x float32) float64 { return math.Exp2(float64(x)) }

// listen takes in the new output if a picture is due, and returns the time since the last.
func (sc *scope) listen() (elapsed time.Duration, due bool) {
	now := sc.Tree.Now()
	elapsed = now.Sub(sc.measuredAt)
	if elapsed < frameTime {
		return 0, false
	}
	sc.measuredAt = now
	var left, right, leak float32
	switch {
	case sc.left && sc.right:
		left, right = 0.5, 0.5
	case sc.left:
		left = 1
	default:
		right = 1
	}
	if sc.blocksDC {
		leak = float32(2 * math.Pi * dcBlockHz / sc.rateHz())
	}
	for n := len(sc.frames); n == len(sc.frames); {
		n = sc.ReadOutput(&sc.read, sc.frames)
		if sc.running() {
			sc.history.add(sc.frames[:n], left, right, leak)
		}
	}
	return elapsed, true
}
