package player

import (
	"slices"
	"sync"

	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/engine/session"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
)

// Part is the way to one part's Synth, and a session's Engine. It is silent until it is seated, so
// its patch can be loaded ahead, on any goroutine. The Player's lock guards its fields.
type Part struct {
	player *Player
	core   *core // nil until it has one in the present stream
	ledger ledger
}

var _ session.Engine = (*Part)(nil)

// core is a Part's Synth in one stream.
type core struct {
	*ensemble.Part
	stream   *Stream
	hasPatch bool // it has been sent one

	// preparing guards the Synth's Preparer, and is taken before the Player's lock. Preparing can be
	// slow, so it is never done under that lock, which MIDI needs.
	preparing sync.Mutex
}

// close ends the Synth's goroutine, once no patch is being prepared for it.
func (c *core) close() {
	c.preparing.Lock()
	defer c.preparing.Unlock()
	c.Synth.Close()
}

// NewPart returns a part that does not play yet. Seat it, or else Discard it.
func (p *Player) NewPart() *Part { return &Part{player: p} }

// SelectedPart returns the part that the Player's own edits go to.
func (p *Player) SelectedPart() *Part { return read(p, &p.selected) }

// Discard frees a part that has never been seated.
func (pt *Part) Discard() {
	var c *core
	pt.player.locked(func() {
		c, pt.core = pt.core, nil
		if c != nil {
			c.stream.cores = slices.DeleteFunc(c.stream.cores, func(other *core) bool { return other == c })
		}
	})
	if c != nil {
		c.close()
	}
}

// Stale reports whether there is a stream that lacks the part's patch, since it was opened later.
func (pt *Part) Stale() bool { return read(pt.player, &pt.player.stream) != nil && pt.playing() == nil }

// TakePeak returns the part's highest level in a performance, since it was last called.
func (pt *Part) TakePeak() float32 {
	if c := pt.playing(); c != nil {
		return c.TakePeak()
	}
	return 0
}

// Move moves a parameter or macro to a position from 0 to 1, as a controller would.
func (pt *Part) Move(t midimap.Target, position float32) {
	pt.player.locked(func() { pt.edit(synth.Automate(t, position), 0) })
}

// Seat makes some parts the ones that play, from the next buffer on. Those that played before and
// are not among them ring out. The performance has their strips, and is nil for one patch alone.
// The Player keeps it and parts, so neither may change.
func (p *Player) Seat(parts []*Part, selected int, performance *show.Performance) {
	p.locked(func() {
		p.takeReports()
		for _, old := range p.parts {
			if !slices.Contains(parts, old) {
				old.core = nil // should it come back, Report gives it another
			}
		}
		p.parts, p.selected, p.performance = parts, parts[selected], performance
		p.sendLineup()
	})
}

// SetMasterControls sets what acts on all parts.
func (p *Player) SetMasterControls(m ensemble.Master) {
	p.locked(func() {
		p.masterControls = m
		p.sendLineup()
	})
}

// sendLineup tells the stream which parts play, and how. The lock must be held.
func (p *Player) sendLineup() {
	l := &ensemble.Lineup{Master: p.masterControls, Performance: p.performance != nil, SceneOutputs: p.sceneOutputs}
	for n, pt := range p.parts {
		if pt.inUse() == nil {
			continue
		}
		if pt == p.selected {
			l.Selected = len(l.Seats)
		}
		l.Seats = append(l.Seats, p.seatOf(n))
	}
	if l.Seats == nil {
		return
	}
	if l.Performance {
		l.MarkControls(p.bindings)
	}
	p.stream.edits.send(stamped{lineup: l, hasPatch: p.selected.hasPatch(), at: p.playedAt, serial: p.serial}, false)
}

func (p *Player) seatOf(n int) ensemble.Seat {
	pt := p.parts[n]
	if p.performance == nil {
		return ensemble.Seat{Part: pt.core.Part, Strip: show.Whole(), Bindings: synth.SetMap(p.bindings)}
	}
	strip := p.performance.Parts[n].Strip
	return ensemble.Seat{
		Part: pt.core.Part, Strip: strip, From: p.inputNumber(strip.Input), Silenced: !p.performance.Heard(n),
		Bindings: synth.SetMap(p.performance.MapFor(n, pt == p.selected, p.bindings)),
	}
}

// inputNumber returns the number by which the stream knows a MIDI input. The lock must be held.
func (p *Player) inputNumber(name string) ensemble.Input {
	if name == "" {
		return ensemble.AnyInput
	}
	if !slices.Contains(p.inputs, name) {
		p.inputs = append(p.inputs, name)
	}
	return ensemble.Input(1 + slices.Index(p.inputs, name)%int(ensemble.Window-1))
}

// inUse returns the part's core in the present stream, or nil. The lock must be held.
func (pt *Part) inUse() *core {
	if pt.core != nil && pt.core.stream != pt.player.stream {
		pt.core = nil
	}
	return pt.core
}

// hasPatch reports whether the present stream has been sent the part's patch. The lock must be held.
func (pt *Part) hasPatch() bool { return pt.inUse() != nil && pt.core.hasPatch }

// playing returns the part's core, or nil if it has none that has a patch.
func (pt *Part) playing() (c *core) {
	pt.player.locked(func() {
		if pt.hasPatch() {
			c = pt.core
		}
	})
	return c
}

// closeGone frees the Synths that have rung out.
func (p *Player) closeGone() {
	var gone []*core
	p.locked(func() {
		if p.stream == nil {
			return
		}
		p.stream.cores = slices.DeleteFunc(p.stream.cores, func(c *core) bool {
			isGone := c.Gone()
			if isGone {
				gone = append(gone, c)
			}
			return isGone
		})
	})
	for _, c := range gone {
		c.close()
	}
}
