package settings

// Preferences are the window's habits. In the file they stand among the other settings.
// A map or a list is replaced and never changed in place, since autosave compares copies.
type Preferences struct {
	MiddleCOctave  int  `json:"middleCOctave,omitempty"` // 3, 4 or 5; 0 for 4
	TwoOctaveKeys  bool `json:"twoOctaveKeys,omitempty"` // the computer's keys play in two rows
	HideTips       bool `json:"hideTips,omitempty"`      // a pointer at rest brings no bubble
	HideLoad       bool `json:"hideLoad,omitempty"`
	ShowFrames     bool `json:"showFrames,omitempty"`     // the oscillator's display shows a table's frames, or the harmonics
	LongPressMenus bool `json:"longPressMenus,omitempty"` // for a touchscreen

	StepAcrossCategories bool `json:"stepAcrossCategories,omitempty"`
	// KeepEditsUnasked keeps a copy of unsaved edits, in place of the question about them.
	KeepEditsUnasked bool   `json:"keepEditsUnasked,omitempty"`
	DefaultComment   string `json:"defaultComment,omitempty"`
	CreditOriginal   bool   `json:"creditOriginal,omitempty"` // a changed patch's comment names its first author

	// Shortcuts has the keys that the user has changed, such as "Ctrl+Shift+S", by the command's ID.
	// An empty text is a command with no key.
	Shortcuts    map[string]string `json:"shortcuts,omitempty"`
	ShortcutsOff bool              `json:"shortcutsOff,omitempty"`

	// Bookmarks are folders that the file chooser lists.
	Bookmarks []string `json:"bookmarks,omitempty"`
	// EditorWindows is where each editor last stood in a window of its own, by its name.
	EditorWindows map[string]EditorWindow `json:"editorWindows,omitempty"`
}

// EditorWindow is the window of an editor that has been torn out.
type EditorWindow struct {
	Window
	OnTop bool `json:"onTop"`
}
