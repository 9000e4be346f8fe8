// Package stage is the view for playing live: little to read, and all of it large. Two further pages
// of it set up the parts and the songs. Nothing in it opens a dialog.
package stage

import (
	"fmt"

	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/skins/paint"
)

// The pages.
const (
	playPage = iota
	partsPage
	songsPage
)

const margin, headHeight, footHeight = 12, 24, 44

// memory is what the view keeps while its widgets come and go.
type memory struct {
	page                int
	songs, performances kit.Scroll
	texts               map[string]*text
	listening           listening
}

// view is the widgets that are being made. What they read must be safe with any show or none, since a
// pedal can change it before they are made anew.
type view struct {
	*kit.Kit
	*memory
}

// View returns the Stage view for one window.
func View() *studio.View {
	m := &memory{texts: map[string]*text{}}
	return &studio.View{
		Name: studio.StageView, Shortcut: widget.Key{Name: "F4"}, OwnMacros: true, OwnMessage: true,
		Widgets: func(s *studio.Studio, tree *widget.Tree, r paint.Rect) []*widget.Widget {
			v := view{kit.New(s, tree, "stage", s.Skin.Theme.Sound), m}
			v.lay(&kit.Area{Rect: r.Inset(margin, margin/2)})
			return v.Widgets
		},
	}
}

func (v view) lay(area *kit.Area) {
	v.Font = paint.Regular(11)
	v.listening.on = false // or a key that was played on another page would set a zone
	head, foot := area.CutTop(headHeight), area.CutBottom(footHeight)
	area.CutBottom(0)
	switch {
	case v.SetList() == nil:
		v.page = playPage
		v.layPatch(area)
	case v.page == partsPage:
		v.layParts(area)
	case v.page == songsPage:
		v.laySongs(area)
	default:
		v.layPlay(area)
	}
	v.layHead(head)
	v.layFoot(foot)
}

func (v view) layHead(head *kit.Area) {
	fullScreen := kit.Button{Label: "Full Screen", Tip: v.WithShortcut("Full screen", studio.FullScreenCommand), Do: v.ToggleFullScreen, Lit: func() bool { return v.FullScreen }}
	v.learned(v.Button("fullscreen", head.CutRight(90), fullScreen), midimap.FullScreenButton)
	if v.SetList() != nil {
		v.Tabs(head.CutRight(210), []string{"Play", "Parts", "Songs"}, &v.page)
	}
	v.ComboBox("show", head.CutLeft(min(220, head.W)), "Performance or set list", func() string {
		switch list := v.SetList(); {
		case list == nil:
			return "Performances and set lists"
		case v.ShowUnsaved():
			return list.Name + " (edited)"
		default:
			return list.Name
		}
	}, func() []widget.Item { return menu.Show(v.Studio) })
	if v.SetList() != nil {
		save := kit.Button{Label: "Save", Tip: v.WithShortcut("Save the set list or performance", studio.SaveCommand), Do: v.SaveOpenShow}
		v.learned(v.Button("save", head.CutLeft(60), save), midimap.SaveButton)
	}
	v.news(head.Inset(margin, 0))
}

// news shows the latest message, large enough to be read from the keyboard.
func (v view) news(r paint.Rect) {
	type look struct {
		text    string
		warning bool
	}
	w := v.Add("news", r)
	w.Live = true
	w.View = widget.Show(func() look { return look{v.Message().Text, v.Message().Warning} }, func(s *paint.Surface, l look) {
		ink := v.Accent
		if l.warning {
			ink = v.Theme.Warning
		}
		s.Text(l.text, r, paint.Bold(19).Fit(l.text, r.W), paint.Center, ink)
	})
}

// learned gives a widget the menu in which a controller is bound to it.
func (v view) learned(w *widget.Widget, t midimap.Target) {
	w.Menu = func() []widget.Item { return menu.Learn(v.Studio, t) }
}

// song returns the present song, which is empty with no show.
func (v view) song() show.Song {
	if list := v.SetList(); list != nil {
		return list.Songs[v.Place().Song]
	}
	return show.Song{}
}

// performance returns the present one, which is empty with no show.
func (v view) performance() *show.Performance {
	if p := v.Performance(); p != nil {
		return p
	}
	return &show.Performance{}
}

func (v view) strip(part int) show.Strip {
	if parts := v.performance().Parts; part < len(parts) {
		return parts[part].Strip
	}
	return show.Whole()
}

func (v view) partName(part int) string {
	if part < len(v.Parts) {
		return v.Parts[part].Patch().Name
	}
	return ""
}

func (v view) heard(part int) bool {
	return part < len(v.performance().Parts) && v.performance().Heard(part)
}

// colourOf returns the colour that marks a part everywhere.
func (v view) colourOf(part int) paint.Color {
	t := v.Theme
	colours := [...]paint.Color{t.Sound, t.Filter, t.Modulator, t.Effect}
	if part < len(colours) {
		return colours[part]
	}
	return paint.Mix(colours[part%len(colours)], t.Text, 0.45)
}

func partID(name string, part int) string { return fmt.Sprint("part", part+1, ".", name) }

// words adds a line of text, as large as fits up to its font's size.
func (v view) words(id, name string, r paint.Rect, font paint.Font, align paint.Align, ink paint.Color, text func() string) *widget.Widget {
	w := v.Add(id, r).As(widget.RoleLabel, name).Reading(text)
	w.View = widget.Show(text, func(s *paint.Surface, text string) { s.Text(text, r, font.Fit(text, r.W), align, ink) })
	return w
}

// number adds a field that is dragged, and has no type-in.
func (v view) number(id string, r paint.Rect, value kit.Value, text func(x float32) string) *widget.Widget {
	w := v.Add(id, r).Telling(value.Spec.Name + "\nDrag, or use the wheel")
	v.operate(w, value)
	w.Role, w.Value = widget.RoleSpinButton, func() string { return text(value.Get()) }
	type look struct {
		text  string
		hover bool
	}
	font := v.Font
	w.View = widget.Show(func() look { return look{w.Value(), w.Hover} }, func(s *paint.Surface, l look) {
		ink := v.Theme.Text
		if l.hover {
			ink = v.Accent
		}
		v.Well(s, r)
		s.Text(l.text, r, font.Fit(l.text, r.W-4), paint.Center, ink)
	})
	return w
}

// operate gives a widget the gestures of a number, but not its type-in, which is a dialog. Nor does it take
// the keys that step through the songs, which must work wherever the focus has been left.
func (v view) operate(w *widget.Widget, value kit.Value) {
	v.Upright(w, value)
	key := w.Key
	w.Menu, w.Key = nil, func(k widget.Key) bool {
		stepsSongs := k.Mods == widget.Shift && (k.Name == widget.KeyLeft || k.Name == widget.KeyRight)
		return k.Name != widget.KeyEnter && !stepsSongs && key(k)
	}
}
