// Package tablescript computes wavetables from Lua scripts, as Surge's .wtscript files hold.
package tablescript

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/surgego/surgego/dsp/wavetable"
	"github.com/surgego/surgego/engine/lua/sandbox"
	"github.com/surgego/surgego/patch"
)

// Error is the type of a script's errors. Its fields are Line, from 1 or 0 for none, and Message.
type Error = sandbox.Error

// DefaultName names the table of a script that gives none.
const DefaultName = "Scripted Wavetable"

const memoryBytes = 256 << 20

//go:embed prelude.lua
var ownPrelude string

var preludeText = sandbox.CommonPrelude + ownPrelude

// laterNames are the members of math that the first release did not give to wavetable scripts.
var laterNames = strings.Fields(`note_to_freq freq_to_note lin_to_dB dB_to_lin full ones
	random_normal random_poisson random_exponential random_bernoulli`)

// Generate runs a script's init, if it has one, and then its generate for each frame. It returns
// the table and its name. That can take seconds; it ends early when ctx does.
func Generate(ctx context.Context, script patch.TableScript) (*wavetable.Table, string, error) {
	return GenerateCounting(ctx, script, new(atomic.Int32))
}

// Prelude returns the Lua that runs before every script, for an editor to show.
func Prelude() string { return preludeText }

// GenerateCounting is Generate that counts the frames it has made, for another goroutine to watch.
func GenerateCounting(ctx context.Context, script patch.TableScript, done *atomic.Int32) (*wavetable.Table, string, error) {
	frames, size := script.Frames, script.FrameSize
	if frames < 1 || frames > wavetable.MaxFrames {
		return nil, "", fmt.Errorf("a wavetable has 1 to %d frames, not %d", wavetable.MaxFrames, frames)
	}
	if size < 2 || size > wavetable.MaxFrameSize || size&(size-1) != 0 {
		return nil, "", fmt.Errorf("the frame size %d is not a power of two from 2 to %d", size, wavetable.MaxFrameSize)
	}
	// The sandbox's compiler reads every script, so that all machines refuse the same ones.
	chunk, err := sandbox.Compile(script.Lua)
	if err != nil {
		return nil, "", err
	}
	d := newDraft(script, done)
	d.withheld = chunk.Assigned(laterNames)
	err = runInLuaJIT(ctx, d, childTimeInCall)
	if errors.Is(err, errNoLuaJIT) {
		err = runInSandbox(ctx, d, chunk)
	}
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, "", err
	}
	table, err := wavetable.New(size, d.samples, 0)
	return table, d.name, err
}

// draft is a table in the making.
type draft struct {
	script   patch.TableScript
	samples  []float32
	name     string
	done     *atomic.Int32 // frames
	withheld []string      // see sandbox.Sandbox
}

func newDraft(script patch.TableScript, done *atomic.Int32) *draft {
	return &draft{script: script, samples: make([]float32, script.Frames*script.FrameSize), name: DefaultName, done: done}
}

func (d *draft) setName(name string) { d.name = fmt.Sprintf("%.200s", name) }

// setSample reports whether the sample is finite.
func (d *draft) setSample(frame, i int, x float64) bool {
	d.samples[frame*d.script.FrameSize+i] = float32(x)
	return float32(x)*0 == 0
}

func badSample(line, frame, i int, shown string) error {
	return &Error{Line: line, Message: fmt.Sprintf("sample %d of frame %d is %.40s, not a finite number", i+1, frame+1, shown)}
}
