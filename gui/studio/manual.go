package studio

// ManualEntry is the Button of the editor that shows the manual.
const ManualEntry = "menu.manual"

// Help is what the manual has been asked for.
type Help struct {
	// WantedTopic, unless it is empty, is where the manual goes when it is next made, such as "editors.md#mseg".
	WantedTopic string
	// Subject is the group of the widget that the user was at when a shortcut was pressed.
	Subject string
}

// Topics has the manual's place for each group of widgets: a section of the page, a view or an editor.
var Topics = map[string]string{
	"Header": "window.md#files", "Oscillator": "oscillators.md", "Scene": "midi.md", "Mixer": "oscillators.md#what-they-share",
	"Filters": "filters.md", "Envelopes": "modulators.md#envelopes", "Output": "window.md#effects",
	"Modulation sources": "window.md#modulation", "LFO": "modulators.md#lfos", "Effects": "effects.md",
	"Keyboard": "window.md#playing", "Transport": "performing.md#recorder", "Macros": "window.md#modulation", "Dock": "editors.md",

	BrowseView: "library.md#patches", StageView: "stage.md",

	"Filters and Envelopes": "editors.md#filters-and-envelopes", "Modulation List": "editors.md#modulation-list",
	"Pan, Unison and Chord": "shaping.md#pan-and-start-phase", "Envelope Follower": "shaping.md#the-follower",
	"Arpeggiator": "performing.md#arpeggiator", "Oscilloscope": "editors.md#oscilloscope", "Compressor Meters": "effects.md#compressor",
	"MSEG Editor": "editors.md#mseg", "Formula Editor": "editors.md#formula", "Waveshaper Analysis": "editors.md#waveshaper",
	"Tuning Editor": "editors.md#tuning", "Mutate": "performing.md#mutate", "Draw Wavetable": "editors.md#drawing-a-wavetable",
	"Load One Scene": "performing.md#layering-and-splitting-two-patches", "Sample": "samples.md",
	"Import Wavetable": "library.md#wavetables", "Wavetable Browser": "library.md#wavetables", "Wavetable Script": "modulators.md#wavetable-scripts", "Match a Recording": "listening.md",
}

// ShowManual opens the manual at a topic, or with "" where it was.
func (s *Studio) ShowManual(topic string) {
	s.WantedTopic = topic
	s.ShowEditor(s.EditorFor(ManualEntry))
}

// ToggleManual opens the manual at the Subject, or closes it if that is the manual itself.
func (s *Studio) ToggleManual() {
	if e := s.EditorFor(ManualEntry); e != nil && s.Subject == e.Name {
		s.CloseEditor(e)
	} else {
		s.ShowManual(Topics[s.Subject])
	}
}
