package front

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/fxp"
	"github.com/surgego/surgego/skins/paint"
)

// numbered returns a menu whose items note their numbers when chosen.
func numbered(count int, chosen *int) (items []widget.Item) {
	for i := range count {
		items = append(items, widget.Action(fmt.Sprint("Item ", i), func() { *chosen = i }))
	}
	return items
}

func (r *rig) lit() string { return r.Tree.Describe(r.Tree.Focused()).Name }

// popups opens each kind of menu and dialog, some of them at the window's corner and overfull.
var popups = map[string]func(*rig){
	"main menu": func(r *rig) { r.keys("F10") },
	"submenu": func(r *rig) {
		r.Tree.ShowMenu([]widget.Item{widget.Submenu("More", numbered(70, new(int))...)}, paint.Pt(r.Size()))
		r.keys(widget.KeyDown, widget.KeyRight)
	},
	"long menu":   func(r *rig) { r.Tree.ShowMenu(numbered(900, new(int)), paint.Pt(r.Size())) },
	"prompt":      func(r *rig) { r.Prompt(studio.Prompt{Title: strings.Repeat("Name ", 200), At: paint.Pt(r.Size())}) },
	"about":       func(r *rig) { r.keys("F12") },
	"preferences": func(r *rig) { r.ShowPreferences() },
	"shortcuts":   func(r *rig) { r.ShowShortcuts() },
	"failure":     func(r *rig) { r.s.Fail("Trouble", errors.New(strings.Repeat("no reason ", 2000))) },
	"save":        func(r *rig) { r.s.SaveAs(nil) },
	"open":        func(r *rig) { r.s.Browse(studio.Patches, r.s.OpenPatch) },
	"devices": func(r *rig) {
		for i := range 40 {
			r.player.Inputs = append(r.player.Inputs, device.MIDIInput{Name: fmt.Sprint("Port ", i)})
		}
		r.ShowDevices()
	},
}

func TestEveryPopupFitsRestsAndClosesWithEscape(t *testing.T) {
	r := newRig(t)
	r.s.ToggleKeyboard() // for the smallest window
	for name, open := range popups {
		r.Frame(0.75)
		r.Tree.Focus(r.widget(resonanceSlider))
		open(r)
		r.Frame(0.75)
		width, height := r.Size()
		popup := r.popup()
		r.checkNames(name)
		if len(popup.Children) == 0 {
			t.Errorf("%s has nothing in it", name)
		}
		for _, n := range append(popup.Children, popup) {
			if n.Rect.X < 0 || n.Rect.Y < 0 || n.Rect.Right() > width || n.Rect.Bottom() > height {
				t.Errorf("in %s, %s lies at %v", name, n.ID, n.Rect)
			}
		}
		if painted := r.Frame(0.75); len(painted) > 0 {
			t.Errorf("%s paints %v while nothing happens", name, painted)
		}
		r.keys(widget.KeyEscape)
		if name == "submenu" {
			r.keys(widget.KeyEscape)
		}
		if r.Tree.Covered() || r.Tree.Focused().ID != resonanceSlider {
			t.Fatalf("after Escape in %s, the focus is on %s", name, r.Tree.Focused().ID)
		}
	}
}

func TestADialogKeepsInputFromThePage(t *testing.T) {
	r := newRig(t)
	r.s.ShowMessages()
	r.drag(resonanceSlider, 40, 0, 0)
	r.Key(widget.Key{Name: "2", Mods: widget.Alt})
	r.KeyDown("A", 0)
	if r.s.Dirty() || r.s.Osc != 0 || len(r.player.Events) > 0 || !r.Tree.Covered() {
		t.Errorf("edited %v, oscillator %d, events %v, open %v", r.s.Dirty(), r.s.Osc, r.player.Events, r.Tree.Covered())
	}
}

func TestAClickOutsideAMenuOnlyClosesIt(t *testing.T) {
	r := newRig(t)
	r.keys("F10")
	r.drag(resonanceSlider, 40, 0, 0)
	if r.Tree.Covered() || r.s.Dirty() {
		t.Errorf("open %v, edited %v", r.Tree.Covered(), r.s.Dirty())
	}
}

func TestEveryItemOfALongMenuCanBeReached(t *testing.T) {
	r, chosen := newRig(t), -1
	r.Tree.ShowMenu(numbered(90, &chosen), paint.Pt(300, 300))
	r.click(r.inPopup(widget.RoleMenuItem, "Item 89"))
	if chosen != 89 {
		t.Errorf("a click in the last column chose %d", chosen)
	}
	r.Tree.ShowMenu(numbered(900, &chosen), paint.Pt(300, 300))
	r.Tree.Wheel(widget.Pointer{Point: r.popup().Rect.Center()}, -1000)
	r.click(r.inPopup(widget.RoleMenuItem, "Item 899"))
	if chosen != 899 {
		t.Errorf("a click after scrolling chose %d", chosen)
	}
	r.Tree.ShowMenu(numbered(900, &chosen), paint.Pt(300, 300))
	for _, letter := range "item 472" {
		r.keys(map[bool]string{true: widget.KeySpace, false: strings.ToUpper(string(letter))}[letter == ' '])
		r.Type(letter)
	}
	r.keys(widget.KeyEnter)
	if chosen != 472 {
		t.Errorf("typing its name chose %d", chosen)
	}
}

func TestMenuKeysPassOverWhatCannotBeChosen(t *testing.T) {
	r, nothing := newRig(t), func() {}
	r.Tree.ShowMenu([]widget.Item{
		{Label: "Heading"}, widget.Action("Bass", nothing), widget.Separator, widget.Action("Bell", nothing).If(false),
		widget.Submenu("Brass", widget.Action("Horn", nothing)),
	}, paint.Pt(100, 100))
	for _, step := range [][2]string{
		{widget.KeyDown, "Bass"}, {widget.KeyDown, "Brass"}, {widget.KeyRight, "Horn"}, {widget.KeyLeft, "Brass"},
		{widget.KeyDown, "Bass"}, {widget.KeyUp, "Brass"}, {widget.KeyHome, "Bass"},
	} {
		r.keys(step[0])
		if r.lit() != step[1] {
			t.Fatalf("%s leads to %q, want %q", step[0], r.lit(), step[1])
		}
	}
	for _, want := range []string{"Brass", "Bass"} {
		r.Type('b')
		if r.lit() != want {
			t.Errorf("B leads to %q, want %q", r.lit(), want)
		}
	}
}

func TestASubmenuWaitsForAPointerOnItsWay(t *testing.T) {
	r, items := newRig(t), numbered(10, new(int))
	r.Tree.ShowMenu([]widget.Item{widget.Submenu("First", items...), widget.Submenu("Second", items...)}, paint.Pt(100, 100))
	first := r.centre(r.inPopup(widget.RoleMenuItem, "First"))
	r.Tree.Move(widget.Pointer{Point: first})
	r.Tree.Move(widget.Pointer{Point: paint.Pt(first.X+30, first.Y+18)})
	r.Frame(1)
	if name := r.popup().Name; name != "First" {
		t.Errorf("on the way, the submenu is %q", name)
	}
	r.now = r.now.Add(time.Second)
	r.Frame(1)
	if name := r.popup().Name; name != "Second" {
		t.Errorf("after a rest on the second item, the submenu is %q", name)
	}
}

func TestTheSpaceThatOpensAFormIsNotTypedInIt(t *testing.T) {
	r := newRig(t)
	r.key("controls.patch.save", widget.KeySpace, 0)
	r.Type(' ')
	if name := r.Tree.Focused().Value(); name != r.s.Patch().Name {
		t.Errorf("the name has become %q", name)
	}
}

func TestACommentWrapsAndKeepsItsLines(t *testing.T) {
	r, long := newRig(t), strings.Repeat("slow pad ", 30)
	r.s.SaveAs(nil)
	r.click(r.inPopup(widget.RoleEntry, "Comment"))
	r.write("One")
	r.keys(widget.KeyEnter)
	r.write(long)
	r.Frame(1)
	for range 10 {
		r.keys(widget.KeyUp)
	}
	r.keys(widget.KeyEnd)
	r.write("!")
	r.submit("Pad", "Pads")
	if got := r.s.Patch().Comment; got != "One!\n"+long {
		t.Errorf("the comment is %q", got)
	}
}

func patchFolders(t *testing.T) (root string) {
	root = t.TempDir()
	for _, name := range []string{"Bass/Deep", "Pads/Cold", "Pads/Warm 1", "Pads/Warm 2"} {
		must(t, fxp.Save(filepath.Join(root, name+".fxp"), patch.New()))
	}
	return root
}

func TestTheFileChooserWorksFromTheKeyboard(t *testing.T) {
	r, root := newRig(t), patchFolders(t)
	r.Key(widget.Key{Name: "O", Mods: widget.Ctrl})
	r.write(filepath.Join(root, "Nowhere", "Deep.fxp"))
	r.keys(widget.KeyEnter)
	if says := r.widget(r.inPopup(widget.RoleList, "Files")).Value(); !strings.Contains(says, "cannot be read") {
		t.Errorf("for a path that leads nowhere, the list says %q", says)
	}
	r.Key(widget.Key{Name: "A", Mods: widget.Ctrl})
	r.write(filepath.Join(root, "ba"))
	r.keys(widget.KeyEnter, widget.KeyBackspace, widget.KeyDown, widget.KeyEnter)
	r.write("warm")
	r.keys(widget.KeyDown, widget.KeyEnter)
	if r.player.Heard.Name != "Warm 2" || r.Tree.Covered() {
		t.Errorf("%s plays", r.player.Heard.Name)
	}
}

func TestTheFileChoosersPathCanBeClicked(t *testing.T) {
	r, root, chosen := newRig(t), patchFolders(t), ""
	r.Choose("Folder", filepath.Join(root, "Pads"), nil, func(path string) { chosen = path })
	r.answer(filepath.Base(root))
	firstRow := widget.Pointer{Point: r.widget(r.inPopup(widget.RoleList, "Files")).Rect.At(0.5, 0.04)}
	r.dragTo(firstRow, firstRow.Point)
	r.Press(firstRow)
	r.Tree.Release(firstRow)
	r.answer("Choose This Folder")
	if want := filepath.Join(root, "Bass"); chosen != want {
		t.Errorf("%q was chosen, want %q", chosen, want)
	}
}

func TestDeviceChangesApplyAtOnce(t *testing.T) {
	r := newRig(t)
	r.ShowDevices()
	r.player.Sound = []device.Device{{Name: "Microphone", Inputs: 1}, {Name: "Card", Outputs: 4}}
	r.player.State.Output, r.player.State.Input = "Card", "Microphone"
	r.player.Inputs = []device.MIDIInput{{Name: "Keys", Listening: true}}
	r.Frame(1)
	r.click(r.inPopup(widget.RoleComboBox, "Output"))
	r.click(r.inPopup(widget.RoleMenuItem, "Card"))
	for range 6 { // the next channels, scenes, input and its channels, rate and buffer
		r.keys(widget.KeyTab, widget.KeyRight)
	}
	r.keys(widget.KeyTab, widget.KeySpace)
	want := device.Config{Output: "Card", Input: "Microphone", RateHz: 44100, BufferFrames: 512, DisabledMIDI: []string{"Keys"}, SceneOutputs: true}
	want.Channels = device.Channels{Out: device.Pair{Chosen: true, Left: 2, Right: 3}, In: device.Pair{Chosen: true}}.WithPairs(3)
	if r.click(r.inPopup(widget.RoleButton, "Test Tone")); r.player.TestTones != 1 {
		t.Error("there was no test tone")
	}
	if fmt.Sprint(r.player.Config) != fmt.Sprint(want) {
		t.Errorf("the player has %+v, want %+v", r.player.Config, want)
	}
}
