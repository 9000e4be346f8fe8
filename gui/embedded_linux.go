package gui

import (
	"slices"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/gui/parts"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/window"
)

// Embed makes a plug-in's editor. It must be called on the main goroutine, and can succeed once.
// resize asks the host for another size.
func Embed(in *instrument.Instrument, p *player.Player, effect bool, version string, resize func(width, height int)) (*window.Embedded, error) {
	if err := CheckDisplay(); err != nil {
		return nil, err
	}
	start := studio.Start{Instrument: in, Player: studio.InHost(p, effect), Editors: parts.Editors(), Views: parts.Views(), Version: version}
	if effect {
		start.Editors = effectEditors(start.Editors)
	}
	return window.NewEmbedded(start, resize)
}

// effectEditors returns the editors that need no voice. The oscilloscope is then the dock's home.
func effectEditors(all []*studio.Editor) (kept []*studio.Editor) {
	for _, e := range all {
		if slices.Contains([]string{studio.MeterButton, studio.ListButton, studio.LFOButton, studio.MutateButton, studio.ManualEntry}, e.Button) {
			e.Home = e.Button == studio.MeterButton
			kept = append(kept, e)
		}
	}
	return kept
}
