package gui

import (
	"os/exec"
	"testing"

	"github.com/surgego/surgego/resources/settings"
)

func TestUnderAWindowManagerTheFirstWindowFollowsTheDesktopsScale(t *testing.T) {
	m := newManaged(t, 3840, 2160)
	m.must(exec.Command("xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", "Xft.dpi: 192").Run())
	m.startWithFixture()
	first := m.bounds()
	m.quit()
	const mostUnscaled = 200
	if saved, _ := settings.Load(); saved.ZoomPercent <= mostUnscaled || !first.In(m.screen) {
		t.Errorf("the first window is %v, at %d %%", first, saved.ZoomPercent)
	}
}

func TestUnderAWindowManagerShortcutsWorkOnARussianLayout(t *testing.T) {
	const placeOfK, placeOfS, placeOfQ = "45", "39", "24"
	m := newManaged(t, 1366, 768)
	m.must(exec.Command("setxkbmap", "ru").Run())
	m.startWithFixture()
	m.do("key", "alt+"+placeOfK, "ctrl+shift+"+placeOfS, placeOfK, "Return")
	m.expectTitle("л") // so the layout is in force
	m.do("key", "ctrl+"+placeOfQ)
	m.awaitEnd()
	if saved, _ := settings.Load(); saved.HideKeyboard == settings.Default().HideKeyboard {
		t.Error("Alt and the place of K did nothing")
	}
}
