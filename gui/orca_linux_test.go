package gui

import (
	"bufio"
	"cmp"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/fxp"
	"github.com/surgego/surgego/resources/settings"
)

var withOrca = flag.Bool("orca", false, "also run the test that needs the Orca screen reader")

// listener is a musician who has only the keys, and what Orca says.
type listener struct {
	*musician
	log   string
	heard int // how many utterances came before the last key
}

// newListener starts a display and a session bus, both of its own.
func newListener(t *testing.T) *listener {
	if !*withOrca {
		t.Skip("scripts/systems/orca.sh runs this")
	}
	l := &listener{musician: newMusician(t), log: cmp.Or(os.Getenv("SURGEGO_ORCA_LOG"), filepath.Join(t.TempDir(), "orca.log"))}
	l.must(os.WriteFile(l.log, nil, 0o600))
	for name, value := range map[string]string{
		"HOME": t.TempDir(), "XDG_RUNTIME_DIR": t.TempDir(), "XDG_DATA_HOME": t.TempDir(), "XDG_CACHE_HOME": t.TempDir(),
		"GSETTINGS_BACKEND": "memory", "NO_AT_BRIDGE": "", "AT_SPI_BUS_ADDRESS": "",
		"SPEECHD_CMD": "/bin/false", // no speech server is started, and the log has the words all the same
	} {
		t.Setenv(name, value)
	}
	bus := exec.Command("dbus-daemon", "--session", "--nofork", "--print-address")
	addresses, err := bus.StdoutPipe()
	l.must(err)
	l.must(bus.Start())
	t.Cleanup(func() { end(bus) })
	address, err := bufio.NewReader(addresses).ReadString('\n')
	l.must(err)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", strings.TrimSpace(address))
	return l
}

func (l *listener) startOrca() {
	const flushEachLine = "import orca.debug\norca.debug.debugFile.reconfigure(line_buffering=True)\n"
	folder := filepath.Join(os.Getenv("XDG_DATA_HOME"), "orca")
	l.must(os.MkdirAll(folder, 0o700))
	l.must(os.WriteFile(filepath.Join(folder, "orca-customizations.py"), []byte(flushEachLine), 0o600))
	orca := exec.Command("orca", "--disable", "braille", "--debug-file", l.log)
	orca.Stdout, orca.Stderr = os.Stdout, os.Stderr
	l.must(orca.Start())
	l.Cleanup(func() {
		_ = orca.Process.Kill() // it notices other signals only with its next event
		_ = orca.Wait()
		l.Log("Orca said:\n" + strings.Join(l.speech(), "\n"))
	})
	l.expect("surgego frame")
}

var utterance = regexp.MustCompile(`SPEECH OUTPUT: '(.*?)' ?(\{|voice=)`)

func (l *listener) speech() (said []string) {
	log, err := os.ReadFile(l.log)
	l.must(err)
	for _, match := range utterance.FindAllSubmatch(log, -1) {
		said = append(said, string(match[1]))
	}
	return said
}

// hasSaid reports whether what Orca has said since the last key matches a pattern.
func (l *listener) hasSaid(pattern string) bool {
	return regexp.MustCompile(pattern).MatchString(strings.Join(l.speech()[l.heard:], " "))
}

func (l *listener) expect(pattern string) {
	l.Helper()
	l.await("Orca said "+pattern, func() bool { return l.hasSaid(pattern) })
}

// press gives xdotool a command, and waits for Orca's answer.
func (l *listener) press(answer string, command ...string) {
	l.Helper()
	l.heard = len(l.speech())
	l.do(command...)
	l.expect(answer)
}

// seek presses a key until the focus has come to a control.
func (l *listener) seek(key, control string) {
	l.Helper()
	const mostStops, anyControl = 40, "button|slider|box|entry|canvas|list"
	for range mostStops {
		l.press(anyControl, "key", key)
		time.Sleep(100 * time.Millisecond) // for the rest of the sentence
		if l.hasSaid(control) {
			return
		}
	}
	l.Fatalf("%s never came to %s", key, control)
}

func TestWithOrcaAPatchIsFoundEditedAndSaved(t *testing.T) {
	l, sought := newListener(t), patch.New()
	sought.Category = "Trials"
	l.must(fxp.Save(settings.Patches.File("Trials", "Quokka", ".fxp"), sought))
	l.startWithFixture()
	l.startOrca() // after the program, which must notice

	l.press("tab", "key", "Tab")
	l.press("Search entry", "key", "ctrl+f")
	l.press(`Matching patches: 1\b`, "type", "quokka")
	l.press("Quokka", "key", "Return")
	l.expectTitle("Quokka")
	l.press("Edit view", "key", "Return")

	l.seek("alt+period", "Filters panel")
	l.seek("Tab", "Type.* combo box")
	l.press("dB", "key", "Down")
	l.seek("Tab", `Cutoff.* slider [\d.]+ (Hz|hertz)`)
	l.press("entry", "key", "Return")
	l.do("type", "500")
	l.press(`Cutoff.* slider 500`, "key", "Return")
	l.press(`5[1-9]\d\.\d+ (Hz|hertz)`, "key", "Up")
	l.press("Cutoff.* slider", "key", "KP_Enter") // Orca's own key, for "where am I"

	l.press("Depth of .* on .*Cutoff.*Sliders now set", "key", "alt+a")
	l.press(`\+1\.\d+ semitones`, "key", "Up")
	l.press("Sliders set their values again", "key", "Escape")

	l.press("menu", "key", "shift+F10")
	l.press("Edit", "key", "Down")
	l.press("Cutoff.* slider", "key", "Escape")

	l.press("Save Patch dialog.*Name entry", "key", "ctrl+shift+s")
	l.do("type", "Spoken")
	l.press("Saved .*Spoken", "key", "Return")

	saved, _, err := fxp.Load(settings.Patches.File("Trials", "Spoken", ".fxp"))
	l.must(err)
	routed := slices.ContainsFunc(saved.Routings, func(r patch.Routing) bool { return r.Target == cutoff && r.Depth > 0 })
	if saved.Values[cutoff] == sought.Values[cutoff] || !routed {
		t.Errorf("the saved patch has the cutoff %v and the routings %v", saved.Values[cutoff], saved.Routings)
	}
}

func TestWithOrcaTheManualIsReadInAWindowOfItsOwn(t *testing.T) {
	l := newListener(t)
	manager := exec.Command("openbox") // which gives a new window the keys
	l.must(manager.Start())
	t.Cleanup(func() { end(manager) })
	l.startWithFixture()
	l.startOrca()

	l.press("tab", "key", "Tab")
	l.press("Preferences dialog.*patch arrows.*check box checked", "key", "alt+p")
	l.press("Ask about unsaved edits check box.*copy is kept", "key", "Tab")
	l.press("escape", "key", "Escape")
	l.press("Manual panel.*heading", "key", "F1")
	l.press("Manual frame.*heading", "key", "F6")
	l.press(`\w+, heading`, "key", "Home")
	l.press("Search the manual entry", "key", "Tab")
	l.press(`Sections found: \d+`, "type", "ladder")
	l.press("surgego frame", "key", "F6")
}
