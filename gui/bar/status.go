package bar

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

func (b *Bar) message(r paint.Rect) {
	type state struct {
		studio.Message
		learning, armed, loading bool
		percent                  int
		subject                  string // the name of what is being learned, or of the armed source
	}
	w := b.add("message", r).Named("Messages").Reading(func() string { return b.Message().Text })
	w.Live = true
	w.Tip = func() string {
		if text := b.Message().Text; paint.Regular(9).Width(text) > r.W-8 {
			return "Message\n" + text
		}
		return ""
	}
	w.Clicking(func(widget.Mods) {
		if _, learning := b.Player.Learning(); learning {
			b.Player.CancelLearn()
		} else if _, loading := b.LoadingSamples(); loading {
			b.StopLoadingSamples()
		} else {
			b.ShowMessages()
		}
	})
	w.View = widget.Show(func() state {
		target, learning := b.Player.Learning()
		st := state{Message: b.Message(), learning: learning, armed: b.Armed}
		if view := b.View(); view != nil && view.OwnMessage && !st.Warning {
			st.Message = studio.Message{} // a warning stays, since a click here lists the others
		}
		share, loading := b.LoadingSamples()
		st.loading, st.percent = loading, int(100*share)
		switch {
		case learning:
			st.subject = b.TargetName(target)
		case b.Armed:
			st.subject = b.TapName(b.Tap, b.Scene())
		}
		return st
	}, func(s *paint.Surface, st state) {
		text, ink := st.Text, b.theme().Dim
		switch {
		case st.learning:
			text, ink = "Move a MIDI controller for "+st.subject+". Esc cancels.", b.accent()
		case st.loading:
			s.Fill(paint.R(r.X, r.Bottom()-2, r.W*float32(st.percent)/100, 2), b.accent())
			text, ink = fmt.Sprintf("Reading samples: %d %%. A click here stops it.", st.percent), b.accent()
		case st.armed:
			text, ink = "Sliders now set how far "+st.subject+" moves them. Esc finishes.", b.theme().Depth
		case st.Warning:
			ink = b.theme().Warning
		}
		s.Text(text, r.Inset(4, 0), paint.Regular(9), paint.Left, ink)
	})
}

func (b *Bar) tempo(r paint.Rect) {
	type state struct {
		tenths int
		clock  bool
	}
	w := b.button("tempo", r, memo(func() state { return state{int(math.Round(10 * b.Status.TempoBPM)), b.Settings.FollowClock} }, func(st state) face {
		f := face{label: "BPM", text: fmt.Sprintf("%.1f", float64(st.tenths)/10)}
		if st.clock {
			f.label = "Clock"
		}
		return f
	})).Titled("Tempo\nDrag it, or double-click to type")
	w.Live = true
	set := func(bpm float64) {
		b.AdjustTempo(bpm)
		b.Status = b.Player.Status()
	}
	typeIn := func() {
		b.TypeNumber("Tempo", param.Number("", 1, 1000, 120, param.Linear{Unit: "BPM", Decimals: 1}), float32(b.Status.TempoBPM), r.At(0, 0), func(bpm float32) { set(float64(bpm)) })
	}
	w.Value = func() string { return fmt.Sprintf("%.1f BPM", b.Status.TempoBPM) }
	w.Menu = func() []widget.Item {
		return append([]widget.Item{widget.Action("Edit Tempo…", typeIn)}, menu.Tempo(b.Studio)...)
	}
	spin(w, 3, func(n int, m widget.Mods) {
		if m.Has(widget.Shift) {
			set(b.Status.TempoBPM + float64(n)/10)
		} else if n != 0 {
			set(math.Round(b.Status.TempoBPM) + float64(n))
		}
	}, typeIn)
}

func (b *Bar) midiLight(r paint.Rect) {
	type state struct{ active, broken, hover bool }
	w := b.add("midi", r).Named("MIDI inputs").Clicking(func(widget.Mods) { b.UI.ShowDevices() })
	w.Live = true
	w.Tip = func() string {
		tip := "MIDI Inputs"
		for _, input := range b.Player.MIDIInputs() {
			if input.Listening {
				tip += "\n" + input.Name
			}
		}
		return tip + "\n" + b.Status.MIDIProblem
	}
	w.View = widget.Show(func() state { return state{b.MIDIActive, b.Status.MIDIProblem != "", w.Hover} }, func(s *paint.Surface, st state) {
		b.paintButton(s, r, face{label: "MIDI", hover: st.hover})
		switch light := paint.Pt(r.Right()-9, r.Center().Y); {
		case st.active:
			s.Circle(light, 3.2, b.theme().Filter)
		case st.broken:
			s.Ring(light, 3.2, 1, b.theme().Warning)
		default:
			s.Circle(light, 3.2, b.theme().Track)
		}
	})
}

func (b *Bar) load(r paint.Rect) {
	const heavy = 80 // percent
	w := b.button("load", r, memo(b.LoadPercent, func(percent int) face {
		return face{label: "CPU", text: fmt.Sprint(percent, " %"), warning: percent >= heavy, quiet: true}
	})).As(widget.RoleMeter, "CPU load")
	w.Live = true
	w.Tip = func() string {
		loads := b.Status.Loads
		return fmt.Sprintf("The share of each buffer's time that the sound takes\nMedian %.0f %%, 999 in 1,000 within %.0f %%, worst %.0f %%\nLate buffers: %d",
			100*loads.Median, 100*loads.P999, 100*loads.Worst, b.Status.LateBuffers)
	}
}

func (b *Bar) device(r paint.Rect) {
	type state struct {
		player.StreamInfo
		underruns uint64 // 0 once the last is a while ago
	}
	recent := recentCount{}
	shown := memo(func() state { return state{b.Status.StreamInfo, recent.at(time.Now(), b.Status.Underruns)} }, func(st state) face {
		switch {
		case st.Output == "":
			return face{text: "No sound device", warning: true}
		case st.underruns > 0:
			return face{text: fmt.Sprint("Underruns: ", st.underruns), warning: true}
		}
		return face{text: fmt.Sprintf("%g kHz · %.1f ms", float64(st.RateHz)/1000, st.Latency.Seconds()*1000), quiet: true}
	})
	w := b.button("devices", r, shown).Clicking(func(widget.Mods) { b.UI.ShowDevices() })
	w.Named("Audio and MIDI devices").Reading(func() string { return shown().text })
	w.Live = true
	w.Tip = func() string {
		return fmt.Sprintf("Audio and MIDI Devices\n%s\nUnderruns: %d", cmp.Or(b.Status.AudioProblem, b.Status.Output), b.Status.Underruns)
	}
}

// recentCount shows a count for a few seconds after each rise.
type recentCount struct {
	count  uint64
	roseAt time.Time
}

func (r *recentCount) at(now time.Time, count uint64) uint64 {
	const shownFor = 4 * time.Second
	if count != r.count {
		r.count, r.roseAt = count, now
	}
	if now.Sub(r.roseAt) > shownFor {
		return 0
	}
	return count
}
