package formula

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/lua/sandbox"
	"github.com/surgego/surgego/patch"
)

// Result is a formula's answer for one block. The zero value is that of a failed one.
type Result struct {
	Out                           [patch.MaxOutputs]float32
	Highest                       uint8 // the last index of Out that is set
	NoEnvelope, NoAmplitude       bool
	RetriggerAmp, RetriggerFilter bool
}

// Instance is a formula running for one note. The zero value outputs zero.
type Instance struct {
	program *Program
	script  *script
	state   *lua.LTable
}

// Start begins a note, and runs the formula's init.
func (h *Host) Start(p *Program, in *Inputs) Instance {
	if h.Hurried && p.isLong() {
		p.fail(ErrUnfinished)
	}
	if p.Err() != nil || p.compiled() == nil {
		return Instance{}
	}
	s := h.load(p)
	i := Instance{program: p, script: s}
	s.instances++
	if s.err == nil {
		i.initialize(in)
	}
	if h.Display {
		h.random.Seed(8675309)
	}
	i.failed()
	return i
}

// switches are on until a script turns them off. In Surge, use_rate only changes the display.
var switches = []string{"clamp_output", "use_envelope", "use_amplitude", "use_rate"}

func (i *Instance) initialize(in *Inputs) {
	s := i.script
	state, subscriptions := s.NewTable(), s.CreateTable(0, 1)
	subscriptions.RawSetString("macros", s.CreateTable(0, 0)) // it has no effect, but old scripts write into it
	state.RawSetString("subscriptions", subscriptions)
	state.RawSetString("samplerate", lua.LNumber(in.RateHz))
	state.RawSetString("block_size", lua.LNumber(dsp.BlockSize))
	i.keep(state)
	if s.init == nil {
		return
	}
	for _, f := range s.written {
		if f.inInit() {
			s.write(state, f, in)
		}
	}
	for _, name := range switches {
		state.RawSetString(name, lua.LTrue)
	}
	if result, err := i.callInit(state); err != nil {
		s.fail(err)
	} else if !i.keep(result) {
		s.fail(sandbox.Fault(s.init, "init must end with: return state"))
	}
}

// keep makes a value the state, if it is a table.
func (i *Instance) keep(value lua.LValue) bool {
	state, ok := value.(*lua.LTable)
	if ok && state != i.state {
		i.script.Drop(i.state)
		i.script.Keep(state)
		i.state = state
	}
	return ok
}

// failed passes a script's error on to the program.
func (i *Instance) failed() bool {
	if i.script != nil && i.script.err != nil {
		i.program.fail(i.script.err)
		*i = Instance{}
	}
	return i.script == nil
}

// Stop ends the note.
func (i *Instance) Stop() {
	if !i.failed() {
		i.script.Drop(i.state)
		i.script.instances--
		*i = Instance{}
	}
}

// Step runs the formula's process for one block.
func (i *Instance) Step(in *Inputs) (r Result) {
	if i.failed() {
		return r
	}
	s := i.script
	for _, f := range s.written {
		s.write(i.state, f, in)
	}
	returned, err := i.callProcess()
	switch {
	case err != nil:
	case i.keep(returned):
		r, err = i.result()
	default:
		r.Out[0] = finite(returned) // Surge plays a bare number for this one block
		err = sandbox.Fault(s.process, "process must set state.output and end with: return state")
	}
	if err != nil {
		s.fail(err)
		i.failed()
	}
	return r
}

func finite(value lua.LValue) float32 {
	x, _ := sandbox.Number(value)
	if y := float32(x); y*0 == 0 {
		return y
	}
	return 0
}

func (i *Instance) result() (r Result, err error) {
	output := i.state.RawGetString("output")
	if list, ok := output.(*lua.LTable); ok {
		for key, value := list.Next(lua.LNil); key != lua.LNil; key, value = list.Next(key) {
			n, _ := sandbox.Number(key)
			if !(n >= 1 && n < patch.MaxOutputs+1) {
				return Result{}, sandbox.Fault(i.script.process, "state.output has the index %.40s, and only 1 to %d exist", sandbox.Show(key), patch.MaxOutputs)
			}
			r.Out[int(n)-1], r.Highest = finite(value), max(r.Highest, uint8(n)-1)
		}
	} else if _, ok := sandbox.Number(output); ok {
		r.Out[0] = finite(output)
	} else {
		return r, sandbox.Fault(i.script.process, "process must set state.output to a number or a list of numbers")
	}
	if i.flag("clamp_output", true) {
		for n := range r.Highest + 1 {
			r.Out[n] = dsp.Clamp(r.Out[n], -1, 1)
		}
	}
	r.NoEnvelope, r.NoAmplitude = !i.flag("use_envelope", true), !i.flag("use_amplitude", true)
	r.RetriggerAmp, r.RetriggerFilter = i.flag(fieldNames[retriggerAmp], false), i.flag(fieldNames[retriggerFilter], false)
	return r, nil
}

func (i *Instance) flag(name string, otherwise bool) bool {
	switch v := i.state.RawGetString(name).(type) {
	case lua.LBool:
		return bool(v)
	case lua.LNumber:
		return v != 0
	}
	return otherwise
}
