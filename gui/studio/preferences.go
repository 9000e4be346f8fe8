package studio

import (
	"fmt"
	"strings"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
)

// MiddleC returns the number in the name of middle C: 3, 4 or 5.
func (s *Studio) MiddleC() int {
	if octave := s.Settings.MiddleCOctave; octave == 3 || octave == 5 {
		return octave
	}
	return 4
}

// SetMiddleC renames every note that the window shows or takes.
func (s *Studio) SetMiddleC(octave int) {
	s.Settings.MiddleCOctave = octave
	param.SetMiddleC(s.MiddleC())
	s.Restyle()
}

// Restyle has all widgets made and painted anew, after a change of what they take for fixed.
func (s *Studio) Restyle() { s.style++ }

// Style returns a number that Restyle changes.
func (s *Studio) Style() int { return s.style }

// SayState tells in the bar, and so to a screen reader, what the keys would now edit.
func (s *Studio) SayState() {
	p := s.Patch()
	name := p.Name
	if s.Dirty() {
		name += ", edited"
	}
	source := "source " + s.TapName(s.Tap, s.Scene())
	if s.Armed {
		source += ", armed"
	}
	s.Say(strings.Join([]string{
		name, fmt.Sprintf("scene %c", 'A'+s.Scene()),
		fmt.Sprintf("oscillator %d, %s", s.Osc+1, s.ValueText(patch.OscType.Of(s.Osc).In(s.Scene()))),
		source, fmt.Sprintf("FX %s, %s", patch.SlotName(s.Slot), s.ValueText(patch.SlotType(s.Slot))),
	}, "; ") + ".")
}
