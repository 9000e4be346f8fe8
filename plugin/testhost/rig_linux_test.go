package testhost

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/resources/settings"
)

const (
	instrumentID = "org.surgego.instrument"
	effectID     = "org.surgego.fx"
	rateHz       = 48000
	// patience is how long a busy machine may take over anything.
	patience = time.Minute
)

// library is what 'make plugins' has left beside SURGEGO_BIN, or else is built for these tests.
var program, library string

func TestMain(m *testing.M) {
	if err := run(m); err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
}

func run(m *testing.M) error {
	work, err := os.MkdirTemp("", "surgego-host")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	program = cmp.Or(os.Getenv("SURGEGO_BIN"), filepath.Join(work, "surgego"))
	plugins := filepath.Join(filepath.Dir(program), "plugins")
	library = filepath.Join(plugins, "surgego.clap")
	if os.Getenv("SURGEGO_BIN") == "" {
		script := `go build -o "$1" ../../cmd/surgego && ../../scripts/plugins.sh "$1" "$2" clap`
		if output, err := exec.Command("sh", "-c", script, "sh", program, plugins).CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, output)
		}
	}
	for _, name := range []string{"SURGEGO_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"} {
		if err := os.Setenv(name, filepath.Join(work, name)); err != nil {
			return err
		}
	}
	m.Run()
	return nil
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func open(tb testing.TB, id string) *Instance {
	tb.Helper()
	for _, built := range []string{program, library} { // so that Go's cache of results sees a new build
		_, err := os.Stat(built)
		must(tb, err)
	}
	in, err := Open(library, id)
	must(tb, err)
	tb.Cleanup(in.Close)
	return in
}

// bouncing returns an instrument that plays a patch and waits for every buffer.
func bouncing(tb testing.TB, p *patch.Patch) *Instance {
	tb.Helper()
	return bouncingState(tb, stateOf(tb, p))
}

func bouncingState(tb testing.TB, state []byte) *Instance {
	tb.Helper()
	in := open(tb, instrumentID)
	must(tb, in.Load(state))
	must(tb, in.Activate(rateHz, true))
	return in
}

func stateOf(tb testing.TB, p *patch.Patch) []byte {
	state, err := instrument.State{Parts: []instrument.PartState{{Patch: p}}, Bindings: midimap.Default(), Playing: settings.Default().Playing}.Encode()
	must(tb, err)
	return state
}

func patchIn(tb testing.TB, in *Instance) *patch.Patch {
	tb.Helper()
	data, err := in.Save()
	must(tb, err)
	state, _, err := instrument.DecodeState(data)
	must(tb, err)
	return state.Parts[0].Patch
}

func sinePatch() *patch.Patch {
	p := patch.New()
	p.SetOscillator(0, 0, osc.Sine)
	return p
}

func idOf(id patch.ID) uint32 { return midimap.Param(id).HostID() }

// hear runs one buffer, and returns the left side of the main output.
func hear(in *Instance, frames int) []float32 {
	in.Process(frames)
	return slices.Clone(in.Output(0, 0)[:frames])
}

func eventually(tb testing.TB, what string, happened func() bool) {
	tb.Helper()
	for deadline := time.Now().Add(patience); !happened(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			tb.Fatal("it never came about that " + what)
		}
	}
}

// childrenOf returns the plug-in processes that a process has started, and that are running.
func childrenOf(parent int) (children []int) {
	stats, _ := filepath.Glob("/proc/[0-9]*/stat")
	for _, stat := range stats {
		text, _ := os.ReadFile(stat) // it may just have ended
		_, rest, _ := strings.Cut(string(text), ") ")
		if fields := strings.Fields(rest); len(fields) > 1 && fields[1] == strconv.Itoa(parent) {
			if id, _ := strconv.Atoi(filepath.Base(filepath.Dir(stat))); serves(id) {
				children = append(children, id)
			}
		}
	}
	return children
}

func serves(process int) bool {
	command, _ := os.ReadFile(fmt.Sprintf("/proc/%d/cmdline", process))
	return bytes.Contains(command, []byte("\x00plugin\x00serve\x00"))
}

func onlyChild(tb testing.TB) int {
	tb.Helper()
	var children []int
	eventually(tb, "there is one child", func() bool {
		children = childrenOf(os.Getpid())
		return len(children) == 1
	})
	return children[0]
}
