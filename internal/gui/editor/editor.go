// Package editor lists the sound designer's editors and analysers. Its tests drive them in the window.
package editor

import (
	"github.com/surgego/surgego/internal/gui/editor/analysis"
	"github.com/surgego/surgego/internal/gui/editor/drawing"
	"github.com/surgego/surgego/internal/gui/editor/formula"
	"github.com/surgego/surgego/internal/gui/editor/modlist"
	"github.com/surgego/surgego/internal/gui/editor/mseg"
	"github.com/surgego/surgego/internal/gui/editor/mutator"
	"github.com/surgego/surgego/internal/gui/editor/sceneload"
	"github.com/surgego/surgego/internal/gui/editor/scope"
	"github.com/surgego/surgego/internal/gui/editor/tuner"
	"github.com/surgego/surgego/internal/gui/studio"
)

// All returns the editors for one window, in the order of the main menu.
func All() []*studio.Editor {
	return []*studio.Editor{
		drawing.Editor(),
		mseg.Editor(), formula.Editor(), modlist.Editor(), tuner.Editor(), analysis.Filters(), analysis.Shaper(), scope.Editor(),
		mutator.Editor(), sceneload.Editor(),
	}
}
