package studio

import (
	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/engine/player"
)

// InHost is the Player of a plug-in, which has no devices. An effect has no voices either.
func InHost(p *player.Player, effect bool) Player { return inHost{p, effect} }

type inHost struct {
	*player.Player
	effect bool
}

func (inHost) Configure(device.Config)        {}
func (inHost) Rescan()                        {}
func (inHost) PlayTestTone()                  {}
func (inHost) ResetMTSESP()                   {}
func (inHost) Devices() []device.Device       { return nil }
func (inHost) MIDIInputs() []device.MIDIInput { return nil }

// Standalone reports whether the window is a program of its own. In a plug-in, the host has the
// devices, the tempo, the recording and the window's frame.
func (s *Studio) Standalone() bool {
	_, hosted := s.Player.(inHost)
	return !hosted
}

// EffectsOnly reports whether the window is that of the effect plug-in.
func (s *Studio) EffectsOnly() bool {
	host, _ := s.Player.(inHost)
	return host.effect
}
