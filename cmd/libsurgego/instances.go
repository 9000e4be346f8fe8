package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"sync"
	"sync/atomic"

	"github.com/surgego/surgego/engine"
)

// instance is a synth that the caller knows by a number. Python's threads take turns on it.
type instance struct {
	sync.Mutex
	synth          *engine.Synth
	scale, mapping []byte
	detuned        map[[2]int][]engine.Note // by channel and key
	broken         bool                     // a call has panicked halfway
}

var (
	instances  sync.Map // from handle to *instance
	lastHandle atomic.Uint64
)

var errBroken = errors.New("surgego failed inside, so this synth cannot go on; make another")

func open(config engine.Config) (handle uint64, err error) {
	synth, err := engine.New(config)
	if err != nil {
		return 0, err
	}
	handle = lastHandle.Add(1)
	instances.Store(handle, &instance{synth: synth, detuned: map[[2]int][]engine.Note{}})
	return handle, nil
}

// with runs f on the instance that a handle names.
func with(handle uint64, f func(*instance) (any, error)) (any, error) {
	found, ok := instances.Load(handle)
	if !ok {
		return nil, fmt.Errorf("there is no synth with the handle %d", handle)
	}
	in := found.(*instance)
	in.Lock()
	defer in.Unlock()
	if in.broken {
		return nil, errBroken
	}
	in.broken = true // stays so if f panics
	result, err := f(in)
	in.broken = false
	return result, err
}

func render(handle uint64, input, output []float32) error {
	_, err := with(handle, func(in *instance) (any, error) {
		frames := len(output) / 2
		if input == nil {
			in.synth.Render(output[:frames], output[frames:])
		} else {
			in.synth.Process(input[:frames], input[frames:], output[:frames], output[frames:])
		}
		return nil, nil
	})
	return err
}

// reply is the outcome of a call. Kind says which exception an error becomes.
type reply struct {
	Result any    `json:",omitempty"`
	Error  string `json:",omitempty"`
	Kind   string `json:",omitempty"`
}

// noResult is the reply of a call that went well and has nothing to say.
const noResult = "{}"

// answer returns f's outcome as a reply. A panic must not reach C, where it would end the process.
func answer(f func() (any, error)) (text string) {
	defer func() {
		if cause := recover(); cause != nil {
			text = encode(reply{Error: fmt.Sprintf("%v: %v", errBroken, cause), Kind: "internal"})
		}
	}()
	switch result, err := f(); {
	case err == nil && result == nil:
		return noResult
	case err == nil:
		return encode(reply{Result: result})
	case errors.Is(err, errBroken):
		return encode(reply{Error: err.Error(), Kind: "internal"})
	case errors.Is(err, fs.ErrNotExist):
		return encode(reply{Error: err.Error(), Kind: "missing"})
	default:
		return encode(reply{Error: err.Error(), Kind: "value"})
	}
}

func encode(r reply) string {
	data, err := json.Marshal(r)
	if err != nil { // a number that is not finite
		return encode(reply{Error: err.Error(), Kind: "value"})
	}
	return string(data)
}
