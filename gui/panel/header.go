package panel

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/skins"
	"github.com/surgego/surgego/skins/paint"
)

// menu binds one of package menu's functions to the studio.
func (p *Panel) menu(items func(*studio.Studio) []widget.Item) func() []widget.Item {
	return func() []widget.Item { return items(p.Studio) }
}

// learning returns the menu in which some buttons are learned.
func (p *Panel) learning(buttons ...midimap.Target) func() []widget.Item {
	return func() []widget.Item { return menu.LearnButtons(p.Studio, buttons...) }
}

func (p *Panel) header() {
	p.bind("global.active_scene", patch.ActiveScene)
	p.bind("global.scene_mode", patch.SceneMode)
	p.bind("scene.splitpoint", patch.SplitKey)
	p.bind("scene.polylimit", patch.PolyLimit)
	p.patchBox()
	p.jog("controls.category.prevnext", "Previous or next category", p.StepCategory, func() string { return p.Patch().Category }).
		Menu = p.learning(midimap.PreviousSongButton, midimap.NextSongButton)
	p.jog("controls.patch.prevnext", "Previous or next patch", p.StepPatch, p.patchName).
		Menu = p.learning(midimap.PreviousButton, midimap.NextButton)
	p.historyButton("controls.action.undo", midimap.UndoButton, p.UndoName, func() []string { return p.UndoNames() }, func() { p.Undo() })
	p.historyButton("controls.action.redo", midimap.RedoButton, p.RedoName, func() []string { return p.RedoNames() }, func() { p.Redo() })
	p.button("controls.patch.save", "Save the patch", nil).Clicking(func(widget.Mods) { p.SaveAs(nil) }).Menu = p.learning(midimap.SaveButton)

	mpe := p.button("controls.status.mpe", "MPE\nRight-click for its options", p.MPE)
	mpe.Clicking(func(widget.Mods) { p.ToggleMPE() }).Menu = p.menu(menu.MPE)
	tune := p.button("controls.status.tune", "Tuning", func() bool { return p.Tuned() || p.Status.Master.Following })
	tune.Tip = func() string { return "Tuning\n" + p.HeardTuning() }
	tune.Role, tune.Value = widget.RoleMenuButton, p.HeardTuning
	p.dropDown(tune, p.menu(menu.Tuning))
	p.dropDown(p.button("controls.status.zoom", "Zoom", nil), p.menu(menu.Zoom))

	p.bind("global.fx_bypass", patch.FXBypass)
	p.bind("global.character", patch.Character)
	p.meter()
	p.bind("global.volume", patch.Volume)
	p.dropDown(p.button("controls.surge_menu", "Main menu", nil), p.menu(menu.Main))
}

func (p *Panel) patchName() string { return p.Patch().Name }

func (p *Panel) historyButton(name string, button midimap.Target, step func() string, steps func() []string, do func()) {
	c, verb := p.Skin.Control(name), button.ButtonInfo().Name
	w := p.place(c).Clicking(func(widget.Mods) { do() }).Named(verb).Reading(step)
	w.State = func() widget.State { return widget.Disabled.If(step() == "") }
	w.Tip = func() string { return strings.TrimSpace(verb + "\n" + step()) }
	w.Menu = func() []widget.Item {
		return slices.Concat(menu.History(verb, steps(), do), []widget.Item{widget.Separator}, p.learning(button)())
	}
	w.View = p.switchView(w, c, func() (int, bool) { return 0, step() == "" })
}

func (p *Panel) meter() {
	c := p.Skin.Control("controls.vu_meter")
	w := p.place(c).As(widget.RoleMeter, "Output level").Reading(func() string {
		peak := max(p.Peaks[0], p.Peaks[1])
		if peak == 0 {
			return "Silent"
		}
		return fmt.Sprintf("%.0f dB", 20*math.Log10(float64(peak)))
	})
	w.Live = true
	w.View = widget.Show(func() skins.MeterState {
		st := skins.MeterState{Left: p.Peaks[0], Right: p.Peaks[1]}
		if p.Status.Output == "" && st == (skins.MeterState{}) {
			st.Message = "No sound device"
		}
		return st
	}, func(s *paint.Surface, st skins.MeterState) { p.Skin.PaintMeter(s, c, st) })
	if e := p.EditorFor(c.ID); e != nil {
		w.As(widget.RoleButton, e.Name+" and output level").Telling(e.Name).Clicking(func(widget.Mods) { p.ToggleEditor(e) })
	}
}

func (p *Panel) patchBox() {
	c := p.Skin.Control("controls.patch_browser")
	box := p.place(c).As(widget.RoleComboBox, "Patch").Reading(p.patchName)
	p.dropDown(box, p.menu(menu.Patches))
	box.Menu = p.menu(menu.Neighbours)
	box.Tip = func() string {
		if comment := strings.TrimSpace(p.Patch().Comment); comment != "" {
			return p.Patch().Name + "\n" + comment
		}
		return ""
	}
	parts := map[skins.PatchPart]*widget.Widget{skins.PatchName: box}
	browser := p.ViewNamed(studio.BrowseView)
	if browser != nil && !c.Hidden {
		parts[skins.PatchSearch] = p.add(&widget.Widget{ID: "patch.search", Rect: c.PatchPart(skins.PatchSearch)}).
			Titled(p.WithShortcut("Find a patch", studio.FindCommand)).Clicking(func(widget.Mods) { p.ShowView(browser) })
		parts[skins.PatchFavorite] = p.add(&widget.Widget{ID: "patch.favorite", Rect: c.PatchPart(skins.PatchFavorite)}).
			Titled("Favourite").CheckedIf(p.Favorite).Clicking(func(widget.Mods) { p.ToggleFavorite(p.Origin()) })
		parts[skins.PatchFavorite].Menu = func() []widget.Item {
			return slices.Concat(menu.Favorites(p.Studio), []widget.Item{widget.Separator}, p.learning(midimap.FavoriteButton)())
		}
	}
	box.View = widget.Show(func() skins.PatchState {
		meta := &p.Patch().Meta
		st := skins.PatchState{Name: meta.Name, Category: meta.Category, Author: meta.Author, Edited: p.Dirty(), Plain: browser == nil}
		if browser != nil {
			st.Favorite = p.Favorite()
		}
		for part, w := range parts {
			if w.Hover {
				st.Hover = part
			}
		}
		return st
	}, func(s *paint.Surface, st skins.PatchState) { p.Skin.PaintPatch(s, c, st) })
}
