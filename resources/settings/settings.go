// Package settings keeps the user's preferences, and knows the user's folders.
package settings

// Settings is what comes back at the next start. A field's JSON name is stored with users:
// add fields, but do not rename them or change their type.
type Settings struct {
	LastPatch     string `json:"lastPatch"`
	DefaultAuthor string `json:"defaultAuthor"`
	Skin          string `json:"skin"` // a built-in skin's name or a path; empty for the default
	ZoomPercent   int    `json:"zoomPercent"`

	// An empty name or a zero leaves the choice to the system.
	OutputDevice string `json:"outputDevice"`
	InputDevice  string `json:"inputDevice"`
	RateHz       int    `json:"rateHz"`
	BufferFrames int    `json:"bufferFrames"`

	DisabledMIDIInputs []string `json:"disabledMidiInputs"`
	MPE                bool     `json:"mpe"`
}

// Default returns the settings of a first start.
func Default() Settings { return Settings{ZoomPercent: 100} }
