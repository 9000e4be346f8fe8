// Package settings keeps the user's preferences, and knows the user's folders and Surge's.
package settings

// Settings is what comes back at the next start. A field's JSON name is stored with users:
// add fields, but do not rename them or change their type.
type Settings struct {
	LastPatch     string `json:"lastPatch"`
	DefaultAuthor string `json:"defaultAuthor"`
	Skin          string `json:"skin"` // a built-in skin's name or a path; empty for the default
	ZoomPercent   int    `json:"zoomPercent"`
	HideKeyboard  bool   `json:"hideKeyboard"`
	HideDock      bool   `json:"hideDock"`
	DockPlace     string `json:"dockPlace"` // "beside", "under", or empty for where it fits best
	Window        Window `json:"window,omitzero"`
	Preferences
	// DragPercent is how far a slider's handle moves for a move of the pointer.
	DragPercent int `json:"dragPercent"`
	// Folders is where the last file of each kind was opened, by the kind's extension.
	Folders map[string]string `json:"folders"`
	// LibraryFolders are further folders of patches, wavetables and presets to list.
	LibraryFolders []string `json:"libraryFolders"`
	// In the patch browser: choosing plays a phrase instead of loading; patches are equally loud; new ones are not heard.
	Previews       bool `json:"previews"`
	EvenLoudness   bool `json:"evenLoudness"`
	PauseListening bool `json:"pauseListening"`

	// An empty name or a zero leaves the choice to the system.
	OutputDevice string `json:"outputDevice"`
	InputDevice  string `json:"inputDevice"`
	RateHz       int    `json:"rateHz"`
	BufferFrames int    `json:"bufferFrames"`
	// The devices' left and right channels, counted from 1.
	OutputChannels [2]int `json:"outputChannels,omitzero"`
	InputChannels  [2]int `json:"inputChannels,omitzero"`

	// AssignChannel is the MIDI channel, from 1, of a controller that is assigned from a menu; 0 for any.
	AssignChannel      int      `json:"assignChannel,omitempty"`
	DisabledMIDIInputs []string `json:"disabledMidiInputs"`
	// Keyboards is how MIDI inputs are read, by their names.
	Keyboards map[string]Keyboard `json:"keyboards,omitempty"`
	// OutputPairs is how many pairs of the device's channels are opened for a performance's parts; 0 for one.
	OutputPairs  int  `json:"outputPairs,omitempty"`
	SceneOutputs bool `json:"sceneOutputs,omitempty"`

	Playing

	OSC OSC `json:"osc"`

	FollowClock     bool `json:"followClock"`
	SendClock       bool `json:"sendClock,omitempty"`
	FollowTransport bool `json:"followTransport,omitempty"` // JACK's

	MutatePercent int      `json:"mutatePercent"`
	MutateLocks   []string `json:"mutateLocks"` // the sections that Mutate leaves alone

	// The texts and names of the Scala files in use; empty for the standard ones.
	Scale          string `json:"scale"`
	ScaleName      string `json:"scaleName"`
	Mapping        string `json:"mapping"`
	MappingName    string `json:"mappingName"`
	IgnoreMTSESP   bool   `json:"ignoreMtsEsp"`
	MTSESPAtNoteOn bool   `json:"mtsEspAtNoteOn"`
	BeMTSESPMaster bool   `json:"beMtsEspMaster,omitempty"`
}

// Playing is the settings that shape how the instrument plays on any computer. An instrument's
// state carries them too. In the file they stand among the others.
type Playing struct {
	MPE              bool `json:"mpe"`
	MPEBendRange     int  `json:"mpeBendRange"` // 0 for the usual 48
	ObeyBendRange    bool `json:"obeyBendRange"`
	SmoothMPEBend    bool `json:"smoothMpeBend"`
	UnipolarTimbre   bool `json:"unipolarTimbre"`
	Smoothing        int  `json:"smoothing"` // a mod.Smoothing
	SoftTakeover     bool `json:"softTakeover"`
	PedalYields      bool `json:"pedalYields"`
	PlainChannels    bool `json:"plainChannels"`
	CutAtPatchChange bool `json:"cutAtPatchChange"`

	TempoBPM         float64 `json:"tempoBpm"`
	KeepTempo        bool    `json:"keepTempo"` // a patch does not bring its own
	UsePatchTuning   bool    `json:"usePatchTuning"`
	OwnBendSmoothing bool    `json:"ownBendSmoothing,omitempty"`
	BendSmoothing    int     `json:"bendSmoothing,omitempty"` // a mod.Smoothing
	KeepScale        bool    `json:"keepScale,omitempty"`     // UsePatchTuning takes only the mapping
	KeepMapping      bool    `json:"keepMapping,omitempty"`
	ChannelOctaves   bool    `json:"channelOctaves,omitempty"`
	OctavesByPeriod  bool    `json:"octavesByPeriod,omitempty"`

	MasterVolumeDB float32 `json:"masterVolumeDb,omitempty"`
	Transpose      int     `json:"transpose,omitempty"`
	FineTuneCents  float32 `json:"fineTuneCents,omitempty"`
}

// Window is where the window last was while it was not maximised, and whether it is that now.
type Window struct {
	X         int  `json:"x"` // in the screen's pixels
	Y         int  `json:"y"`
	Width     int  `json:"width"` // in pixels of a screen that is not scaled
	Height    int  `json:"height"`
	Maximized bool `json:"maximized"`
}

// Known reports whether a window has had a place yet.
func (w Window) Known() bool { return w.Width > 0 && w.Height > 0 }

// Default returns the settings of a first start.
func Default() Settings {
	return Settings{ZoomPercent: 100, DragPercent: 100, Playing: Playing{TempoBPM: 120}, OSC: DefaultOSC(), MutatePercent: 30}
}
