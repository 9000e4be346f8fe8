// Package gui is surgego's window. docs/window.md is its manual, and docs/architecture.md its design.
//
// Fyne gives the window and its input, in package window. All that shows in it is drawn by
// software, by packages that need no display.
package gui

import (
	"context"
	"slices"

	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/gui/parts"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/window"
	"github.com/surgego/surgego/resources/samples"
	"github.com/surgego/surgego/resources/settings"
)

// Options is what a window starts with.
type Options struct {
	// Instrument is what the window shows, and Player its output. Start the Devices with
	// DeviceConfig, and close all three after Run.
	Instrument *instrument.Instrument
	Player     *player.Player
	Devices    *device.Devices
	// Version is the program's, for its About page.
	Version string
	// FirstStart says that the user has no settings yet, so the zoom is chosen to suit the screen.
	FirstStart bool
	// Files are opened in order, as if dropped on the window.
	Files []string
	// Recording, unless it is empty, is a sound file or an SFZ instrument to play through a plain patch.
	Recording string
	// SampleFolder, unless it is empty, is a further folder from which that or a patch may read samples.
	SampleFolder string
	// PatchTuning applies the tuning stored in the patch, before any tuning among the Files.
	PatchTuning bool
	// OSC, if it has a port on, takes the place of the settings' for this run. OSC needs a Library.
	OSC settings.OSC
}

// DeviceConfig returns the devices that the settings ask for.
func DeviceConfig(s settings.Settings) device.Config { return studio.DeviceConfig(s) }

// CheckDisplay says why no window can open, or returns nil.
func CheckDisplay() error { return window.CheckDisplay() }

// Run opens the window, and returns when it is closed or ctx ends. In the second case, unsaved
// edits come back at the next start. It must be called on the main goroutine, once.
func Run(ctx context.Context, o Options) error {
	if err := CheckDisplay(); err != nil {
		return err
	}
	w := window.New(studio.Start{
		Instrument: o.Instrument, Player: studio.Live(o.Player, o.Devices),
		Editors: parts.Editors(), Views: parts.Views(), Version: o.Version,
	})
	s := w.Studio()
	w.SuitScreen = o.FirstStart
	err := w.Run(ctx, func() { openFirst(s, o) })
	s.Do(s.StopOSC)
	return err
}

// openFirst opens the files and ports that the command line names.
func openFirst(s *studio.Studio, o Options) {
	defer s.Recap()
	// Patches go first, since the other files change them.
	for _, path := range o.Files {
		if studio.Patches.Has(path) {
			s.Open(path)
		}
	}
	if o.Recording != "" {
		s.OpenAsPatch(samples.Source{Paths: []string{o.Recording}, Allowed: o.SampleFolder})
	} else if o.SampleFolder != "" {
		s.FindSamplesIn(o.SampleFolder)
	}
	if o.PatchTuning {
		s.UsePatchTuning()
	}
	for _, path := range slices.DeleteFunc(slices.Clone(o.Files), studio.Patches.Has) {
		s.Open(path)
	}
	if s.Library != nil {
		s.StartOSC(o.Player.NewSender(), o.OSC)
	}
}
