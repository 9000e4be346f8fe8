package bar

import (
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/skins/paint"
)

// recorder is the button that records, and a menu with the rest.
func (b *Bar) recorder(r paint.Rect) {
	b.recordButton(cutTool(&r, r.W-arrowWidth-toolGap))
	w := b.arrowButton("recorder", r, func() bool { return b.Recording.Keeping }).Titled("Recorder\nKeep the last minute, or show the recordings")
	w.Live = true
	b.tree.DropDown(w, r.At(0, 1), func() []widget.Item { return menu.Recorder(b.Studio) })
}

func (b *Bar) recordButton(r paint.Rect) {
	type state struct {
		on, hover bool
		seconds   int
	}
	w := b.add("record", r).Named("Record").CheckedIf(func() bool { return b.Recording.Recording }).Clicking(func(widget.Mods) { b.ToggleRecording() })
	w.Live, w.Menu = true, func() []widget.Item { return menu.RecorderButton(b.Studio, midimap.RecordButton) }
	w.Tip = func() string {
		if b.Recording.Recording {
			return b.WithShortcut("Stop Recording", studio.RecordCommand)
		}
		return b.WithShortcut("Record\nWrite all that you hear to a WAV file", studio.RecordCommand)
	}
	w.View = widget.Show(func() state { return state{b.Recording.Recording, w.Hover, int(b.Recording.Seconds)} }, func(s *paint.Surface, st state) {
		t, sign, room := b.theme(), paint.Pt(r.X+10, r.Center().Y), paint.R(r.X+16, r.Y, r.W-19, r.H)
		b.paintButton(s, r, face{hover: st.hover})
		if !st.on {
			s.Circle(sign, 3.5, t.Warning)
			s.Text("Record", room, paint.Regular(9).Fit("Record", room.W), paint.Center, t.Text)
			return
		}
		text := instrument.Clock(float64(st.seconds))
		s.FillRound(r, 3, t.Warning)
		s.FillRound(paint.Around(sign, 6.5, 6.5), 1, t.OnAccent)
		s.Text(text, room, paint.Bold(9).Fit(text, room.W), paint.Center, t.OnAccent)
	})
}
