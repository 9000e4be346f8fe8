package studio

import (
	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/engine/player"
)

// Live joins a player and its devices into a Player.
func Live(p *player.Player, devices *device.Devices) Player { return withDevices{p, devices} }

type withDevices struct {
	*player.Player
	devices *device.Devices
}

func (l withDevices) Configure(c device.Config)      { l.devices.Configure(c) }
func (l withDevices) Rescan()                        { l.devices.Rescan() }
func (l withDevices) PlayTestTone()                  { l.devices.PlayTestTone() }
func (l withDevices) ResetMTSESP()                   { l.devices.ResetMTSESP() }
func (l withDevices) Devices() []device.Device       { return l.devices.List() }
func (l withDevices) MIDIInputs() []device.MIDIInput { return l.devices.MIDIInputs() }
