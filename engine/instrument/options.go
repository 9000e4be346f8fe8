package instrument

import (
	"cmp"
	"slices"

	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/resources/settings"
)

func optionsOf(set settings.Playing) synth.Options {
	return synth.Options{
		MPE: set.MPE, MPEBendRange: set.MPEBendRange, SmoothMPEBend: set.SmoothMPEBend, UnipolarTimbre: set.UnipolarTimbre,
		Smoothing: smoothingOf(set.Smoothing), OwnBendSmoothing: set.OwnBendSmoothing, BendSmoothing: smoothingOf(set.BendSmoothing),
		SoftTakeover: set.SoftTakeover, PedalYields: set.PedalYields, PlainChannels: set.PlainChannels,
		CutAtPatchChange: set.CutAtPatchChange, ObeyBendRange: set.ObeyBendRange,
		ChannelOctaves: set.ChannelOctaves, OctavesByPeriod: set.OctavesByPeriod,
	}
}

func smoothingOf(stored int) mod.Smoothing {
	return min(max(mod.Smoothing(stored), mod.LegacySmoothing), mod.NoSmoothing)
}

func storeOptions(o synth.Options, set *settings.Playing) {
	set.MPE, set.MPEBendRange, set.SmoothMPEBend, set.UnipolarTimbre = o.MPE, o.MPEBendRange, o.SmoothMPEBend, o.UnipolarTimbre
	set.Smoothing, set.SoftTakeover, set.PedalYields, set.PlainChannels = int(o.Smoothing), o.SoftTakeover, o.PedalYields, o.PlainChannels
	set.CutAtPatchChange, set.ObeyBendRange = o.CutAtPatchChange, o.ObeyBendRange
	set.OwnBendSmoothing, set.BendSmoothing = o.OwnBendSmoothing, int(o.BendSmoothing)
	set.ChannelOctaves, set.OctavesByPeriod = o.ChannelOctaves, o.OctavesByPeriod
}

// applyPlaying gives the output the options and the tempo of the settings.
func (in *Instrument) applyPlaying() {
	in.Output.SetOptions(optionsOf(in.Settings.Playing))
	in.Output.SetTempo(cmp.Or(in.Settings.TempoBPM, 120))
	in.applyMaster()
}

// ChangeOptions changes the player's preferences, in the settings too.
func (in *Instrument) ChangeOptions(change func(*synth.Options)) {
	o := in.Output.Options()
	change(&o)
	in.Output.SetOptions(o)
	storeOptions(o, &in.Settings.Playing)
}

// MPE reports whether MIDI is taken as MPE.
func (in *Instrument) MPE() bool { return in.Output.Options().MPE }

// ToggleMPE switches MPE on or off.
func (in *Instrument) ToggleMPE() { in.ChangeOptions(func(o *synth.Options) { o.MPE = !o.MPE }) }

// ReplaceMap changes all bindings of MIDI controllers at once.
func (in *Instrument) ReplaceMap(bindings midimap.Map) {
	in.Output.SetMap(bindings)
	in.announcedMap = bindings
}

// announceLearned tells of bindings that are new, or whose kind has been worked out.
func (in *Instrument) announceLearned() {
	bindings := in.Output.Map()
	for _, b := range bindings {
		if !slices.Contains(in.announcedMap, b) {
			in.Say(in.TargetName(b.Target) + " follows " + b.String() + ".")
		}
	}
	in.announcedMap = bindings
}

// TargetName names a parameter, macro or button for people to read.
func (in *Instrument) TargetName(t midimap.Target) string {
	if _, ok := t.Button(); ok {
		return t.ButtonInfo().Name
	}
	n, isMacro := t.Macro()
	if !isMacro {
		return in.Patch().FullName(patch.ID(t))
	}
	name := (patch.Macro1 + patch.Source(n)).String()
	if label := in.Patch().Macros[n].Label; label != "" && label != "-" { // "-" is Surge's mark for no label
		return label + " (" + name + ")"
	}
	return name
}

// Panic fades out, ends every voice and effect tail, and lets go of keys and pedals.
func (in *Instrument) Panic() { in.Output.Send(synth.Panic()) }

// SetPosition moves the song position, in beats, which free-running LFOs and the arpeggiator follow.
func (in *Instrument) SetPosition(beats float64) { in.Output.Send(synth.SetPosition(beats)) }
