package access

import (
	"slices"
	"strings"
	"testing"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
)

// walk checks that everything that takes the focus has a name and a role, and that a reader hears
// of the focus coming to each control in a group; to all of them if that is empty.
func (r *rig) walk(place, group string) {
	r.Helper()
	r.frame()
	tree := r.front.Tree
	if ids := tree.Nameless(); ids != nil {
		r.Errorf("in %s, these have no role or no name: %q", place, ids)
	}
	stops := 0
	for _, w := range tree.Widgets() {
		if group != "" && w.Group != group || !tree.Reach(w.ID) {
			continue
		}
		stops++
		r.now = r.now.Add(idleTime)
		r.follow()
		switch o := r.latest.Focus; {
		case o == nil || o.Name == "" || o.Role == "" || o.Parent.Name == "":
			r.Errorf("in %s, the focus on %s is told as %+v", place, w.ID, o)
		case o.Role == widget.RoleSlider && (o.Range == nil || o.Value == ""):
			r.Errorf("in %s, the slider %s has the range %v and the value %q", place, w.ID, o.Range, o.Value)
		}
	}
	if stops == 0 {
		r.Errorf("in %s, nothing takes the focus", place)
	}
}

// walkOtherTabs walks each of an editor's pages after the first.
func (r *rig) walkOtherTabs(group string) {
	tree := r.front.Tree
	i := slices.IndexFunc(tree.Widgets(), func(w *widget.Widget) bool { return w.Group == group && strings.HasSuffix(w.ID, ".tabs") })
	if i < 0 {
		return
	}
	tabs := tree.Widgets()[i]
	for tab := float32(1); tab <= tabs.Range().Max; tab++ {
		tree.SetValue(tabs.ID, tab)
		r.walk(group+", "+tabs.Value(), group)
	}
}

func (r *rig) setShape(shape int) {
	r.s.Set(patch.LFOShape.Of(0).In(0), param.Value{V: float32(shape)})
}

// suit gives the patch the oscillator, LFO, effect or file that an editor is for.
func (r *rig) suit(e *studio.Editor) {
	for shape := 0; shape <= patch.ShapeFormula && !r.s.Applies(e); shape++ {
		r.setShape(shape)
	}
	for i := 0; i < len(osc.Units) && !r.s.Applies(e); i++ {
		r.s.Edit("", func(p *patch.Patch) { p.SetOscillator(0, 0, osc.Units[i].Type) })
	}
	if !r.s.Applies(e) {
		r.s.Edit("", func(p *patch.Patch) { p.SetEffect(r.s.Slot, fx.Compressor) })
	}
	if e.Button == studio.ImportButton {
		r.s.Import = studio.TableImport{Path: "missing.wav", Guess: 2048}
	}
}

func TestEveryViewIsSpoken(t *testing.T) {
	r := newRig(t)
	r.walk("Edit", "")
	for _, view := range r.s.Views {
		r.s.ShowView(view)
		r.walk(view.Name, "")
	}
}

func TestEveryEditorIsSpoken(t *testing.T) {
	r := newRig(t)
	for _, e := range r.s.Editors {
		r.suit(e)
		if !r.s.Applies(e) {
			t.Errorf("%s was not opened", e.Name)
			continue
		}
		r.s.ShowEditor(e)
		r.walk(e.Name, e.Name)
		r.walkOtherTabs(e.Name)
	}
}

func TestMenusAndDialogsAreSpoken(t *testing.T) {
	r := newRig(t)
	for name, open := range map[string]func(){
		"the main menu": r.key("F10", 0), "Save As": r.key("S", widget.Ctrl|widget.Shift), "the messages": r.s.ShowMessages,
		"the devices": r.front.Dialogs.ShowDevices, "the preferences": r.front.Dialogs.ShowPreferences,
		"the shortcuts": r.front.Dialogs.ShowShortcuts, "About": r.front.Dialogs.ShowAbout,
		"learning a shortcut": func() { r.front.Dialogs.ShowShortcuts(); r.key(widget.KeyEnter, 0)() },
		"the file chooser":    func() { r.front.Dialogs.Choose("Open", t.TempDir(), nil, nil) },
	} {
		open()
		r.walk(name, "")
		if role := r.latest.Focus.Parent.Role; !slices.Contains([]widget.Role{widget.RoleMenu, widget.RoleDialog}, role) {
			t.Errorf("%s is a %s", name, role)
		}
		r.front.Tree.DismissAll()
	}
}
