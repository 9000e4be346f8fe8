// Package ensemble plays several Synths as one instrument. It hands each event to the parts that it
// is for, mixes their sound, and lets the parts that have left ring out. Parts share nothing, so
// they give the same samples on any number of cores.
//
// An Ensemble belongs to one goroutine, on which it never allocates or locks.
package ensemble

import (
	"slices"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
)

const (
	// maxLeaving is how many parts may ring out: two whole performances. Older ones are faded.
	maxLeaving = 2 * show.MaxParts
	// maxParts leaves room for the parts that play, and for those that are being faded.
	maxParts = maxLeaving + 2*show.MaxParts
)

// Input is the number of a MIDI input.
type Input uint8

// The inputs that are no MIDI port. Every part hears them, whichever input it is set to.
const (
	AnyInput Input = 0
	// Window is also heard by the selected part on any channel, so that it can be played while it is edited.
	Window Input = 255
)

// Master is what acts on all parts.
type Master struct {
	VolumeDB  float32
	Transpose int
	Cents     float32
}

// Seat is a part's place in a Lineup.
type Seat struct {
	Part *Part
	show.Strip
	From     Input // the number of the Strip's Input
	Silenced bool  // by mute or solo
	Bindings synth.Event
}

// Lineup says which parts play, and how. It must not change once an Ensemble has it.
type Lineup struct {
	Seats    []Seat // 1 to show.MaxParts
	Selected int
	Master   Master
	// Performance is false for one patch alone.
	Performance bool
	// SceneOutputs puts the two scenes of one patch alone on the pairs after the main one.
	SceneOutputs bool
	// Controls marks the CCs that move a performance's controls. Every part gets them.
	Controls [128]bool
}

// MarkControls fills in Controls from the bindings of the macros.
func (l *Lineup) MarkControls(bindings midimap.Map) {
	for _, b := range bindings {
		if _, isMacro := b.Target.Macro(); !isMacro || b.Controller >= len(l.Controls) {
			continue
		}
		l.Controls[b.Controller] = true
		if b.Mode == midimap.Fine {
			l.Controls[b.Controller+32] = true
		}
	}
}

// Ensemble is the parts that sound.
type Ensemble struct {
	// Further has the last block of the output pairs after the main one, as far as SetPairs says.
	Further [show.OutputPairs - 1]dsp.Stereo

	lineup *Lineup
	parts  []*Part // those of the lineup, and then those that ring out, the latest first
	lead   *Part   // the selected part, which no helper is rendering
	rateHz float32
	pairs  int
	hands  hands
	output output
	crew   *crew // nil without helpers
	rounds
}

// New returns an ensemble of one part that plays everywhere.
func New(first *Part, rateHz int) *Ensemble {
	e := &Ensemble{parts: make([]*Part, 0, maxParts), lead: first, rateHz: float32(rateHz), pairs: 1}
	e.output.init(e.rateHz)
	first.joined = true
	e.Seat(&Lineup{Seats: []Seat{{Part: first, Strip: show.Whole()}}})
	return e
}

// Lead returns the selected part's Synth.
func (e *Ensemble) Lead() *synth.Synth { return e.lead.Synth }

// SetPairs says how many pairs of outputs there are. A part whose pair is missing plays on the main one.
func (e *Ensemble) SetPairs(n int) { e.pairs = min(max(n, 1), show.OutputPairs) }

// Seat changes to another lineup. Parts that are in both play on, and those that are not in the new
// one ring out. A part that has left cannot come back.
func (e *Ensemble) Seat(l *Lineup) {
	var before [maxParts]*Part
	old := before[:copy(before[:], e.parts)]
	e.lineup, e.parts = l, e.parts[:0]
	for i := range l.Seats {
		e.take(&l.Seats[i])
	}
	for _, p := range old {
		if !slices.Contains(e.parts, p) {
			e.dismiss(p)
		}
	}
	e.chooseLead()
	e.output.gain = show.Gain(l.Master.VolumeDB)
}

func (e *Ensemble) take(seat *Seat) {
	p := seat.Part
	isNew, before := !p.joined, p.seat
	p.seat, p.joined = *seat, true
	p.aim()
	e.parts = append(e.parts, p)
	if isNew {
		p.Synth.CarryOn(e.lead.Synth)
	}
	p.apply(synth.AsPart(e.lineup.Master.Cents/100, e.lineup.Performance))
	p.apply(seat.Bindings)
	rerouted := before.From != seat.From || before.Channel != seat.Channel || before.NoPedal != seat.NoPedal || before.NoWheels != seat.NoWheels
	if rerouted && !isNew {
		p.resetControllers() // or a pedal that it no longer hears would stay down
	}
	if rerouted || isNew {
		e.catchUp(p)
	}
}

var noBindings = synth.SetMap(nil)

// dismiss lets a part ring out, as far as there is room.
func (e *Ensemble) dismiss(p *Part) {
	if !p.leaving {
		p.leaving = true
		p.apply(noBindings)
	}
	switch earlier := len(e.parts) - len(e.lineup.Seats); {
	case len(e.parts) == maxParts, !p.started:
		p.gone.Store(true)
		return
	case e.lead.Synth.Options().CutAtPatchChange:
		p.fadeWithin(cutSeconds)
	case earlier >= maxLeaving:
		p.fadeWithin(yieldSeconds)
	}
	e.parts = append(e.parts, p)
}

func (e *Ensemble) chooseLead() {
	if selected := e.parts[e.lineup.Selected]; !selected.lent {
		e.lead = selected
	}
}

// Edit applies an event to one part. Nil is the selected one.
func (e *Ensemble) Edit(p *Part, event synth.Event) {
	if p == nil {
		p = e.parts[e.lineup.Selected]
	}
	p.apply(event)
}

// DropOldestTail cuts the oldest sound that is ringing out. It is for a callback that is running out of time.
func (e *Ensemble) DropOldestTail() {
	if oldest := e.parts[len(e.parts)-1]; oldest.leaving {
		oldest.fadeWithin(cutSeconds)
		return
	}
	for s := range e.synths {
		s.DropOldestTail()
	}
}

// synths yields the Synths that no helper is rendering.
func (e *Ensemble) synths(yield func(*synth.Synth) bool) {
	for _, p := range e.parts {
		if !p.lent && !yield(p.Synth) {
			return
		}
	}
}

// State returns the selected part's state, with the voices of all parts and the keys as they were played.
func (e *Ensemble) State() synth.State {
	state := e.lead.Synth.State()
	if len(e.parts) == 1 && !e.lineup.Performance && e.lineup.Master.Transpose == 0 {
		return state
	}
	state.Voices, state.Keys = 0, e.hands.down()
	for s := range e.synths {
		state.Voices += s.Voices()
	}
	return state
}

// NextChange returns a target that MIDI has moved in one of the parts.
func (e *Ensemble) NextChange() (*Part, synth.Change, bool) {
	for _, p := range e.parts {
		if p.lent {
			continue
		}
		if change, ok := p.Synth.NextChange(); ok {
			return p, change, true
		}
	}
	return nil, synth.Change{}, false
}

// Sounds reports whether the note with an ID has not ended in every part.
func (e *Ensemble) Sounds(id int32) bool {
	return slices.ContainsFunc(e.parts, func(p *Part) bool { return p.lent || p.Synth.Sounds(id) })
}

// AtRest reports whether all parts will be silent until they get an event or input.
func (e *Ensemble) AtRest() bool {
	return !slices.ContainsFunc(e.parts, func(p *Part) bool { return p.lent || p.leaving || !p.Synth.AtRest() })
}
