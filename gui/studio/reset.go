package studio

import (
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/skins"
)

// ResetView goes back to the bare page in the built-in skin, with no question. It is for a window that
// cannot draw what it was showing. The settings keep the user's skin.
func (s *Studio) ResetView() {
	s.open, s.torn, s.view, s.nextFrame = nil, nil, nil, nil
	s.Settings.HideDock = true
	s.Selection = Selection{Tap: Tap{Source: patch.LFO1}}
	s.Skin = skins.Dark()
}
