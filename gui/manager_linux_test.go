package gui

import (
	"flag"
	"fmt"
	"image"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/fxp"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/skins"
)

var withManager = flag.Bool("manager", false, "also run the tests that need Openbox and wmctrl")

// managed is a musician whose display has a window manager.
type managed struct {
	*musician
	screen  image.Rectangle
	manager *exec.Cmd
}

func newManaged(t *testing.T, width, height int) *managed {
	if !*withManager {
		t.Skip("scripts/systems/window.sh runs this")
	}
	m := &managed{musician: newMusician(t, "-screen", "0", fmt.Sprintf("%dx%dx24", width, height)), screen: image.Rect(0, 0, width, height)}
	m.manager = exec.Command("openbox")
	m.must(m.manager.Start())
	t.Cleanup(func() { end(m.manager) })
	m.await("the window manager runs", func() bool { return exec.Command("wmctrl", "-m").Run() == nil })
	return m
}

// bounds returns the window's place, once that has held still for long enough to be noticed.
func (m *managed) bounds() (bounds image.Rectangle) {
	m.await("the window rests", func() bool {
		time.Sleep(2 * time.Second)
		output, err := exec.Command("xwininfo", "-id", m.window).Output()
		m.must(err)
		number := func(label string) (n int) {
			_, rest, _ := strings.Cut(string(output), label)
			_, err := fmt.Sscan(rest, &n)
			m.must(err)
			return n
		}
		before := bounds
		bounds = image.Rect(0, 0, number("Width:"), number("Height:")).Add(image.Pt(number("upper-left X:"), number("upper-left Y:")))
		return bounds == before
	})
	return bounds
}

func (m *managed) toggleMaximized() {
	m.must(exec.Command("wmctrl", "-i", "-r", m.window, "-b", "toggle,maximized_vert,maximized_horz").Run())
}

func TestUnderAWindowManagerClicksLandInAZoomedMaximisedWindow(t *testing.T) {
	m := newManaged(t, 1920, 1080)
	m.must(settings.Settings{ZoomPercent: 100, HideDock: true, HideKeyboard: true}.Save())
	m.startWithFixture()
	page := m.bounds().Size()
	m.toggleMaximized()
	whole := m.bounds()
	m.do("key", "minus", "minus")
	if now := m.bounds(); now != whole {
		t.Fatalf("the window went from %v to %v", whole, now)
	}
	fitting := 100 * whole.Dy() / page.Y
	zoom := float32((fitting-1)/10*10-10) / 100
	at := skins.Dark().Control("filter.cutoff_1").HitRect().Center()
	at.X = at.X*zoom + (float32(whole.Dx())-float32(page.X)*zoom)/2
	at.Y = at.Y*zoom + (float32(whole.Dy())-float32(page.Y)*zoom)/2
	m.point(at)
	m.do("click", "5")
	m.expectTitle(`Fixture \*`)
	m.saveAs("Edited")
	saved, _, err := fxp.Load(settings.Patches.File("Trials", "Edited", ".fxp"))
	m.must(err)
	if saved.Values[cutoff] == patch.New().Values[cutoff] {
		t.Error("the wheel turned another control than the cutoff")
	}
}

func TestUnderAWindowManagerTheWindowStaysOnTheScreen(t *testing.T) {
	m := newManaged(t, 1366, 768)
	m.must(settings.Settings{ZoomPercent: 140, HideDock: true}.Save())
	m.startWithFixture()
	first, keyboard := m.bounds(), func() { m.do("key", "alt+k") }
	var now image.Rectangle
	for i, step := range []func(){m.toggleMaximized, keyboard, m.toggleMaximized, keyboard} {
		step()
		if now = m.bounds(); !now.In(m.screen) {
			t.Errorf("after step %d the window is %v", i, now)
		}
	}
	if !first.In(m.screen) || now.Size() != first.Size() {
		t.Errorf("the window went from %v to %v", first, now)
	}
}

func TestUnderAWindowManagerTheWindowSuitsTheScreenAndReturns(t *testing.T) {
	m := newManaged(t, 2560, 1440)
	m.startWithFixture()
	if first := m.bounds(); !first.In(m.screen) || first.Dx() < m.screen.Dx()*2/3 {
		t.Errorf("the first window is %v", first)
	}
	m.do("windowsize", m.window, "1500", "700", "windowmove", m.window, "700", "90")
	placed := m.bounds()
	expect := func(when string, want image.Rectangle) {
		t.Helper()
		m.await(fmt.Sprint(when, " the window is ", want), func() bool { return m.bounds() == want })
	}
	m.do("key", "F11")
	expect("after F11", m.screen)
	m.do("key", "F11")
	expect("after F11 again", placed)
	m.toggleMaximized()
	m.await("it is maximised", func() bool { return m.bounds().Dx() == m.screen.Dx() })
	whole := m.bounds()
	m.quit()
	m.start("Fixture")
	expect("at the next start", whole)
	m.toggleMaximized()
	expect("restored", placed)
}

func TestUnderAWindowManagerThatWasKilledAWindowOpens(t *testing.T) {
	m := newManaged(t, 1366, 768)
	m.must(m.manager.Process.Kill())
	end(m.manager)
	m.startWithFixture()
	m.quit()
}

func TestUnderAWindowManagerATornEditorStaysOnTopAndReturnsToItsPlace(t *testing.T) {
	m := newManaged(t, 1920, 1080)
	m.must(settings.Settings{ZoomPercent: 100}.Save())
	m.startWithFixture()
	main := m.window
	tear := func() {
		m.do("windowactivate", "--sync", main, "key", "alt+m", "F6")
		m.await("the editor has a window", func() bool {
			found, err := exec.Command("xdotool", "search", "--onlyvisible", "--name", "^Modulation List").Output()
			m.window = strings.TrimSpace(string(found))
			return err == nil
		})
	}
	onTop := func() bool {
		state, _ := exec.Command("xprop", "-id", m.window, "_NET_WM_STATE").Output()
		return strings.Contains(string(state), "ABOVE")
	}
	tear()
	m.do("windowsize", m.window, "900", "500", "windowmove", m.window, "60", "70")
	placed := m.bounds()
	m.do("mousemove", "--window", m.window, "150", "13", "sleep", "0.5", "click", "1") // Keep on Top
	m.await("it is on top", onTop)
	m.do("key", "ctrl+shift+s")
	m.await("it gives way to the dialog", func() bool { return !onTop() })
	m.do("windowactivate", "--sync", main, "key", "Escape")
	m.await("it is on top again", onTop)
	m.must(exec.Command("wmctrl", "-i", "-c", m.window).Run())
	m.await("it has closed", func() bool { return exec.Command("xwininfo", "-id", m.window).Run() != nil })
	tear()
	if now := m.bounds(); now != placed || !onTop() {
		t.Errorf("it stood at %v, and is back at %v; on top: %v", placed, now, onTop())
	}
	m.window = main
	m.quit()
}
