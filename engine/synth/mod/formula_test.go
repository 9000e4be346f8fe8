package mod

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/surgego/surgego/patch"
)

func process(body string) patch.LFOData {
	return patch.LFOData{Formula: "function process(state)\n" + body + "\nreturn state end"}
}

func inlineRig(data patch.LFOData) *rig { return newRig(patch.ShapeFormula, data, NewScripts(false)) }

func TestFormulaReadsItsInputsAndSetsOutputs(t *testing.T) {
	r := inlineRig(process(`state.clamp_output, state.use_envelope = false, 0
		state.output = {state.phase, state.cycle, state.key, state.macros[3], state["cc_" .. "mw"], state.pb_range_up, state.decay, 0/0}`))
	r.in.Scene.Values = &patch.New().Values
	r.in.Scene.Sources[patch.Macro1+2][0], r.in.Scene.Sources[patch.ModWheel][0] = 0.3, 0.7
	r.set(patch.LFODelay, 5).start().after(2.25)
	for i, want := range []float64{0.25, 2, 60, 0.3, 0.7, 2, 8.0 / 13, 0} {
		if !near(r.Out[i], want, 1e-4) {
			t.Errorf("output %d is %g, want %g (%v)", i, r.Out[i], want, r.in.Shape.Err())
		}
	}
	r = inlineRig(process("state.output = -5; state.retrigger_FEG = state.released")).set(patch.LFOAmplitude, 0.5).start()
	if r.step() != -0.5 || r.RetriggerFilter {
		t.Errorf("clamped and scaled: %+v", r.LFO)
	}
	if r.Release(r.in); r.set(patch.LFOUnipolar, 1).step() != 0 || !r.RetriggerFilter {
		t.Errorf("released and unipolar: %+v", r.LFO)
	}
}

func TestPrelude(t *testing.T) {
	r := inlineRig(process(`
		local clock = surge.mod.ClockDivider:new{numerator = 3, denominator = 2}
		local ahd = surge.mod.AHDEnvelope:new{a = 0.2}
		local slew = surge.mod.Slew:new{samplerate = state.samplerate, block_size = state.block_size}
		clock:tick(3, 0.5)
		slew:run(0)
		state.clamp_output = false
		state.output = {clock.intphase, clock.phase, clock.ibeat, ahd:at(0.05), ahd:at(0.65), slew:run(-1, 0, 0.1), note_to_freq(57), freq_to_note(864, 432)}`))
	r.start().step()
	for i, want := range []float64{5, 0.25, 2, 0.25, 0.5, -1.0 / 11, 220, 81} {
		if !near(r.Out[i], want, 1e-6) {
			t.Errorf("output %d is %g, want %g (%v)", i, r.Out[i], want, r.in.Shape.Err())
		}
	}
}

func (r *rig) gives(t *testing.T, tolerance float64, want ...float64) {
	t.Helper()
	r.step()
	for i, want := range want {
		if !near(r.Out[i], want, tolerance) {
			t.Errorf("output %d is %g, want %g (%v)", i, r.Out[i], want, r.in.Shape.Err())
		}
	}
}

func TestPreludeOfLevelsAndLists(t *testing.T) {
	r := inlineRig(process(`
		local faded = surge.mod.cosine_fade(ones(9), 3)
		state.clamp_output = false
		state.output = {lin_to_dB(0.1), math.dB_to_lin(40), math.clamp(3, 0, 2), full({2, 3}, 7)[2][3], cumsum(linspace(1, 4, 4))[4],
			max_abs(offset(zeros(2), -3)), surge.mod.pb_to_st(state), faded[1], faded[2], faded[3], faded[5], faded[8], [16] = 16}`))
	r.in.Scene.Values = &patch.New().Values
	r.in.Scene.Values[patch.BendDown.In(0)].V, r.in.Scene.Sources[patch.PitchBend][0] = 12, -0.5
	r.start().gives(t, 1e-5, -20, 100, 2, 7, 10, 3, -6, 0, 0.25, 0.75, 1, 0.25, 0, 0, 0, 16)
}

func TestRandomDistributionsHaveTheirMeanAndVariance(t *testing.T) {
	for draw, want := range map[string][]float64{
		"random_normal(2, 0.5)": {2, 0.25}, "random_exponential(2)": {0.5, 0.25}, "random_bernoulli(0.2)": {0.2, 0.16},
		"random_poisson(3)": {3, 3}, "random_poisson(50)": {50, 50},
	} {
		r := inlineRig(patch.LFOData{Formula: `function process(state) return state end
			function init(state)
				local n, sum, squares = 10000, 0, 0
				for _ = 1, n do local x = ` + draw + `; sum, squares = sum + x, squares + x * x end
				state.clamp_output, state.output = false, {sum / n, squares / n - (sum / n) ^ 2}
				return state
			end`})
		r.start().gives(t, 0.1*want[1], want...)
	}
}

func TestInitKnowsItsPlaceAndCanSwitchTheAmplitudeOff(t *testing.T) {
	r := inlineRig(patch.LFOData{Formula: `function process(state) state.output[5] = state.is_playing and 1 or 0; return state end
		function init(state)
			state.output = {state.lfo_id, state.phase, state.is_voice and 1 or 0, state.pb_range_up}
			state.clamp_output, state.use_amplitude = false, not state.use_rate
			return state
		end`})
	r.in.Scene.Values, r.in.Scene.Index, r.in.Index = &patch.New().Values, 1, 2
	r.set(patch.LFOAmplitude, 0.5).set(patch.LFOPhase, 0.25).start().gives(t, 1e-6, 15, 0.25, 1, 2, 0)
	r.in.Scene.Rolling = true
	r.gives(t, 1e-6, 15, 0.25, 1, 2, 1)
}

func TestAnOlderScriptKeepsItsOwnNames(t *testing.T) {
	r := inlineRig(patch.LFOData{Formula: `function sinc(x) return -x end
		function process(state)
			offset = (offset or 0) + 0.25
			state.is_playing = state.is_playing == nil or state.is_playing
			state.output = {offset, sinc(0.5), state.is_playing and 1 or 0}
			return state
		end`})
	r.start().gives(t, 0, 0.25, -0.5, 1)
}

func TestVoicesShareGlobalsButNotState(t *testing.T) {
	a := inlineRig(process(`calls, state.own = (calls or 0) + 1, (state.own or 0) + 1; state.output = {calls / 8, state.own / 8}`))
	b := &rig{in: a.in}
	a.start().step()
	a.step()
	if b.start().step(); b.Out[0] != 3.0/8 || b.Out[1] != 1.0/8 {
		t.Errorf("the second voice gives %v", b.Out)
	}
}

func TestAFailedFormulaIsSilentAndNamesItsLine(t *testing.T) {
	for _, c := range []struct {
		data patch.LFOData
		line int
		says string
	}{
		{process("state.output = = 1"), 2, "syntax error"},
		{process("state.output = 1\nif state.phase > 0.01 then state.output = state.none.x end"), 3, "index"},
		{process("state.output = 1\nwhile true do end"), 3, "too long"},
		{process("state.output = 1\nstate.hoard = {state.hoard, [1e5] = 1}"), 3, "holds more"},
		{process("state.output = surge.mod.AHDEnvelope:new():at({})"), 2, "sub"},
		{process("state.output = {[17] = 1}"), 1, "index 17"},
		{process(""), 1, "state.output"},
		{process("do return 1 end"), 1, "return state"},
		{patch.LFOData{Formula: "\nwhile true do end"}, 2, "too long"},
		{patch.LFOData{Formula: "\nfunction init() end " + process("").Formula}, 2, "init must"},
		{patch.LFOData{}, 0, "no function process"},
	} {
		r := inlineRig(c.data).start()
		got := r.after(0.1)
		var failure *ScriptError
		if err := r.in.Shape.Err(); got != 0 || r.start().step() != 0 || !errors.As(err, &failure) || failure.Line != c.line || !strings.Contains(failure.Message, c.says) {
			t.Errorf("%q gives %g and %v; want line %d and %q", c.data.Formula, got, err, c.line, c.says)
		}
	}
}

func TestAnEditTakesOverARunningFormula(t *testing.T) {
	scripts := NewScripts(false)
	r, edited := newRig(patch.ShapeFormula, process("error()"), scripts).start(), process("state.output = state.phase")
	r.after(0.25)
	if r.in.Shape = NewShape(&edited, patch.ShapeFormula, scripts); !near(r.after(0.25), 0.5, 1e-4) {
		t.Errorf("after the edit: %g", r.Out[0])
	}
}

func TestSlotsOfDroppedLFOsAreReused(t *testing.T) {
	r := inlineRig(process("state.n = (state.n or 0) + 1e-4; state.output = state.n")).start()
	for range 2 * formulaSlots {
		(&rig{in: r.in}).start()
		r.step()
	}
	if !near(r.Out[0], 2*formulaSlots*1e-4, 1e-6) {
		t.Errorf("the playing LFO has lost its state: %g", r.Out[0])
	}
}

func TestDebuggerShowsStateAndPrints(t *testing.T) {
	d := NewDebugger(Preview{Data: &patch.LFOData{Formula: `function init(state) state.notes = {10, 20}; state.self = state; return state end
		function process(state) print("at", state.cycle); state.output = 0.5; return state end`}})
	want := []Variable{{0, "notes", "table", false}, {1, "1", "10", false}, {1, "2", "20", false}}
	if got := d.Variables(); !slices.Equal(got[:3], want) || !slices.Contains(got, Variable{0, "tempo", "120", true}) {
		t.Errorf("after init: %v", got)
	}
	if out := d.Step(); out[0] != 0.5 || !slices.Equal(d.Printed(), []string{"at\t0"}) || d.Err() != nil {
		t.Errorf("after a step: %v, %q, %v", out, d.Printed(), d.Err())
	}
	if d = NewDebugger(Preview{Data: &patch.LFOData{Formula: "("}}); d.Err() == nil || d.Variables() != nil || math.Abs(float64(d.Step()[0])) != 0 {
		t.Error("a broken formula has no error, or has a state")
	}
}
