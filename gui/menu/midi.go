package menu

import (
	"cmp"
	"fmt"
	"runtime"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch/midimap"
)

// learn returns the items that have a target moved by a stage control or a MIDI controller.
func learn(s *studio.Studio, t midimap.Target) []Item {
	return append(stageControls(s, t), bindings(s, t)...)
}

// bindings returns the items that bind a MIDI controller to a target.
func bindings(s *studio.Studio, t midimap.Target) []Item {
	items := []Item{action("MIDI Learn", func() { s.Player.Learn(t) })}
	if waiting, ok := s.Player.Learning(); ok && waiting == t {
		items[0] = action("Stop MIDI Learn", s.Player.CancelLearn)
	}
	binding, bound := s.Player.Map().Find(t)
	if !bound {
		binding = midimap.Binding{Target: t, Controller: -1, Channel: midimap.AnyChannel}
		if channel := s.Settings.AssignChannel; channel >= 1 && channel <= 16 {
			binding.Channel = channel - 1
		}
	}
	// rebind offers the binding with one thing changed.
	rebind := func(label string, change func(*midimap.Binding)) Item {
		next := binding
		change(&next)
		return check(label, next == binding, func() { s.Player.SetMap(s.Player.Map().With(next)) }).If(next.Valid())
	}
	var controllers []Item
	for cc := range 128 {
		item := rebind(fmt.Sprint("CC ", cc), func(b *midimap.Binding) {
			b.Controller = cc
			if !b.Valid() {
				b.Mode = midimap.Absolute
			}
		})
		controllers = widget.Grouped(controllers, fmt.Sprintf("%d … %d", cc/16*16, cc/16*16+15), item.If(!midimap.Reserved(cc)))
	}
	if !bound {
		return append(items, submenu("Assign to MIDI CC", controllers...))
	}
	var modes []Item
	for mode, name := range midimap.ModeNames {
		modes = append(modes, rebind(name, func(b *midimap.Binding) { b.Mode = midimap.Mode(mode) }))
	}
	channels := []Item{rebind("Any", func(b *midimap.Binding) { b.Channel = midimap.AnyChannel })}
	for channel := range 16 {
		channels = append(channels, rebind(fmt.Sprint(channel+1), func(b *midimap.Binding) { b.Channel = channel }))
	}
	_, isButton := t.Button()
	return append(items, submenu("MIDI: "+binding.String(),
		submenu("Controller", controllers...), submenu("Channel", channels...), submenu("Kind", modes...).If(!isButton),
		submenu("Range", ranges(s.Patch(), t, binding.Range, func(r midimap.Range) {
			binding.Range = r
			s.Player.SetMap(s.Player.Map().With(binding))
		})...),
		action("Clear", func() { s.Player.SetMap(s.Player.Map().Without(t)) })))
}

// option returns an item that switches one of the player's preferences. It is ticked when that is want.
func option(s *studio.Studio, label string, want bool, of func(*synth.Options) *bool) Item {
	now := s.Player.Options()
	return check(label, *of(&now) == want, func() { s.ChangeOptions(func(o *synth.Options) { *of(o) = !*of(o) }) })
}

// MPE is the menu of the MPE switch.
func MPE(s *studio.Studio) []Item {
	reach := cmp.Or(s.Player.Options().MPEBendRange, 48)
	return []Item{
		check("MPE", s.MPE(), s.ToggleMPE),
		action(fmt.Sprintf("Bend Range of a Note: %d Semitones…", reach), func() {
			at := s.Skin.Control("controls.status.mpe").Rect.At(0, 1)
			s.TypeNumber("MPE Bend Range", param.Whole("", 1, 96, 48, "semitones"), float32(reach), at, func(x float32) {
				s.ChangeOptions(func(o *synth.Options) { o.MPEBendRange = int(x) })
			})
		}),
		submenu("Smooth a Note’s Bend", bendSmoothing(s)...),
		option(s, "Unipolar Timbre", true, func(o *synth.Options) *bool { return &o.UnipolarTimbre }),
		LearnButtons(s, midimap.MPEButton)[0],
	}
}

func bendSmoothing(s *studio.Studio) []Item {
	const likeControllers = int(mod.NoSmoothing) + 1
	now, chosen := s.Player.Options(), int(mod.NoSmoothing)
	switch {
	case now.SmoothMPEBend && now.OwnBendSmoothing:
		chosen = int(now.BendSmoothing)
	case now.SmoothMPEBend:
		chosen = likeControllers
	}
	return widget.Choose(append(mod.SmoothingNames(), "Like the Controllers"), chosen, func(i int) {
		s.ChangeOptions(func(o *synth.Options) {
			o.SmoothMPEBend, o.OwnBendSmoothing = i != int(mod.NoSmoothing), i != likeControllers
			o.BendSmoothing = min(mod.Smoothing(i), mod.NoSmoothing)
		})
	})
}

func midi(s *studio.Studio) []Item {
	var bindings []Item
	for _, b := range s.Player.Map() {
		bindings = append(bindings, submenu(s.TargetName(b.Target)+": "+b.String(), learn(s, b.Target)...))
	}
	return join(
		[]Item{submenu("MPE", MPE(s)...), submenu("Keyboards", keyboards(s)...).If(len(s.Player.MIDIInputs()) > 0), submenu("Buttons", buttons(s)...)},
		library(s, studio.MIDIMaps, "", s.LoadMap),
		[]Item{
			submenu("Current Map", bindings...).If(bindings != nil), browse(s, studio.MIDIMaps, s.LoadMap),
			action("Save MIDI Map…", s.SaveMap), action("Reset the Map", func() { s.ReplaceMap(midimap.Default()) }),
		})
}

// Tempo is the menu of the tempo field.
func Tempo(s *studio.Studio) []Item {
	set := &s.Settings
	return join([]Item{
		check("Follow MIDI Clock", set.FollowClock, func() {
			set.FollowClock = !set.FollowClock
			s.ApplyDevices()
		}),
		check("Send MIDI Clock", set.SendClock, func() {
			set.SendClock = !set.SendClock
			s.ApplyDevices()
		}),
		check("Start the Clock’s Followers", s.ClockRuns(), func() { s.Press(midimap.ClockButton) }).If(s.LeadsClock()),
		check("Follow JACK’s Transport", set.FollowTransport, func() {
			set.FollowTransport = !set.FollowTransport
			s.ApplyDevices()
		}).If(runtime.GOOS == "linux"),
	}, LearnButtons(s, midimap.MasterTempo, midimap.TapButton))
}
