package gui

import (
	"bufio"
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/wavetable"
	"github.com/surgego/surgego/engine/device/desktop/desktoptest"
	"github.com/surgego/surgego/gui/window"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/fxp"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/wt"
	"github.com/surgego/surgego/skins"
	"github.com/surgego/surgego/skins/paint"
)

var cutoff = patch.Cutoff.Of(0).In(0)

// patience is how long a busy machine may take over anything.
const patience = time.Minute

// musician drives the real program on a display of its own.
type musician struct {
	*testing.T
	binary  string
	server  *exec.Cmd
	program *exec.Cmd
	output  bytes.Buffer
	window  string
}

func (m *musician) must(err error) {
	m.Helper()
	if err != nil {
		m.Fatal(err)
	}
}

// newMusician starts a display, with any further options for Xvfb.
func newMusician(t *testing.T, options ...string) *musician {
	for _, tool := range []string{"Xvfb", "xdotool"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip(tool + " is not installed")
		}
	}
	m := &musician{T: t, binary: os.Getenv("SURGEGO_BIN")}
	if m.binary == "" {
		m.binary = filepath.Join(t.TempDir(), "surgego")
		if output, err := exec.Command("go", "build", "-o", m.binary, "../cmd/surgego").CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, output)
		}
	}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset")
	server.Args, m.server = append(server.Args, options...), server
	numbers, err := server.StdoutPipe()
	m.must(err)
	m.must(server.Start())
	t.Cleanup(func() { end(server) })
	number, err := bufio.NewReader(numbers).ReadString('\n')
	m.must(err)
	for name, value := range map[string]string{
		"DISPLAY": ":" + strings.TrimSpace(number), "SURGEGO_HOME": t.TempDir(), "XDG_CONFIG_HOME": t.TempDir(),
		"JACK_DEFAULT_SERVER": "surgego-window-test", "JACK_NO_START_SERVER": "1", "LANG": "C.UTF-8",
	} {
		t.Setenv(name, value)
	}
	desktoptest.Isolate(t)
	return m
}

// end stops a process, if it is still running.
func end(process *exec.Cmd) {
	_ = process.Process.Signal(os.Interrupt)
	overdue := time.AfterFunc(patience, func() { _ = process.Process.Kill() })
	defer overdue.Stop()
	_ = process.Wait()
}

func (m *musician) start(title string, files ...string) {
	m.Helper()
	program := exec.Command(m.binary, files...)
	program.Stderr = &m.output
	m.must(program.Start())
	m.Cleanup(func() { end(program) })
	m.program = program
	m.expectTitle(title)
	m.do("windowfocus", "--sync", m.window) // there is no window manager to do it
}

func (m *musician) expectTitle(title string) {
	m.Helper()
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(100 * time.Millisecond) {
		if found, err := exec.Command("xdotool", "search", "--onlyvisible", "--name", "^"+title+" .{1,3} surgego$").Output(); err == nil {
			m.window = strings.Fields(string(found))[0]
			return
		}
	}
	end(m.program)
	m.Fatalf("no window is called %s; the program said: %s", title, &m.output)
}

func (m *musician) do(command ...string) {
	m.Helper()
	if output, err := exec.Command("xdotool", command...).CombinedOutput(); err != nil {
		m.Fatalf("xdotool %q: %v: %s", command, err, output)
	}
}

func (m *musician) point(at paint.Point) {
	m.do("mousemove", "--window", m.window, fmt.Sprint(int(at.X)), fmt.Sprint(int(at.Y)))
}

func (m *musician) saveAs(name string) {
	m.Helper()
	m.do("key", "ctrl+shift+s")
	m.do("type", name)
	m.do("key", "Return")
	m.expectTitle(name)
}

func (m *musician) quit() {
	m.Helper()
	m.do("key", "ctrl+q")
	m.awaitEnd()
}

func (m *musician) awaitEnd() {
	m.Helper()
	overdue := time.AfterFunc(patience, func() { _ = m.program.Process.Kill() })
	defer overdue.Stop()
	if err := m.program.Wait(); err != nil || m.output.Len() > 0 {
		m.Fatalf("quitting: %v; the program said: %s", err, &m.output)
	}
}

func TestTheRealProgramKeepsAnEdit(t *testing.T) {
	m, fixture := newMusician(t), patch.New()
	fixture.Category = "Trials"
	fixture.SetOscillator(0, 0, osc.Wavetable)
	opened := filepath.Join(t.TempDir(), "Fixture.fxp")
	m.must(fxp.Save(opened, fixture))
	samples := slices.Repeat([]float32{0.5, 0.25, -0.25, -0.5}, 32)
	table, err := wavetable.New(64, samples, 0)
	m.must(err)
	m.must((&wt.Wavetable{Table: table}).Save(filepath.Join(settings.Wavetables.Path(), "Stairs.wt")))

	const dragged = 30
	skin := skins.Dark()
	slider := skin.Control("filter.cutoff_1")
	m.start("Fixture", opened)
	m.point(slider.HitRect().Center())
	m.do("mousedown", "1")
	m.point(slider.HitRect().Move(dragged, 0).Center())
	m.do("mouseup", "1")
	m.expectTitle(`Fixture \*`)
	m.point(skin.Control("osc.select").Cell(0).Center())
	m.do("click", "1", "key", "shift+F10", "o", "Return") // the first entry with that letter is Open Wavetable
	m.do("type", "stai")
	m.do("key", "Return")
	m.saveAs("Edited")
	m.quit()

	m.start("Edited")
	m.saveAs("Again")
	m.quit()

	again, _, err := fxp.Load(settings.Patches.File("Trials", "Again", ".fxp"))
	m.must(err)
	spec := fixture.Spec(cutoff)
	want := fixture.Values[cutoff].V + dragged/slider.Travel()*(spec.Max-spec.Min)
	if got := again.Values[cutoff].V; math.Abs(float64(got-want)) > 0.01 {
		t.Errorf("the cutoff came back as %g, want %g", got, want)
	}
	if data := again.Scenes[0].Oscillators[0]; data.TableName != "Stairs" || !slices.Equal(data.Table.Samples(), samples) {
		t.Errorf("the wavetable came back as %q", data.TableName)
	}
}

func TestTheRealProgramHasItsEditsBackAfterAKill(t *testing.T) {
	m := newMusician(t)
	opened := settings.Patches.File("Trials", "Fixture", ".fxp")
	m.must(fxp.Save(opened, patch.New()))
	m.start("Fixture", opened)
	m.point(skins.Dark().Control("filter.cutoff_1").HitRect().Center())
	m.do("click", "5") // a turn of the wheel
	m.expectTitle(`Fixture \*`)
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if _, err := os.Stat(filepath.Join(settings.DataFolder(), "unsaved-edits.origin")); err == nil {
			break
		}
	}
	m.must(m.program.Process.Kill())
	end(m.program)

	m.start(`Fixture \*`)
	m.do("key", "ctrl+s")
	m.do("key", "Return")
	m.expectTitle("Fixture")
	m.quit()
	saved, _, err := fxp.Load(opened)
	if m.must(err); saved.Values[cutoff].V >= patch.New().Values[cutoff].V {
		t.Errorf("the cutoff came back as %g", saved.Values[cutoff].V)
	}
}

func TestCheckDisplayTellsOfAMissingOne(t *testing.T) {
	t.Setenv("DISPLAY", "")
	if window.UsesX11 && CheckDisplay() == nil {
		t.Error("no display passed")
	}
}
