package player

import (
	"debug/elf"
	"encoding/binary"
	"os"
	"slices"
	"strings"
	"testing"
)

// builders are the functions and packages of the engine that assert to an interface, away from the callback.
var builders = []string{
	"dsp.Warm", "dsp/fx/airwindows.(*Algorithm).New", "dsp/shaper.Memoryless",
	"engine/synth/chain.NewFilters", "engine/synth/grid.Prepare", "engine/synth/scene.Prepare", "engine/synth/scene.reusersOf",
	"engine/device.(*clockOut).open", "engine/lua/sandbox.",
}

// An assertion to an interface calls the runtime, which takes a lock for a type that it has not
// seen, and allocates a cache once in 1,024 calls, at random. Counting allocations seldom catches
// that, so this looks for the calls in the program's code.
func TestOnlyBuildersAssertToAnInterface(t *testing.T) {
	program := os.Getenv("SURGEGO_BIN")
	if program == "" {
		t.Skip("this needs the program that 'make test' builds")
	}
	found := 0
	for _, name := range callersOf(t, program, "runtime.typeAssert", "runtime.interfaceSwitch", "runtime.assertE2I", "runtime.assertE2I2") {
		name = strings.TrimPrefix(name, "github.com/surgego/surgego/")
		switch within := func(prefix string) bool { return strings.HasPrefix(name, prefix) }; {
		case slices.ContainsFunc(builders, within):
			found++
		case within("dsp"), within("patch"), within("engine/synth"), within("engine/player"), within("engine/device"), within("engine/ring"), within("internal/midi"):
			t.Errorf("%s asserts to an interface: do that where the unit is made, or list it if the callback never gets there", name)
		}
	}
	if found == 0 {
		t.Error("not even the builders' assertions were found")
	}
}

// callersOf returns the functions of a program that have a direct call to one of the targets.
func callersOf(t *testing.T, program string, targets ...string) (callers []string) {
	t.Helper()
	file, err := elf.Open(program)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	symbols, err := file.Symbols()
	if err != nil {
		t.Fatal(err)
	}
	text := file.Section(".text")
	code, err := text.Data()
	if err != nil {
		t.Fatal(err)
	}
	var addresses []uint64
	for _, s := range symbols {
		if slices.Contains(targets, s.Name) {
			addresses = append(addresses, s.Value)
		}
	}
	// A call is this byte, and the distance from its own end to the target.
	const call, callBytes = 0xe8, 5
	for _, s := range symbols {
		if elf.ST_TYPE(s.Info) != elf.STT_FUNC || s.Value < text.Addr || s.Value+s.Size > text.Addr+text.Size {
			continue
		}
		for end := s.Value + callBytes; end <= s.Value+s.Size; end++ {
			at := code[end-callBytes-text.Addr:]
			if at[0] == call && slices.Contains(addresses, end+uint64(int32(binary.LittleEndian.Uint32(at[1:])))) {
				callers = append(callers, s.Name)
				break
			}
		}
	}
	return callers
}
