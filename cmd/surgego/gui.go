//go:build !nogui

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/engine/record"
	"github.com/surgego/surgego/gui"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/samples"
	"github.com/surgego/surgego/resources/settings"
)

// noWindow says why no window can open, or "" if one can.
func noWindow() string {
	if err := gui.CheckDisplay(); err != nil {
		return fmt.Sprintf("No window can open, because %v.", err)
	}
	return ""
}

func (f *windowFlags) openWindow(ctx context.Context) error {
	_, noSettings := os.Stat(settings.Path())
	saved, warning := settings.Load()
	saved.MPE = saved.MPE || f.mpe
	sounds := library.New(allSources())
	defer sounds.Close()
	if saved.LastPatch == "" {
		saved.LastPatch = builtIn().PatchPath(assets.StartPatch().Name) // so that the arrows go on from it
	}
	var recording string
	if samples.HasExtension(f.patch) {
		recording, f.patch = f.patch, ""
	}
	files := slices.DeleteFunc(append([]string{builtIn().PatchPath(f.patch), f.scale, f.mapping}, f.files...), func(name string) bool { return name == "" })
	p := player.New()
	defer p.Close()
	devices := device.Start(p, gui.DeviceConfig(saved))
	defer devices.Close()
	recorder := record.New(p.TakeTaps)
	recorder.Listen()
	in := instrument.New(instrument.Config{Output: p, Settings: saved, Library: sounds, Recorder: recorder, Patch: assets.StartPatch(), Resume: true, Warning: warning})
	in.Start()
	err := gui.Run(ctx, gui.Options{Instrument: in, Player: p, Devices: devices, Version: version(), FirstStart: noSettings != nil, Files: files,
		Recording: recording, SampleFolder: f.samples, PatchTuning: f.patchTuning, OSC: f.osc.ports()})
	return errors.Join(err, in.Close())
}
