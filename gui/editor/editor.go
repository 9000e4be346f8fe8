// Package editor lists the sound designer's editors and analysers, and holds the two smallest.
// Its tests drive them in the window.
package editor

import (
	"github.com/surgego/surgego/gui/editor/analysis"
	"github.com/surgego/surgego/gui/editor/arpeggiator"
	"github.com/surgego/surgego/gui/editor/compressor"
	"github.com/surgego/surgego/gui/editor/drawing"
	"github.com/surgego/surgego/gui/editor/formula"
	"github.com/surgego/surgego/gui/editor/manual"
	"github.com/surgego/surgego/gui/editor/modlist"
	"github.com/surgego/surgego/gui/editor/mseg"
	"github.com/surgego/surgego/gui/editor/sampler"
	"github.com/surgego/surgego/gui/editor/scope"
	"github.com/surgego/surgego/gui/editor/tuner"
	"github.com/surgego/surgego/gui/editor/voice"
	"github.com/surgego/surgego/gui/studio"
)

// All returns the editors for one window, in the order of the main menu.
func All() []*studio.Editor {
	return []*studio.Editor{
		analysis.Home(), modlist.Editor(), voice.Editor(), voice.Follower(), arpeggiator.Editor(), scope.Editor(), compressor.Editor(),
		mseg.Editor(), formula.Editor(), analysis.Shaper(), tuner.Editor(), mutator(), sceneLoader(), drawing.Editor(), sampler.Editor(),
		manual.Editor(),
	}
}
