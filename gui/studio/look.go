package studio

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/skins"
)

// The names of the built-in skins in the settings.
const (
	DarkSkin         = "Dark"
	LightSkin        = "Light"
	HighContrastSkin = "High Contrast"
)

// The zoom's range, in percent.
const (
	MinZoom = 50
	MaxZoom = 400
)

func loadSkin(name string) (*skins.Skin, error) {
	switch name {
	case "", DarkSkin:
		return skins.Dark(), nil
	case LightSkin:
		return skins.Light(), nil
	case HighContrastSkin:
		return skins.HighContrast(), nil
	}
	return skins.Load(name)
}

func (s *Studio) restoreSkin() {
	var err error
	if s.Skin, err = loadSkin(s.Settings.Skin); err != nil {
		s.Warn("The last skin did not open: " + instrument.KeepAside(s.Settings.Skin, err))
		s.Skin, s.Settings.Skin = skins.Dark(), ""
	}
}

// SkinName returns the built-in name or the path of the skin in use.
func (s *Studio) SkinName() string { return cmp.Or(s.Skin.Path, s.Skin.Name) }

// LoadSkin changes to a built-in skin, or to one from a folder or zip. If that fails, the skin stays.
func (s *Studio) LoadSkin(name string) {
	skin, err := loadSkin(name)
	if s.Fail("The skin stays as it was", err) {
		return
	}
	s.Skin, s.Settings.Skin = skin, name
	// Warnings are only said: most real skins have some, and look right all the same.
	s.Say(strings.Join(append([]string{"Skin: " + skin.Name}, skin.Warnings...), "; "))
	s.UI.Fit()
}

// InstallSkin copies the skin in use among the user's, so that the menu lists it. A zip may take
// the place of an older one; a folder may hold the user's changes, and is never replaced.
func (s *Studio) InstallSkin() {
	from := s.Skin.Path
	to := filepath.Join(settings.Skins.Path(), filepath.Base(from))
	wear := func() {
		if s.LoadSkin(to); s.Skin.Path == to {
			s.Say(s.Skin.Name + " is installed, and stays in the Skin menu.")
		}
	}
	if file.Extension(from) == ".zip" {
		if data, err := file.Read(from, skins.MaxZipBytes); !s.Fail("The skin was not installed", err) {
			s.write(to, func(path string) error { return file.Write(path, data) }, wear)
		}
	} else if !s.Fail("The skin was not installed", file.CopyFolder(from, to)) {
		wear()
	}
}

// Zooms returns the zooms that the menu offers.
func (s *Studio) Zooms() []int {
	zooms := slices.DeleteFunc(slices.Clone(s.Skin.Zooms), func(z int) bool { return z < MinZoom || z > MaxZoom })
	if len(zooms) == 0 {
		return []int{50, 75, 100, 125, 150, 175, 200, 250, 300, 400}
	}
	return zooms
}

// Zoom returns the zoom in percent.
func (s *Studio) Zoom() int { return min(max(s.Settings.ZoomPercent, MinZoom), MaxZoom) }

// SetZoom resizes the window to a zoom in percent.
func (s *Studio) SetZoom(percent int) {
	s.Settings.ZoomPercent = min(max(percent, MinZoom), MaxZoom)
	s.UI.Fit()
}

// StepZoom goes to the next round zoom up (1) or down (-1), so that 100 % is met from anywhere.
func (s *Studio) StepZoom(direction int) {
	const step = 10
	if direction > 0 {
		s.SetZoom((s.Zoom()/step + 1) * step)
	} else {
		s.SetZoom((s.Zoom() - 1) / step * step)
	}
}

// ToggleKeyboard shows or hides the on-screen keyboard.
func (s *Studio) ToggleKeyboard() {
	s.Settings.HideKeyboard = !s.Settings.HideKeyboard
	s.UI.Fit()
}

// ToggleFullScreen fills the screen, or goes back to a window.
func (s *Studio) ToggleFullScreen() { s.UI.SetFullScreen(s.Standalone() && !s.FullScreen) }
