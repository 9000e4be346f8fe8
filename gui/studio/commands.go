package studio

import (
	"fmt"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
)

// CommandID names a command in the settings. Users have stored these, so they never change.
type CommandID string

// The commands whose keys a menu or a tip shows.
const (
	NewCommand           CommandID = "patch.new"
	OpenCommand          CommandID = "patch.open"
	SaveCommand          CommandID = "patch.save"
	SaveAsCommand        CommandID = "patch.saveAs"
	FindCommand          CommandID = "patch.find"
	FavoriteCommand      CommandID = "patch.favorite"
	RandomCommand        CommandID = "patch.random"
	UndoCommand          CommandID = "edit.undo"
	RedoCommand          CommandID = "edit.redo"
	VersionCommand       CommandID = "edit.version"
	MutateCommand        CommandID = "edit.mutate"
	RecordCommand        CommandID = "play.record"
	KeepCommand          CommandID = "play.keep"
	PanicCommand         CommandID = "play.panic"
	PreviousSoundCommand CommandID = "stage.previous"
	NextSoundCommand     CommandID = "stage.next"
	DockCommand          CommandID = "window.dock"
	TearCommand          CommandID = "window.tear"
	KeyboardCommand      CommandID = "window.keyboard"
	FullScreenCommand    CommandID = "window.fullScreen"
	LargerCommand        CommandID = "window.larger"
	SmallerCommand       CommandID = "window.smaller"
	ReloadSkinCommand    CommandID = "window.reloadSkin"
	DevicesCommand       CommandID = "program.devices"
	PreferencesCommand   CommandID = "program.preferences"
	ShortcutsCommand     CommandID = "program.shortcuts"
	ManualCommand        CommandID = "program.manual"
	AboutCommand         CommandID = "program.about"
	QuitCommand          CommandID = "program.quit"
)

// Command is something that a key can do from anywhere in the window.
type Command struct {
	ID      CommandID
	Name    string
	Default widget.Key // it may have no name
	Do      func()
}

// ViewCommand returns the command that shows a view, or with nil Edit.
func ViewCommand(v *View) CommandID {
	if v == nil {
		return "view." + EditView
	}
	return CommandID("view." + v.Name)
}

// EditorCommand returns the command that opens and closes an editor. Editors that share a button share it.
func EditorCommand(e *Editor) CommandID {
	if e.Button == ManualEntry {
		return ManualCommand
	}
	return CommandID("editor." + e.Button)
}

func plain(name string) widget.Key { return widget.Key{Name: name} }
func ctrl(name string) widget.Key  { return widget.Key{Name: name, Mods: widget.Ctrl} }
func alt(name string) widget.Key   { return widget.Key{Name: name, Mods: widget.Alt} }

func shifted(k widget.Key) widget.Key {
	k.Mods |= widget.Shift
	return k
}

// Commands returns all that can have a shortcut, in the order in which they are listed.
func (s *Studio) Commands() []Command {
	if s.commands == nil {
		for _, group := range [][]Command{
			s.patchCommands(), s.editCommands(), s.playCommands(), s.viewCommands(), s.editorCommands(), s.windowCommands(), s.programCommands(),
		} {
			s.commands = append(s.commands, group...)
		}
	}
	return s.commands
}

func (s *Studio) patchCommands() []Command {
	return []Command{
		{NewCommand, "New patch", ctrl("N"), s.NewPatch},
		{OpenCommand, "Open a patch", ctrl("O"), func() { s.Browse(Patches, s.OpenPatch) }},
		{SaveCommand, "Save", ctrl("S"), s.Save},
		{SaveAsCommand, "Save as", shifted(ctrl("S")), func() { s.SaveAs(nil) }},
		{FindCommand, "Find a patch", ctrl("F"), func() { s.ShowView(s.ViewNamed(BrowseView)) }},
		{FavoriteCommand, "Make the patch a favourite, or not", alt("F"), func() { s.ToggleFavorite(s.Origin()) }},
		{RandomCommand, "Random patch", alt("R"), s.RandomPatch},
		{"patch.previous", "Previous patch", ctrl(widget.KeyLeft), func() { s.StepPatch(-1) }},
		{"patch.next", "Next patch", ctrl(widget.KeyRight), func() { s.StepPatch(1) }},
		{"category.previous", "Previous category", shifted(plain(widget.KeyLeft)), func() { s.StepCategory(-1) }},
		{"category.next", "Next category", shifted(plain(widget.KeyRight)), func() { s.StepCategory(1) }},
	}
}

func (s *Studio) editCommands() []Command {
	commands := []Command{
		{UndoCommand, "Undo", ctrl("Z"), s.Undo},
		{RedoCommand, "Redo", ctrl("Y"), s.Redo},
		{"edit.redoToo", "Redo, by a second key", shifted(ctrl("Z")), s.Redo},
		{"edit.arm", "Arm the modulation source, or disarm it", alt("A"), func() { s.Armed = !s.Armed }},
		{"edit.scene", "Show the other scene", alt("S"), func() { s.Set(patch.ActiveScene, param.Value{V: float32(1 - s.Scene())}) }},
	}
	for n := range patch.Oscillators {
		number := fmt.Sprint(n + 1)
		commands = append(commands, Command{CommandID("edit.oscillator" + number), "Show oscillator " + number, alt(number), func() { s.Osc = n }})
	}
	return append(commands,
		Command{VersionCommand, "Switch to the other version", alt("V"), func() { s.SwitchVersion(s.OtherVersion()) }},
		Command{MutateCommand, "Mutate", alt("U"), func() { s.Mutate() }},
		Command{"edit.tell", "Say what is being edited", alt("0"), s.SayState})
}

func (s *Studio) playCommands() []Command {
	onStage := func(n int) func() {
		return func() {
			if s.OnStage() {
				s.StepSound(n)
			}
		}
	}
	commands := []Command{
		{PanicCommand, "Panic: silence everything", ctrl("."), s.Panic},
		{PreviousSoundCommand, "Previous sound, on stage", plain(widget.KeyPageUp), onStage(-1)},
		{NextSoundCommand, "Next sound, on stage", plain(widget.KeyPageDown), onStage(1)},
	}
	if !s.Standalone() { // the host records
		return commands
	}
	return append(commands,
		Command{RecordCommand, "Record, or stop", ctrl("R"), func() { s.ToggleRecording() }},
		Command{KeepCommand, "Keep the last minute", ctrl("L"), func() { s.KeepLastMinute() }})
}

func (s *Studio) viewCommands() []Command {
	commands := []Command{{ViewCommand(nil), "View: " + EditView, plain("F2"), func() { s.ShowView(nil) }}}
	for _, v := range s.Views {
		commands = append(commands, Command{ViewCommand(v), "View: " + v.Name, v.Shortcut, func() { s.ShowView(v) }})
	}
	return commands
}

func (s *Studio) editorCommands() (commands []Command) {
	places := map[string]int{}
	for _, e := range s.Editors {
		if e.Button == ImportButton || e.Button == ManualEntry { // a file opens the one, and the other has its own command
			continue
		}
		if i, shared := places[e.Button]; shared {
			commands[i].Name += " or " + e.Name
			continue
		}
		places[e.Button] = len(commands)
		commands = append(commands, Command{EditorCommand(e), "Open: " + e.Name, e.Shortcut, func() {
			if applying := s.EditorFor(e.Button); applying != nil {
				s.ToggleEditor(applying)
			}
		}})
	}
	return commands
}

func (s *Studio) windowCommands() []Command {
	commands := []Command{
		{DockCommand, "Show or hide the dock", alt("H"), s.ToggleDock},
		{KeyboardCommand, "Show or hide the keyboard", alt("K"), s.ToggleKeyboard},
		{LargerCommand, "Zoom in", plain("+"), func() { s.StepZoom(1) }},
		{SmallerCommand, "Zoom out", plain("-"), func() { s.StepZoom(-1) }},
		{ReloadSkinCommand, "Reload the skin", plain("F5"), func() { s.LoadSkin(s.SkinName()) }},
	}
	if !s.Standalone() { // the host has the frame
		return commands
	}
	return append(commands,
		Command{FullScreenCommand, "Full screen", plain("F11"), s.ToggleFullScreen},
		Command{TearCommand, "Tear the editor out, or put it back", plain("F6"), s.ToggleTear})
}

func (s *Studio) programCommands() []Command {
	commands := []Command{
		{ManualCommand, "Manual", plain("F1"), s.ToggleManual},
		{PreferencesCommand, "Preferences", alt("P"), func() { s.UI.ShowPreferences() }},
		{ShortcutsCommand, "Shortcuts", shifted(plain("F1")), func() { s.UI.ShowShortcuts() }},
		{AboutCommand, "About surgego", plain("F12"), func() { s.UI.ShowAbout() }},
	}
	if !s.Standalone() { // the host has the devices, and quits
		return commands
	}
	return append(commands,
		Command{DevicesCommand, "Audio and MIDI devices", ctrl(","), func() { s.UI.ShowDevices() }},
		Command{QuitCommand, "Quit", ctrl("Q"), s.Quit})
}
