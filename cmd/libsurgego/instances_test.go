package main

import (
	"strings"
	"testing"

	"github.com/surgego/surgego/engine"
)

func TestAPanicBecomesAnErrorAndRetiresOnlyItsSynth(t *testing.T) {
	failing, _ := open(engine.Config{})
	other, _ := open(engine.Config{})
	play := func(handle uint64, input []float32) string {
		return answer(func() (any, error) { return nil, render(handle, input, make([]float32, 64)) })
	}
	for _, input := range [][]float32{make([]float32, 40), nil} { // the first is too short
		if got := play(failing, input); !strings.Contains(got, `"Kind":"internal"`) {
			t.Errorf("the synth that panicked replies %s", got)
		}
	}
	if got := play(other, nil); got != noResult {
		t.Errorf("another synth replies %s", got)
	}
}
