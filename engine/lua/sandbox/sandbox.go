// Package sandbox runs Lua from strangers: with no files, processes or network, and within
// bounds of work and memory. The interpreter is gopher-lua, mended where its results are not
// LuaJIT's; the libraries are those that Surge gives its scripts.
package sandbox

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	lua "github.com/yuin/gopher-lua"
)

// The bounds that hold for every script.
const (
	maxSourceBytes = 128 << 10
	maxNesting     = 500
	maxStringBytes = 64 << 10
	maxIndex       = 1 << 20
	maxCallDepth   = 200
	maxStackValues = 1 << 13
)

// Error is a script's failure.
type Error struct {
	Line    int // from 1; 0 if no line is to blame
	Message string
	cause   error
}

// Unwrap returns the bound that stopped the script, or nil.
func (e *Error) Unwrap() error { return e.cause }

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Message
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Message)
}

// Sandbox is an interpreter for one script. One goroutine at a time may use it.
type Sandbox struct {
	*lua.LState
	// Print receives what the script prints, if it is set.
	Print func(line string)
	// Withheld are members of math that get no bare name.
	Withheld []string

	meter   meter
	random  *Random
	library *lua.LTable // the globals that every function starts with
	kept    map[*lua.LTable]int
	pure    map[*lua.LFunction]pure
	machine machine

	tidyCaller *lua.LFunction // callAndTidy
	failedLine int            // of the latest error
	firstTurn  firstTurn
}

// New returns a sandbox whose script may hold so many bytes.
func New(memoryBytes int, random *Random) *Sandbox {
	s := &Sandbox{random: random, kept: map[*lua.LTable]int{}, pure: map[*lua.LFunction]pure{}}
	s.LState = lua.NewState(lua.Options{SkipOpenLibs: true, CallStackSize: maxCallDepth,
		RegistrySize: 256, RegistryMaxSize: maxStackValues, RegistryGrowStep: 256})
	s.meter = meter{sandbox: s, memoryBytes: memoryBytes, untilCheck: checkSteps}
	s.tidyCaller = s.NewFunction(s.callAndTidy)
	s.library = s.newLibrary()
	s.Keep(s.library)
	s.SetContext(&s.meter)
	return s
}

// Library returns the table from which Globals copies.
func (s *Sandbox) Library() *lua.LTable { return s.library }

// Globals returns a fresh set of globals, with its own copies of the standard libraries and
// every member of math under its bare name too.
func (s *Sandbox) Globals() *lua.LTable {
	globals := s.Copy(s.library)
	for _, name := range []string{"math", "string", "table", "bit"} {
		if library, ok := globals.RawGetString(name).(*lua.LTable); ok {
			globals.RawSetString(name, s.Copy(library))
			if name == "math" {
				library.ForEach(globals.RawSet)
			}
		}
	}
	for _, name := range s.Withheld {
		globals.RawSetString(name, lua.LNil)
	}
	return globals
}

// Copy returns a shallow copy of a table, in the same order.
func (s *Sandbox) Copy(t *lua.LTable) *lua.LTable {
	c := s.CreateTable(0, 0)
	for k, v := t.Next(lua.LNil); k != lua.LNil; k, v = t.Next(k) {
		c.RawSet(k, v)
	}
	return c
}

// Keep counts a table that Go holds on to against the script's memory, until Drop.
func (s *Sandbox) Keep(t *lua.LTable) { s.kept[t]++ }

// Drop undoes one Keep.
func (s *Sandbox) Drop(t *lua.LTable) {
	s.kept[t]--
	if s.kept[t] <= 0 {
		delete(s.kept, t)
	}
}

// Prelude returns a function that runs Lua of our own on a sandbox's library.
func Prelude(text string) func(*Sandbox) {
	compiled := sync.OnceValues(func() (*Chunk, error) { return compile(text, "prelude") })
	return func(s *Sandbox) {
		chunk, err := compiled()
		if err == nil {
			err = s.run(chunk, s.library, Budget{Steps: checkSteps})
		}
		if err != nil {
			panic(fmt.Sprint("sandbox: the prelude fails: ", err))
		}
	}
}

func (s *Sandbox) run(c *Chunk, globals *lua.LTable, budget Budget) error {
	top := s.NewFunctionFromProto(c.proto)
	top.Env = globals
	_, err := s.Call(top, budget, s.NewFunction(concat), s.NewFunction(lengthOperator), s.NewFunction(arithmetic["%"].apply),
		s.NewFunction(c.runLoop), lua.LNumber(math.Copysign(0, -1)))
	return err
}

// Script is a script whose top level has run.
type Script struct {
	sandbox *Sandbox
	globals *lua.LTable
}

// Load runs a script's top level.
func (s *Sandbox) Load(c *Chunk, budget Budget) (Script, error) {
	script := Script{s, s.Globals()}
	s.Keep(script.globals)
	return script, s.run(c, script.globals, budget)
}

// Function returns a function that the script defines, or nil. As in Surge it has globals of its
// own, fresh at each call of Function; unlike there, the script's other functions are among them.
func (s Script) Function(name string) *lua.LFunction {
	defined, ok := s.globals.RawGetString(name).(*lua.LFunction)
	if !ok {
		return nil
	}
	f := *defined
	f.Env = s.sandbox.Globals()
	s.globals.ForEach(func(key, value lua.LValue) {
		if other, ok := value.(*lua.LFunction); ok && !other.IsG && f.Env.RawGet(key) == lua.LNil {
			f.Env.RawSet(key, other)
		}
	})
	return &f
}

// HeadLine returns the line at which a function is defined, or 0 for one of the library's.
func HeadLine(f *lua.LFunction) int {
	if f.Proto == nil {
		return 0
	}
	return f.Proto.LineDefined
}

// Fault returns an error that blames the head of a function.
func Fault(f *lua.LFunction, format string, args ...any) error {
	return &Error{Line: HeadLine(f), Message: fmt.Sprintf(format, args...)}
}

// Call calls a function within a budget, and returns its first result. The error is an *Error.
func (s *Sandbox) Call(f *lua.LFunction, budget Budget, args ...lua.LValue) (result lua.LValue, err error) {
	defer func() {
		if r := recover(); r != nil { // the interpreter has failed while reporting an error
			result, err = lua.LNil, Fault(f, "%.200v", r)
		}
	}()
	s.meter.budget, s.firstTurn = budget, firstTurn{}
	s.Push(f)
	for _, arg := range args {
		s.Push(arg)
	}
	if thrown, failed := s.try(len(args), 1); failed {
		return lua.LNil, s.explain(thrown)
	}
	result = s.Get(-1)
	s.Pop(1)
	if s.meter.stopped != nil { // a pcall in tail position has swallowed it
		return lua.LNil, s.explain(lua.LNil)
	}
	return result, nil
}

// StepsLeft returns what the latest call has left of its budget.
func (s *Sandbox) StepsLeft() int { return max(s.meter.budget.Steps, 0) }

var placePattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(` + scriptName + `|prelude):(\d+): ?`) })

func (s *Sandbox) explain(thrown lua.LValue) *Error {
	if stopped := s.meter.stopped; stopped != nil {
		return &Error{Line: s.failedLine, Message: stopped.Error(), cause: stopped}
	}
	return Thrown(Show(thrown), s.failedLine)
}

// Thrown returns the error for a message that was raised at a line. A line that the message
// itself names goes first.
func Thrown(message string, line int) *Error {
	for _, place := range placePattern().FindAllStringSubmatch(message, -1) {
		if place[1] == scriptName {
			line, _ = strconv.Atoi(place[2])
			break
		}
	}
	return &Error{Line: line, Message: fmt.Sprintf("%.300s", strings.TrimSpace(placePattern().ReplaceAllString(message, "")))}
}
