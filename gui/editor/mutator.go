package editor

import (
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/mutate"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/skins/paint"
)

var lockHints = [mutate.Sections]string{
	mutate.Oscillators: "Their shapes and controls, FM depth and noise colour",
	mutate.Pitch:       "Octaves of the upper oscillators, FM ratios, detune and drift",
	mutate.Mixer:       "The levels of the channels that are heard",
	mutate.Filters:     "Cutoff, resonance and type, the waveshaper and feedback",
	mutate.Envelopes:   "The times and sustain of the amp and filter envelopes",
	mutate.LFOs:        "Rates, shapes and steps, unless they play a melody",
	mutate.Modulation:  "The depths of the routings",
	mutate.Effects:     "The controls of the effects, and the send levels",
}

// mutator returns the view.
func mutator() *studio.Editor {
	return &studio.Editor{Name: "Mutate", Button: studio.MutateButton, Widgets: mutatorWidgets, Height: 140}
}

func mutatorWidgets(s *studio.Studio, tree *widget.Tree, r paint.Rect) []*widget.Widget {
	const columns = 4
	k, area := kit.New(s, tree, "mutate", s.Skin.Theme.Sound), kit.Within(r)
	k.Slider("amount", area.CutTop(kit.SliderHeight).Rect, kit.Value{
		Spec: param.Whole("Amount", 1, 100, settings.Default().MutatePercent, "%"),
		Get:  func() float32 { return float32(s.Settings.MutatePercent) },
		Set:  func(x float32) { s.Settings.MutatePercent = int(x) },
	}).Telling("Amount\nHow far a mutation goes")
	k.Caption(area.CutTop(12), "Click a section to lock it")
	var strip *kit.Area
	for section := range mutate.Sections {
		if section%columns == 0 {
			strip = area.CutTop(kit.RowHeight)
		}
		addLock(k, strip.CutLeft((area.W+kit.Gap)/columns-kit.Gap), section)
	}
	buttons := area.CutBottom(kit.RowHeight)
	k.Button("undo", buttons.CutLeft(62), kit.Button{Label: "Undo", Do: s.Undo, Enabled: func() bool { return s.UndoName() == "Mutate" }})
	mutateRect, idle := buttons.CutRight(87), func() bool { return !s.Mutating() }
	k.Button("again", buttons.CutRight(87), kit.Button{Label: "Again", Tip: "Another try, in place of the last", Do: s.MutateAgain, Enabled: idle}).Live = true
	k.Button("go", mutateRect, kit.Button{Label: "Mutate", Tip: s.WithShortcut("Varies the patch as it is now", studio.MutateCommand), Do: s.Mutate, Enabled: idle, Lit: idle}).Live = true
	return k.Widgets
}

// addLock adds a section's switch, with a padlock that is open or shut.
func addLock(k *kit.Kit, r paint.Rect, section mutate.Section) {
	type look struct{ locked, hover bool }
	w := k.Add(section.Key(), r).Telling(section.String() + "\n" + lockHints[section]).Clicking(func(widget.Mods) { k.ToggleLock(section) })
	w.Named("Lock " + section.String()).CheckedIf(func() bool { return k.Locked(section) })
	w.View = widget.Show(func() look { return look{k.Locked(section), w.Hover} }, func(s *paint.Surface, l look) {
		ink, padlock, swing := k.Theme.Text, k.Theme.Dim, float32(3.6)
		k.Well(s, r)
		if l.locked {
			s.FillRound(r, kit.Radius, k.Accent)
			ink, padlock, swing = k.Theme.OnAccent, k.Theme.OnAccent, 0
		} else if l.hover {
			s.StrokeRound(r, kit.Radius, 0.5, k.Theme.Dim)
		}
		body := paint.R(r.X+6, r.Center().Y-1, 7, 5.5)
		s.FillRound(body, 1, padlock)
		before := s.Clip(paint.R(r.X, r.Y, r.W, body.Y-r.Y))
		s.StrokeRound(paint.R(body.X+1.2+swing, body.Y-4, 4.6, 8), 2.3, 1, padlock)
		s.Restore(before)
		s.Text(section.String(), paint.R(r.X+20, r.Y, r.W-22, r.H), kit.Font(), paint.Left, ink)
	})
}
