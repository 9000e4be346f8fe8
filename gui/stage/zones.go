package stage

import (
	"fmt"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/skins/paint"
)

// end is one end of a zone.
type end int

const (
	lowEnd end = iota
	highEnd
)

func (e end) of(s *show.Strip) int { return [...]int{s.LowKey, s.HighKey}[e] }

// set moves the end, and the other one too if that is in the way.
func (e end) set(s *show.Strip, key int) {
	if e == lowEnd {
		s.LowKey, s.HighKey = key, max(s.HighKey, key)
	} else {
		s.LowKey, s.HighKey = min(s.LowKey, key), key
	}
}

// listening is the end of a zone that the next key played will set.
type listening struct {
	on     bool
	place  show.Place
	part   int
	end    end
	before player.Strike
}

// keyField adds an end of a zone. It is dragged, or after a click or Enter takes the next key that is played.
func (v view) keyField(n int, e end, r paint.Rect) {
	what := [...]string{"Lowest Key", "Highest Key"}[e]
	value := v.stripValue(n, param.Whole(what, 0, 127, 127*int(e), ""), func(s *show.Strip) float32 { return float32(e.of(s)) }, func(s *show.Strip, x float32) { e.set(s, int(x)) })
	waits := func() bool { return v.listening.on && v.listening.part == n && v.listening.end == e }
	w := v.number(partID(what, n), r, value, func(x float32) string {
		if waits() {
			return "Play…"
		}
		return param.KeyName(int(x))
	}).Telling(value.Spec.Name + "\nDrag, or click and play a key")
	listen := func() { v.listening = listening{!waits(), v.Place(), n, e, v.Status.Struck} }
	press, key := w.Press, w.Key
	w.Press = func(from widget.Pointer) widget.Drag {
		drag := press(from)
		if from.Double {
			v.listening.on = false
			return drag
		}
		return widget.Drag{Move: drag.Move, End: func(to widget.Pointer) {
			drag.End(to)
			if max(to.Y-from.Y, from.Y-to.Y) < 3 {
				listen()
			}
		}}
	}
	w.Key = func(k widget.Key) bool {
		if k.Activates() {
			listen()
		}
		return k.Activates() || key(k)
	}
}

// hearKeys gives a key that has just gone down to the end that waits for one.
func (v view) hearKeys() {
	l := &v.listening
	l.on = l.on && l.place == v.Place()
	if struck := v.Status.Struck; l.on && struck != l.before {
		l.on = false
		v.AdjustStrip(l.part, "Keys", func(s *show.Strip) { l.end.set(s, struck.Key) })
	}
}

// keyAxis spreads the 128 keys evenly over a width.
type keyAxis struct{ x, width float32 }

func (a keyAxis) at(key int) float32  { return a.x + a.width*float32(key)/128 }
func (a keyAxis) under(x float32) int { return min(max(int(128*(x-a.x)/a.width), 0), 127) }

// zones draws each part's zone above a keyboard.
func (v view) zones(r paint.Rect) {
	const tallestLane = 36
	pianoHeight := min(max(float32(int(r.H/4)), 44), 64)
	axis := keyAxis{r.X, r.W}
	laneHeight := min(float32(int((r.H-pianoHeight)/float32(len(v.Parts)))), tallestLane)
	for n := range v.Parts {
		v.lane(n, axis, paint.R(r.X, r.Y+float32(n)*laneHeight, r.W, laneHeight-2))
	}
	v.piano(axis, paint.R(r.X, r.Y+float32(len(v.Parts))*laneHeight, r.W, pianoHeight))
}

// lane adds a zone, whose nearer end a drag moves.
func (v view) lane(n int, axis keyAxis, r paint.Rect) {
	w := v.Add(partID("zone", n), r).As(widget.RoleCanvas, fmt.Sprint("Zone of part ", n+1)).Reading(func() string { return zoneText(v.strip(n)) })
	w.Tip, w.Readout = func() string { return zoneText(v.strip(n)) + "\nDrag either end" }, true
	w.Press = func(p widget.Pointer) widget.Drag {
		strip, e := v.strip(n), lowEnd
		if p.X > (axis.at(strip.LowKey)+axis.at(strip.HighKey+1))/2 {
			e = highEnd
		}
		return v.Gesture(func(p widget.Pointer) { v.AdjustStrip(n, "Keys", func(s *show.Strip) { e.set(s, axis.under(p.X)) }) })
	}
	type look struct {
		low, high    int
		name         string
		heard, hover bool
	}
	w.View = widget.Show(func() look { return look{v.strip(n).LowKey, v.strip(n).HighKey, v.partName(n), v.heard(n), w.Hover} }, func(s *paint.Surface, l look) {
		s.FillRound(r, kit.Radius, v.Theme.Well)
		zone, ground := paint.R(axis.at(l.low), r.Y, axis.at(l.high+1)-axis.at(l.low), r.H), v.colourOf(n)
		if !l.heard {
			ground = paint.Mix(ground, v.Theme.Well, 0.6)
		}
		s.FillRound(zone, kit.Radius, ground)
		if l.hover {
			s.StrokeRound(zone, kit.Radius, 1, v.Theme.Text)
		}
		font := paint.Bold(min(0.7*r.H, 12))
		switch width := font.Width(l.name) + 10; {
		case width <= zone.W:
			s.Text(l.name, zone, font, paint.Center, v.Theme.OnAccent)
		case zone.Right()+width <= r.Right():
			s.Text(l.name, paint.R(zone.Right(), r.Y, width, r.H), font, paint.Center, v.colourOf(n))
		default:
			s.Text(l.name, paint.R(r.X, r.Y, zone.X-r.X-5, r.H), font, paint.Right, v.colourOf(n))
		}
	})
}

func isBlack(key int) bool { return 0b010101001010>>(key%12)&1 != 0 }

func (v view) piano(axis keyAxis, r paint.Rect) {
	white, black := paint.Color{R: 226, G: 228, B: 232, A: 255}, paint.Color{R: 30, G: 32, B: 36, A: 255}
	w := v.Add("piano", r).As(widget.RoleLabel, "The keys under the zones")
	w.Live = true
	w.View = widget.Show(func() synth.KeySet {
		v.hearKeys()
		return v.Status.Keys
	}, func(s *paint.Surface, down synth.KeySet) {
		s.Fill(r, white)
		for key := range 128 {
			slot := paint.R(axis.at(key), r.Y, axis.at(key+1)-axis.at(key), 0.6*r.H)
			switch {
			case isBlack(key):
				s.Fill(paint.R(slot.Center().X-0.25, r.Y, 0.5, r.H), black)
				s.Fill(slot, black)
			case key%12 == 0 || key%12 == 5:
				s.Fill(paint.R(slot.X-0.25, r.Y, 0.5, r.H), black)
			}
			if down.Has(key) {
				s.Fill(slot, v.Accent)
			}
		}
		for key := 0; key < 128; key += 12 {
			label := paint.R(axis.at(key)+0.5, r.Bottom()-12, 22, 11)
			s.Fill(paint.R(label.X, label.Y, 15, label.H+1), white)
			s.Text(param.KeyName(key), label.Move(1, 0), paint.Bold(8), paint.Left, black)
		}
	})
}
