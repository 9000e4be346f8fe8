// Package formula runs the Lua of formula modulators, with the calling convention of Surge's.
// It allocates, so it is never called from a live audio callback.
package formula

import (
	_ "embed"
	"strings"
	"sync"
	"sync/atomic"

	lua "github.com/yuin/gopher-lua"

	"github.com/surgego/surgego/engine/lua/sandbox"
)

const memoryBytes = 32 << 20

//go:embed prelude.lua
var ownPrelude string

var preludeText = sandbox.CommonPrelude + ownPrelude

// laterNames are the members of math that the first release did not give to formulas.
var laterNames = strings.Fields(`lin_to_dB dB_to_lin random_normal random_poisson random_exponential random_bernoulli
	linspace logspace cumsum cumprod max_abs full zeros ones offset sinc`)

var prelude = sandbox.Prelude(preludeText)

// Program is a compiled formula, and the first error that it has met. Any goroutine may use it.
type Program struct {
	*source
	number uint64 // see programsMade
	err    atomic.Pointer[error]
}

// source is a text, which is compiled once.
type source struct {
	text  string
	chunk func() (*sandbox.Chunk, error)
}

// isLong reports whether compiling may take more than a few milliseconds.
func (s *source) isLong() bool { return len(s.text) > 12<<10 }

// Compile prepares a formula. A syntax error is kept for Err. A long text is compiled only when it
// first runs, so that this is always quick.
func Compile(text string) *Program {
	chunk := sync.OnceValues(func() (*sandbox.Chunk, error) { return sandbox.Compile(text) })
	p := &Program{source: &source{text, chunk}, number: programsMade.Add(1)}
	if !p.isLong() {
		p.compiled()
	}
	return p
}

// compiled returns nil after a syntax error.
func (p *Program) compiled() *sandbox.Chunk {
	chunk, err := p.chunk()
	if err != nil {
		p.fail(err)
	}
	return chunk
}

func (p *Program) fail(err error) { p.err.CompareAndSwap(nil, &err) }

// Err returns why the formula outputs zero, or nil.
func (p *Program) Err() error {
	if err := p.err.Load(); err != nil {
		return *err
	}
	return nil
}

// Copy returns the same formula for a trial whose failure must not silence the original.
func (p *Program) Copy() *Program {
	c := &Program{source: p.source, number: p.number}
	c.err.Store(p.err.Load())
	return c
}

// Names reports whether the formula spells out a field's name. For a long text, it is enough
// that the name is part of it.
func (p *Program) Names(f Field) bool {
	if p.isLong() {
		return strings.Contains(p.text, fieldNames[f])
	}
	chunk := p.compiled()
	return chunk != nil && chunk.Mentions(fieldNames[f])
}

// Host is where formulas run. They have its random generator and its table "shared" in common,
// and the instances of one text have the same globals. One goroutine at a time may use it.
// The zero value is ready.
type Host struct {
	// Display reseeds the generator after each init, so that a drawing holds still, and writes
	// every field, for a debugger to show.
	Display bool
	Print   func(line string) // receives what formulas print, if it is set
	// Allowance, unless it is 0, is the steps that a trial may take in all. After that, and with
	// Hurried for any long text, formulas fail with ErrUnfinished.
	Allowance int
	Hurried   bool

	spent    int
	runaways runaways
	random   sandbox.Random
	shared   *lua.LTable
	scripts  map[string]*script
}

// script is a text that has been loaded into a host.
type script struct {
	*sandbox.Sandbox
	host          *Host
	init, process *lua.LFunction
	err           error
	instances     int

	// Writing a field costs as much as a line of Lua, so only those that can be read are written.
	written    []Field
	boxes      [fields]box
	macroBoxes [len(Inputs{}.Macros)]box
}

// idleScripts is how many texts a host holds before it forgets those that are not running.
const idleScripts = 24

func (h *Host) load(p *Program) *script {
	if s := h.scripts[p.text]; s != nil && s.err == nil {
		return s
	}
	for text, s := range h.scripts {
		if s.err != nil || s.instances == 0 && len(h.scripts) >= idleScripts {
			delete(h.scripts, text)
		}
	}
	s := &script{Sandbox: sandbox.New(memoryBytes, &h.random), host: h}
	if h.scripts == nil {
		h.scripts, h.shared = map[string]*script{}, s.NewTable()
	}
	h.scripts[p.text], s.Print = s, h.Print
	*h.shared = *s.NewTable()
	s.Library().RawSetString("shared", h.shared)
	prelude(s.Sandbox)

	var loaded sandbox.Script
	chunk := p.compiled()
	s.Withheld = chunk.Assigned(laterNames)
	err := h.setUp(p, s, func(budget sandbox.Budget) (err error) {
		loaded, err = s.Load(chunk, budget)
		return err
	})
	if err != nil {
		s.fail(err)
		return s
	}
	s.init, s.process = loaded.Function("init"), loaded.Function("process")
	if s.process == nil {
		s.fail(&sandbox.Error{Message: "the script has no function process(state)"})
		return s
	}
	s.Keep(s.process.Env)
	if s.init != nil {
		s.Keep(s.init.Env)
	}
	for f := range fields {
		if (f == Playing || f == LFOID) && chunk.AssignsField(fieldNames[f]) {
			continue // the script is older than the field, and has a use of its own for the name
		}
		if h.Display || chunk.MayRead(fieldNames[f]) {
			s.written = append(s.written, f)
		}
	}
	return s
}

// fail silences every instance of the script, and lets go of its memory.
func (s *script) fail(err error) { *s = script{err: err} }
