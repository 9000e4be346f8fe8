// Package editor lists the sound designer's editors and analysers. Its tests drive them in the window.
package editor

import (
	"github.com/surgego/surgego/gui/internal/editor/analysis"
	"github.com/surgego/surgego/gui/internal/editor/formula"
	"github.com/surgego/surgego/gui/internal/editor/modlist"
	"github.com/surgego/surgego/gui/internal/editor/mseg"
	"github.com/surgego/surgego/gui/internal/editor/scope"
	"github.com/surgego/surgego/gui/internal/editor/tuner"
	"github.com/surgego/surgego/gui/internal/studio"
)

// All returns the editors for one window, in the order of the main menu.
func All() []*studio.Editor {
	return []*studio.Editor{
		mseg.Editor(), formula.Editor(), modlist.Editor(), tuner.Editor(), analysis.Filters(), analysis.Shaper(), scope.Editor(),
	}
}
