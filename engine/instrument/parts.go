package instrument

import (
	"context"
	"reflect"
	"slices"

	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/resources/settings"
)

// stageOutput is an Output that can play several parts, and has controls that outlast them.
type stageOutput interface {
	NewPart() *player.Part
	SelectedPart() *player.Part
	Seat(parts []*player.Part, selected int, performance *show.Performance)
	SetMasterControls(ensemble.Master)
	SetKeyboards(map[string]settings.Keyboard)
	TakeTurns() map[midimap.Target]float32
	ClockRuns() bool
	RunClock(bool)
}

var _ stageOutput = (*player.Player)(nil)

// seat joins a Part to its Synth, and to its patch in a show.
type seat struct {
	engine *player.Part // nil for an Output that is no stageOutput
	sound  *show.Sound  // nil for the patch that is played alone
	from   *patch.Patch // the Sound's patch when the part was made
	edited bool         // since the Sound last took the session's patch
}

// TakePeak returns the part's highest level in a performance, since it was last called.
func (p *Part) TakePeak() float32 {
	if p.engine == nil {
		return 0
	}
	return p.engine.TakePeak()
}

// OnChange adds a function that is called after every change to a part's patch or to the show, and
// when another part is selected.
func (in *Instrument) OnChange(f func()) { in.changeListeners = append(in.changeListeners, f) }

func (in *Instrument) notify() {
	for _, f := range in.changeListeners {
		f()
	}
}

// follow has the instrument hear of a part's changes.
func (in *Instrument) follow(p *Part) {
	p.OnChange(func() {
		p.edited = p.edited || p.sound != nil && !in.reporting
		in.notify()
	})
}

// report takes in what MIDI has moved in every part. The selected one goes last, since a new stream
// starts to play once it has that.
func (in *Instrument) report() {
	in.reporting = true
	defer func() { in.reporting = false }()
	for _, p := range in.Parts {
		if p != in.Part {
			p.engine.Report(p.Session)
		}
	}
	in.Output.Report(in.Session)
}

// JoinStream gives every part's patch to a stream that has just been opened. The next tick would do that too.
func (in *Instrument) JoinStream() { in.report() }

// newPart loads a copy of a Sound's patch into a Synth of its own. It needs no lock.
func newPart(output stageOutput, sound *show.Sound, from *patch.Patch) *Part {
	engine := output.NewPart()
	return &Part{Session: session.New(engine, from.Clone(), ""), seat: seat{engine: engine, sound: sound, from: from}}
}

// partFor returns the part that is playing a Sound, or else one that was prepared, or else a new one.
func (in *Instrument) partFor(sound *show.Sound) *Part {
	if i := slices.IndexFunc(in.Parts, func(p *Part) bool { return p.sound == sound }); i >= 0 {
		return in.Parts[i]
	}
	p := in.stage.prepared[sound]
	delete(in.stage.prepared, sound)
	if p == nil {
		p = newPart(in.stage.output, sound, sound.Patch)
	}
	if !in.alone.KeepsUndo() {
		p.DisableUndo()
	}
	in.follow(p)
	return p
}

// seatParts makes the output play what the show says at its place, or with no show the patch that
// is played alone. The selected part stays so if it plays on.
func (in *Instrument) seatParts() {
	parts, performance := []*Part{in.alone}, in.Performance()
	if performance != nil {
		parts = nil
		for _, part := range performance.Parts {
			parts = append(parts, in.partFor(part.Sound))
		}
	}
	in.seatAs(parts, max(slices.Index(parts, in.Part), 0))
	in.prepareAhead()
}

func (in *Instrument) seatAs(parts []*Part, selected int) {
	other := parts[selected] != in.Part
	if other { // their results would go to the wrong part
		in.StopComputing()
		in.stopMutating()
		in.StopLoadingSamples()
		in.sampleJobs.seen = nil
		in.EndGesture()
	}
	engines := make([]*player.Part, len(parts))
	for n, p := range parts {
		engines[n] = p.engine
	}
	in.Parts, in.Part = parts, parts[selected]
	in.stage.output.Seat(engines, selected, in.Performance())
	in.report()
	in.stage.revision++
	if other {
		for _, f := range in.loadListeners {
			f()
		}
	}
	in.notify()
}

// SelectedPart returns the number of the part that is being edited, from 0.
func (in *Instrument) SelectedPart() int { return slices.Index(in.Parts, in.Part) }

// SelectPart makes a part the one that is edited.
func (in *Instrument) SelectPart(n int) {
	if n >= 0 && n < len(in.Parts) && n != in.SelectedPart() {
		in.seatAs(in.Parts, n)
	}
}

// keepEdits gives the show the patches of the parts that have been edited, or with all those that
// have only been played too.
func (in *Instrument) keepEdits(all bool) {
	for _, p := range in.Parts {
		if p.sound == nil || !p.edited && !all {
			continue
		}
		p.edited = false
		if edited := p.Patch().Clone(); !reflect.DeepEqual(edited, p.sound.Patch.Clone()) {
			p.sound.Patch = edited
			in.stage.markChanged()
		}
	}
}

// neighbours returns the Sounds that one step could lead to, the likeliest first.
func (in *Instrument) neighbours() (sounds []*show.Sound) {
	s := &in.stage
	if s.list == nil || in.live == nil {
		return nil
	}
	next, _ := s.list.Step(s.place, 1)
	previous, _ := s.list.Step(s.place, -1)
	nextSong := show.Place{Song: s.place.Song + 1}
	for _, place := range []show.Place{next, previous, nextSong} {
		if place != s.place && place == s.list.Nearest(place) {
			for _, part := range s.list.At(place).Parts {
				sounds = append(sounds, part.Sound)
			}
		}
	}
	return sounds
}

// prepareAhead loads the neighbours' patches in the background, one at a time, and frees those that are no longer wanted.
func (in *Instrument) prepareAhead() {
	s, wanted := &in.stage, in.neighbours()
	for sound, p := range s.prepared {
		if !slices.Contains(wanted, sound) || p.from != sound.Patch || p.engine.Stale() {
			p.engine.Discard()
			delete(s.prepared, sound)
		}
	}
	i := slices.IndexFunc(wanted, func(sound *show.Sound) bool { return s.prepared[sound] == nil })
	if i < 0 || s.preparing || s.cannotPrepare {
		return
	}
	s.preparing = true
	var made *Part
	output, sound, from := s.output, wanted[i], wanted[i].Patch
	in.Go(func(context.Context) error {
		made = newPart(output, sound, from)
		return nil
	}, func(err error) {
		s.preparing = false
		if err != nil {
			s.cannotPrepare = true
			in.Warn(from.Name + " could not be prepared: " + err.Error() + ".")
			return
		}
		s.prepared[sound] = made
		in.prepareAhead()
	})
}

// Prepared reports whether the next and previous performances would sound at once.
func (in *Instrument) Prepared() bool {
	return !slices.ContainsFunc(in.neighbours(), func(sound *show.Sound) bool {
		p := in.stage.prepared[sound]
		return p == nil || p.engine.Stale()
	})
}
