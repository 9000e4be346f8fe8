package menu

import (
	"github.com/surgego/surgego/internal/gui/studio"
	"github.com/surgego/surgego/internal/gui/widget"
	"github.com/surgego/surgego/internal/resources/settings"
	"github.com/surgego/surgego/internal/synth/midimap"
)

func recorder(s *studio.Studio) []Item {
	label := "Record"
	if s.Recording.Recording {
		label = "Stop Recording"
	}
	return []Item{
		action(label, s.ToggleRecording).Keyed("R", widget.Ctrl),
		action("Keep Last Minute", s.KeepLastMinute).Keyed("L", widget.Ctrl),
		showFolder(s, settings.Recordings),
	}
}

// RecorderButton is the menu of one of the recorder's buttons.
func RecorderButton(s *studio.Studio, button midimap.Target) []Item {
	return join(recorder(s), learn(s, button))
}
