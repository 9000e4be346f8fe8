package tablescript

import (
	"context"

	lua "github.com/yuin/gopher-lua"

	"github.com/surgego/surgego/engine/lua/sandbox"
)

const stepsInCall = 400_000_000

var prelude = sandbox.Prelude(preludeText)

func runInSandbox(ctx context.Context, d *draft, chunk *sandbox.Chunk) error {
	r := run{Sandbox: sandbox.New(memoryBytes, new(sandbox.Random)), draft: d}
	r.Withheld = d.withheld
	r.budget = sandbox.Budget{Steps: stepsInCall, Cancel: ctx.Done()}
	if err := r.initialize(chunk); err != nil {
		return err
	}
	for frame := range d.script.Frames {
		if err := r.generate(frame); err != nil {
			return err
		}
		d.done.Add(1)
	}
	if name, ok := r.state.RawGetString("name").(lua.LString); ok {
		d.setName(string(name))
	}
	return nil
}

// run is a script in the sandbox.
type run struct {
	*sandbox.Sandbox
	*draft
	budget sandbox.Budget
	loaded sandbox.Script
	state  *lua.LTable
}

func (r *run) withCounts(t *lua.LTable) *lua.LTable {
	t.RawSetString("frame_count", lua.LNumber(r.script.Frames))
	t.RawSetString("sample_count", lua.LNumber(r.script.FrameSize))
	return t
}

func (r *run) initialize(chunk *sandbox.Chunk) (err error) {
	for name, f := range transforms {
		r.Library().RawSetString(name, r.NewFunction(forSandbox(f)))
	}
	prelude(r.Sandbox)
	if r.loaded, err = r.Load(chunk, r.budget); err != nil {
		return err
	}
	r.state = r.withCounts(r.NewTable())
	if init := r.loaded.Function("init"); init != nil {
		result, err := r.Call(init, r.budget, r.state)
		if err != nil {
			return err
		}
		r.state, _ = result.(*lua.LTable)
		if r.state == nil {
			return sandbox.Fault(init, "init must return its table")
		}
	}
	r.Keep(r.state)
	return nil
}

func (r *run) generate(frame int) error {
	generate := r.loaded.Function("generate")
	if generate == nil {
		return &Error{Message: "the script has no function generate(wt)"}
	}
	argument := r.withCounts(r.Copy(r.state))
	argument.RawSetString("frame", lua.LNumber(frame+1))
	result, err := r.Call(generate, r.budget, argument)
	if err != nil {
		return err
	}
	list, ok := result.(*lua.LTable)
	if !ok {
		return sandbox.Fault(generate, "generate must return a list of %d samples", r.script.FrameSize)
	}
	for i := range r.script.FrameSize {
		item := list.RawGetInt(i + 1)
		if x, ok := sandbox.Number(item); !ok || !r.setSample(frame, i, x) {
			return badSample(sandbox.HeadLine(generate), frame, i, sandbox.Show(item))
		}
	}
	return nil
}
