package stage

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/textedit"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/skins/paint"
)

const fieldHeight = 24

func (v view) laySongs(area *kit.Area) {
	width := float32(int(area.W / 3))
	songs := &kit.Area{Rect: area.CutLeft(width)}
	area.CutLeft(kit.Gap)
	performances := &kit.Area{Rect: area.CutRight(width - 30)}
	area.CutRight(kit.Gap)
	v.laySetList(songs)
	v.laySong(area)
	v.layPerformances(performances)
}

// headed takes a heading and the room under it from an area. With no height that is all of it.
func (v view) headed(area *kit.Area, heading string, height float32) paint.Rect {
	r := area.Rect
	if height > 0 {
		r = area.CutTop(headingHeight + height).Rect
	}
	line := paint.R(r.X, r.Y, r.W, headingHeight)
	v.Add("heading."+heading, line).View = widget.Still(func(s *paint.Surface) { v.Heading(s, strings.ToUpper(heading), line, paint.Left) })
	return paint.R(r.X, line.Bottom(), r.W, r.H-headingHeight)
}

func (v view) laySetList(area *kit.Area) {
	songs := func() []show.Song {
		if list := v.SetList(); list != nil {
			return list.Songs
		}
		return nil
	}
	v.textField("Set list", v.headed(area, "Set list", fieldHeight), false, func() string {
		if list := v.SetList(); list != nil {
			return list.Name
		}
		return ""
	}, func(list *show.SetList, _ show.Place, text string) { list.Name = text })
	buttons := area.CutBottom(fieldHeight)
	v.order("Songs", v.headed(area, "Songs: drag to order", 0), &v.songs, ordered{
		count:   func() int { return len(songs()) },
		name:    func(row int) string { return songs()[row].Name },
		current: func() int { return v.Place().Song },
		choose:  func(row int) { v.Tell(v.ChooseSong(row)) },
		move:    v.MoveSong,
	})
	remove := buttons.CutRight(80)
	v.Menu("addsong", buttons.Rect, "Add a Song", func() []widget.Item {
		copied := widget.Action("With a Copy of This Performance", func() {
			v.Tell(v.AddSongs(show.Song{Name: "New Song", TempoBPM: v.Player.TempoBPM(), Performances: []show.Performance{v.CopyOfPerformance()}}))
		})
		onePatch := widget.Submenu("With One Patch", menu.LibraryPatches(v.Studio, v.AddSongsFrom)...)
		all := widget.Submenu("All Songs Of", menu.Shows(studio.SetLists, "", v.AddSongsFrom)...)
		return append([]widget.Item{copied, onePatch, all, widget.Separator}, menu.Shows(studio.Performances, "", v.AddSongsFrom)...)
	})
	v.Button("removesong", remove, kit.Button{Label: "Remove", Do: v.RemoveSong, Enabled: func() bool { return len(songs()) > 1 }}).Named("Remove the song")
}

func (v view) laySong(area *kit.Area) {
	v.textField("Song", v.headed(area, "Song", fieldHeight), false, func() string { return v.song().Name },
		func(list *show.SetList, at show.Place, text string) { list.Songs[at.Song].Name = text })
	row := kit.Area{Rect: v.headed(area, "Tempo", fieldHeight)}
	v.songTempo(row)
	v.textField("Notes", v.headed(area, "Notes", 0), true, func() string { return v.song().Notes },
		func(list *show.SetList, at show.Place, text string) { list.Songs[at.Song].Notes = text })
}

// songTempo adds the song's tempo. For a song that has none, a drag starts from the one that is playing.
func (v view) songTempo(row kit.Area) {
	hasOwn := func() bool { return v.song().TempoBPM > 0 }
	v.number("songtempo", row.CutLeft(110), kit.Value{
		Spec: param.Whole("Song Tempo", 20, 300, 120, "BPM"),
		Get:  func() float32 { return float32(cmp.Or(v.song().TempoBPM, v.Player.TempoBPM())) },
		Set:  func(x float32) { v.SetSongTempo(float64(x)) },
	}, func(x float32) string {
		if !hasOwn() {
			return "None of its own"
		}
		return fmt.Sprintf("%.4g BPM", x)
	})
	v.Button("notempo", row.CutRight(50), kit.Button{Label: "None", Tip: "Leave the tempo as it is\nwhen this song comes", Do: func() { v.SetSongTempo(0) }, Enabled: hasOwn})
	v.Button("taketempo", row.Rect, kit.Button{Label: "Use Current Tempo", Tip: "Give the song the tempo that is playing", Do: func() { v.SetSongTempo(v.Player.TempoBPM()) }})
}

func (v view) layPerformances(area *kit.Area) {
	v.textField("Performance", v.headed(area, "Performance", fieldHeight), false, func() string { return v.performance().Name },
		func(list *show.SetList, at show.Place, text string) { list.At(at).Name = text })
	buttons := area.CutBottom(fieldHeight)
	v.order("Performances", v.headed(area, "Performances of the song", 0), &v.performances, ordered{
		count:   func() int { return len(v.song().Performances) },
		name:    func(row int) string { return v.song().Performances[row].Name },
		current: func() int { return v.Place().Performance },
		choose:  func(row int) { v.GoTo(show.Place{Song: v.Place().Song, Performance: row}) },
		move:    func(from, to int) { v.MovePerformance(v.Place().Song, from, to) },
	})
	remove := buttons.CutRight(80)
	v.Menu("addperformance", buttons.Rect, "Add a Performance", func() []widget.Item {
		copied := widget.Action("A Copy of This One", func() { v.AddPerformance(v.CopyOfPerformance()) })
		onePatch := widget.Submenu("One Patch", menu.LibraryPatches(v.Studio, v.AddPerformanceFrom)...)
		return append([]widget.Item{copied, onePatch, widget.Separator}, menu.Shows(studio.Performances, "", v.AddPerformanceFrom)...)
	})
	several := func() bool { return len(v.song().Performances) > 1 }
	v.Button("removeperformance", remove, kit.Button{Label: "Remove", Do: v.RemovePerformance, Enabled: several}).Named("Remove the performance")
}

// ordered is rows that can be chosen and moved.
type ordered struct {
	count, current func() int
	name           func(row int) string
	choose         func(row int)
	move           func(from, to int)
}

// order adds a list. A click or the arrows choose a row, and a drag or Alt with an arrow moves it.
func (v view) order(name string, r paint.Rect, scroll *kit.Scroll, o ordered) {
	const height = 26
	list, w := kit.List{Scroll: scroll, Rect: r.Inset(0, 2), Height: height, Count: o.count}, v.Add(strings.ToLower(name), r)
	list.Describe(w, name, o.name)
	list.Drive(w, func(row int, _ widget.Pointer) widget.Drag {
		o.choose(row)
		return v.Gesture(func(p widget.Pointer) {
			under := list.Top + min(max(int((p.Y-list.Rect.Y+height)/height)-1, -1), list.Rows()) // one past either edge scrolls
			o.move(o.current(), min(max(under, 0), o.count()-1))
		})
	}, nil)
	w.Key = func(k widget.Key) bool {
		switch rows := k.Rows(list.Rows(), o.count()); {
		case rows != 0 && k.Mods == widget.Alt:
			o.move(o.current(), min(max(o.current()+rows, 0), o.count()-1))
		case rows != 0 && k.Mods == 0:
			o.choose(min(max(o.current()+rows, 0), o.count()-1))
		default:
			return false
		}
		return true
	}
	type look struct {
		revision, current, hover int
		bar                      widget.Scrollbar
	}
	w.View = widget.Show(func() look {
		if list.Cursor != o.current() {
			list.Choose(o.current())
		}
		return look{v.ShowRevision(), o.current(), list.Hovered(w), list.Scrollbar()}
	}, func(s *paint.Surface, l look) {
		v.Well(s, r)
		list.Each(func(row int, r paint.Rect) {
			v.Stripe(s, r, row, row == l.current, row == l.hover)
			s.Text(fmt.Sprint(row+1), paint.R(r.X, r.Y, 28, r.H), paint.Bold(12), paint.Right, v.Theme.Dim)
			s.Text(o.name(row), paint.R(r.X+38, r.Y, r.W-42, r.H), paint.Regular(14), paint.Left, v.Theme.Text)
		})
		l.bar.Paint(s, v.Theme)
	})
}

// text is one of the show's texts as it is being typed.
type text struct {
	textedit.Buffer
	shown string // what the show held when the two last agreed
}

// textField adds a field for one of the show's texts, which takes each key stroke at once.
func (v view) textField(name string, r paint.Rect, long bool, get func() string, set func(*show.SetList, show.Place, string)) {
	t, id := v.texts[name], v.ID("text."+name)
	if t == nil {
		t = &text{}
		v.texts[name] = t
	}
	follow := func() bool {
		if now := get(); now != t.shown {
			t.shown = now
			t.Reset(now)
		}
		return true
	}
	follow()
	v.Add("follow."+name, paint.Rect{}).View = widget.Show(follow, func(*paint.Surface, bool) {})
	w := textedit.Field{Buffer: &t.Buffer, ID: id, Name: name, Rect: r, Hint: name}.Widget(v.Tree, v.Skin)
	if long {
		w = textedit.Area{Buffer: &t.Buffer, ID: id, Name: name, Rect: r}.Widget(v.Tree, v.Skin)
	}
	typing := func(stroke func()) {
		follow()
		before := t.Text()
		stroke()
		if t.Text() != before {
			t.shown = t.Text()
			v.AdjustShow("Edit "+name, func(list *show.SetList, at *show.Place) { set(list, *at, t.shown) })
		}
	}
	key, typed := w.Key, w.Type
	w.Type = func(r rune) { typing(func() { typed(r) }) }
	w.Key = func(k widget.Key) (used bool) {
		typing(func() { used = key(k) })
		if !used && (k.Name == widget.KeyEnter || k.Name == widget.KeyEscape) {
			v.Tree.Blur()
			return true
		}
		return used
	}
	v.Keep(w)
}
