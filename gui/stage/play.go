package stage

import (
	"fmt"
	"math"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/bar"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/skins/paint"
)

const arrowWidth = 64

// layPatch is the view of one patch alone.
func (v view) layPatch(area *kit.Area) {
	macros := area.CutBottom(float32(int(0.38 * area.H)))
	v.arrows(area)
	line := paint.Around(area.Center(), area.W, 100)
	v.words("category", "Category", paint.R(line.X, line.Y-32, line.W, 32), paint.Regular(22), paint.Center, v.Accent, func() string { return v.Patch().Category })
	v.words("patch", "Patch", line, paint.Bold(72), paint.Center, v.Theme.Text, func() string { return v.Patch().Name })
	v.Widgets = append(v.Widgets, bar.Macros(v.Studio, v.Tree, macros.Rect)...)
}

// arrows takes the buttons for previous and next from the sides of an area.
func (v view) arrows(area *kit.Area) {
	big := *v.Kit
	big.Font, big.Widgets = paint.Bold(30), nil
	add := func(id string, r paint.Rect, arrow, tip string, button midimap.Target) {
		w := big.Button(id, paint.Around(r.Center(), arrowWidth, arrowWidth), kit.Button{Label: arrow, Do: func() { v.Press(button) }}).Titled(tip)
		v.learned(w, button)
		v.Keep(w)
	}
	add("next", area.CutRight(arrowWidth), "›", v.WithShortcut("Next", studio.NextSoundCommand), midimap.NextButton)
	add("previous", area.CutLeft(arrowWidth), "‹", v.WithShortcut("Previous", studio.PreviousSoundCommand), midimap.PreviousButton)
}

func (v view) layPlay(area *kit.Area) {
	spare := max(area.H-440, 0) // a larger window gives every row some more
	controls := area.CutBottom(104 + float32(int(spare/4)))
	tiles := area.CutBottom(58 + float32(int(spare/8)))
	now := area.CutTop(float32(int(0.6 * area.H)))
	v.arrows(now)
	v.now(now.Inset(margin, 0))
	v.next(area.CutRight(float32(int(0.36 * area.W))))
	v.notes(area.Rect)
	width := (tiles.W + kit.Gap) / float32(max(len(v.Parts), 4))
	for n := range v.Parts {
		v.tile(n, paint.R(tiles.X+float32(n)*width, tiles.Y, width-kit.Gap, tiles.H))
	}
	width = float32(int(controls.W / show.Controls))
	for n := range show.Controls {
		v.control(n, paint.R(controls.X+float32(n)*width, controls.Y, width, controls.H))
	}
}

func (v view) now(r paint.Rect) {
	area := kit.Area{Rect: r}
	small := float32(int(0.2 * r.H))
	top, bottom := area.CutTop(small), area.CutBottom(small+4)
	v.words("number", "Place in the set list", top.Rect, paint.Bold(0.7*small), paint.Center, v.Theme.Dim, func() string {
		if list := v.SetList(); list != nil && len(list.Songs) > 1 {
			return fmt.Sprintf("%d of %d", v.Place().Song+1, len(list.Songs))
		}
		return ""
	})
	v.words("song", "Song", area.Rect, paint.Bold(0.82*area.H), paint.Center, v.Theme.Text, func() string { return v.song().Name })
	v.words("performance", "Performance", bottom.Rect, paint.Bold(0.85*small), paint.Center, v.Accent, func() string {
		song, name := v.song(), v.performance().Name
		switch {
		case len(song.Performances) > 1:
			return fmt.Sprintf("%s  (%d of %d)", name, v.Place().Performance+1, len(song.Performances))
		case name == song.Name:
			return ""
		}
		return name
	})
}

// upNext returns what the next step leads to, and what is less important about it.
func (v view) upNext() [2]string {
	list := v.SetList()
	if list == nil || len(list.Places()) == 1 {
		return [2]string{}
	}
	switch place, ok := list.Step(v.Place(), 1); {
	case !ok:
		return [2]string{"The End", "of the set list"}
	case place.Song == v.Place().Song:
		return [2]string{list.At(place).Name, "in this song"}
	case list.At(place).Name == list.Songs[place.Song].Name:
		return [2]string{list.Songs[place.Song].Name}
	default:
		return [2]string{list.Songs[place.Song].Name, list.At(place).Name}
	}
}

func (v view) next(r paint.Rect) {
	w := v.Add("upnext", r).As(widget.RoleLabel, "Next").Reading(func() string { return v.upNext()[0] + " " + v.upNext()[1] })
	w.View = widget.Show(v.upNext, func(s *paint.Surface, texts [2]string) {
		v.Well(s, r)
		room := r.Inset(margin, kit.Gap)
		line := func(text string, from, to float32, font func(float32) paint.Font, ink paint.Color) {
			at := paint.R(room.X, room.Y+from*room.H, room.W, (to-from)*room.H)
			s.Text(text, at, font(0.76*at.H).Fit(text, at.W), paint.Left, ink)
		}
		line("NEXT", 0, 0.22, paint.Bold, v.Theme.Dim)
		line(texts[0], 0.22, 0.73, paint.Bold, v.Theme.Text)
		line(texts[1], 0.73, 1, paint.Regular, v.Theme.Dim)
	})
}

// notes shows the song's, as large as they fit.
func (v view) notes(r paint.Rect) {
	const largest, smallest = 28, 10
	text := func() string { return v.song().Notes }
	v.Add("notes", r).As(widget.RoleLabel, "Notes").Reading(text).View = widget.Show(text, func(s *paint.Surface, text string) {
		v.Well(s, r)
		room, font := r.Inset(margin, kit.Gap), paint.Regular(largest)
		for font.Size > smallest && float32(len(font.Wrap(text, room.W)))*font.LineHeight() > room.H {
			font.Size--
		}
		defer s.Restore(s.Clip(r))
		for n, line := range font.Wrap(text, room.W) {
			s.Text(line, paint.R(room.X, room.Y+float32(n)*font.LineHeight(), room.W, font.LineHeight()), font, paint.Left, v.Theme.Text)
		}
	})
}

func zoneText(s show.Strip) string {
	text := param.KeyName(s.LowKey) + " to " + param.KeyName(s.HighKey)
	switch {
	case s.LowKey == 0 && s.HighKey == 127:
		text = "All keys"
	case s.LowKey == 0:
		text = "Up to " + param.KeyName(s.HighKey)
	case s.HighKey == 127:
		text = "From " + param.KeyName(s.LowKey)
	}
	if s.Channel != 0 {
		text += fmt.Sprint(", ch. ", s.Channel)
	}
	return text
}

// tile shows a part with its meter. A click mutes it.
func (v view) tile(n int, r paint.Rect) {
	const meterHeight = 10
	button := midimap.MuteButton + midimap.Target(n)
	w := v.Add(partID("tile", n), r).Clicking(func(widget.Mods) { v.Press(button) }).CheckedIf(func() bool { return v.strip(n).Mute })
	w.As(widget.RoleToggleButton, fmt.Sprint("Mute part ", n+1)).Reading(func() string { return v.partName(n) }).Telling("Click to mute")
	w.Menu = func() []widget.Item {
		return append([]widget.Item{widget.Action("Edit the Patch", func() { v.EditPart(n) }), widget.Separator}, menu.Learn(v.Studio, button)...)
	}
	type look struct {
		name  string
		strip show.Strip
		heard bool
	}
	room := kit.Area{Rect: r.Inset(8, 5)}
	level := room.CutBottom(meterHeight).Rect
	w.View = widget.Show(func() look { return look{v.partName(n), v.strip(n), v.heard(n)} }, func(s *paint.Surface, l look) {
		ink, below := v.Theme.Text, zoneText(l.strip)
		if !l.heard {
			ink, below = v.Theme.Dim, "Muted"
		}
		s.FillRound(r, kit.Radius, v.Theme.Raised)
		name := paint.R(room.X, room.Y, room.W, 0.6*room.H)
		s.Text(l.name, name, paint.Bold(0.85*name.H).Fit(l.name, name.W), paint.Left, ink)
		s.Text(below, paint.R(room.X, name.Bottom(), room.W, 0.5*room.H), paint.Regular(0.36*room.H).Fit(below, room.W), paint.Left, v.colourOf(n))
	})
	v.partMeter(n, level)
}

func (v view) partMeter(n int, r paint.Rect) {
	w := v.Add(partID("meter", n), r).As(widget.RoleMeter, fmt.Sprint("Level of part ", n+1))
	w.Live, w.Value = true, func() string { return fmt.Sprintf("%.0f dB", decibels(v.PartPeaks[n])) }
	w.View = widget.Show(func() float32 { return float32(math.Round(float64(decibels(v.PartPeaks[n])))) }, func(s *paint.Surface, db float32) {
		s.Fill(r, v.Theme.Well)
		s.Fill(paint.R(r.X, r.Y, r.W*(1-min(db, 0)/floorDB), r.H), v.colourOf(n))
	})
}

type controlLook struct {
	name        string
	position    float32
	used, hover bool
}

func (v view) controlLook(n int) (l controlLook) {
	if v.SetList() != nil {
		l.name, l.position, l.used = v.Control(n)
	}
	return l
}

func (v view) control(n int, r paint.Rect) {
	const lineHeight = 20
	w := v.Add(fmt.Sprint("control", n+1), r)
	v.operate(w, kit.Value{
		Spec: param.Percent(fmt.Sprint("Control ", n+1), 0),
		Get:  func() float32 { return v.controlLook(n).position }, Set: func(x float32) { v.MoveControl(n, x) },
	})
	w.Name = func() string { return fmt.Sprintf("Control %d, %s", n+1, v.controlLook(n).name) }
	w.Menu = func() []widget.Item { return menu.Control(v.Studio, n) }
	w.View = widget.Show(func() controlLook {
		l := v.controlLook(n)
		l.hover = w.Hover
		return l
	}, func(s *paint.Surface, l controlLook) {
		ink, lit := v.Theme.Dim, v.Theme.Dim
		if l.used {
			ink, lit = v.Theme.Text, v.Theme.AccentFor(v.Theme.Modulator)
		}
		radius := min(0.36*r.W, (r.H-lineHeight)/2-4)
		v.Knob(s, paint.Pt(r.Center().X, r.Y+radius+6), radius, 0, l.position, lit, l.hover)
		s.Text(l.name, paint.R(r.X+2, r.Bottom()-lineHeight, r.W-4, lineHeight), paint.Bold(15).Fit(l.name, r.W-4), paint.Center, ink)
	})
}
