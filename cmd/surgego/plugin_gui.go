//go:build linux && !nogui

package main

import (
	"github.com/surgego/surgego/gui"
	"github.com/surgego/surgego/plugin/child"
)

func newPluginEditor(start child.EditorStart) (child.Editor, error) {
	return gui.Embed(start.Instrument, start.Player, start.Effect, version(), start.Resize)
}
