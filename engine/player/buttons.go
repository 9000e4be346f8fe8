package player

import "github.com/surgego/surgego/patch/midimap"

// buttons is the state of the switches that are bound to buttons.
type buttons struct {
	values  [midimap.Buttons]int // the last that each has sent
	pressed []midimap.Target
	turned  map[midimap.Target]float32 // where knobs have been turned to, from 0 to 1
}

// press shows a CC to the buttons, after the learner. A switch presses when it goes to 64 or above,
// or sends the same again, as those do that send no release. The lock must be held.
func (p *Player) press(channel, cc, sent int) {
	const mostWaiting = 16 // nobody may be taking them
	for _, b := range p.bindings {
		n, isButton := b.Target.Button()
		if !isButton || b.Controller != cc || b.Channel != midimap.AnyChannel && b.Channel != channel {
			continue
		}
		value := sent
		if b.Target.IsKnob() {
			if p.buttons.turned == nil {
				p.buttons.turned = map[midimap.Target]float32{}
			}
			p.buttons.turned[b.Target] = b.Range.At(float32(value) / 127)
			nudge(p.wake)
			continue
		}
		if b.Range.Inverted() { // a footswitch that opens when it is pressed
			value = 127 - sent
		}
		before := p.buttons.values[n]
		p.buttons.values[n] = value
		beingLearned := p.learning.learner != nil && p.learning.target == b.Target
		if value >= 64 && (before < 64 || before == value) && !beingLearned && len(p.buttons.pressed) < mostWaiting {
			p.buttons.pressed = append(p.buttons.pressed, b.Target)
			nudge(p.wake)
		}
	}
}

// TakeTurns returns where MIDI has put the knobs among the buttons since it was last called, from 0 to 1.
func (p *Player) TakeTurns() (turned map[midimap.Target]float32) {
	p.locked(func() { turned, p.buttons.turned = p.buttons.turned, nil })
	return turned
}

// TakePresses returns the buttons that MIDI has pressed since it was last called, in order.
func (p *Player) TakePresses() (pressed []midimap.Target) {
	p.locked(func() { pressed, p.buttons.pressed = p.buttons.pressed, nil })
	return pressed
}
