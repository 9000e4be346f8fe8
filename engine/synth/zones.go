package synth

import (
	"github.com/surgego/surgego/engine/synth/scene"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
)

// The registered parameters that are understood.
const (
	bendRangeRPN = midimap.RPN + 0
	mpeZoneRPN   = midimap.RPN + 6
)

const (
	lowerManager, upperManager = 0, 15
	maxMembers                 = 15
	usualMemberRange           = 48 // semitones
)

// Zones is how many member channels each MPE zone has. The lower zone's follow channel 1, and the
// upper zone's come before channel 16.
type Zones struct{ Lower, Upper int }

// Announced is what controllers have said about their channels.
type Announced struct {
	Zones      Zones // with none, MPE has a lower zone of fifteen members
	BendRanges [16]scene.BendRange
}

// Zones returns those that are open: none unless MPE is on.
func (o *Options) Zones() Zones {
	switch {
	case !o.MPE:
		return Zones{}
	case o.Announced.Zones == Zones{}:
		return Zones{Lower: maxMembers}
	}
	return o.Announced.Zones
}

// Manager returns the manager of a channel's zone, or the channel itself if it is no member of one.
func (z Zones) Manager(channel int) int {
	switch {
	case z.Lower > 0 && channel <= z.Lower:
		return lowerManager
	case channel >= upperManager-z.Upper:
		return upperManager
	}
	return channel
}

// channelsOf returns a channel and, if it manages a zone, its members.
func (z Zones) channelsOf(manager int) scene.ChannelSet {
	set := scene.ChannelSet(1) << manager
	for n := range 16 {
		if z.Manager(n) == manager {
			set |= 1 << n
		}
	}
	return set
}

// with gives a zone its members. The other zone yields, and closes if it is left with none.
func (z Zones) with(manager, members int) Zones {
	own, other := &z.Lower, &z.Upper
	if manager == upperManager {
		own, other = other, own
	}
	*own = min(members, maxMembers)
	if members > 0 {
		*other = min(*other, max(maxMembers-1-members, 0))
	}
	return z
}

// governed returns the channels that a pedal or mode message on a channel reaches.
func (s *Synth) governed(channel int) scene.ChannelSet {
	if s.performance.ChannelOctaves {
		return allChannels
	}
	return s.options.Zones().channelsOf(channel)
}

// registeredParameter takes the 14 bits of data so far; coarse says that the upper seven have just come.
func (s *Synth) registeredParameter(channel, controller, data int, coarse bool) {
	switch {
	case controller == mpeZoneRPN && coarse && (channel == lowerManager || channel == upperManager):
		s.configureZone(channel, data>>7)
	case controller == bendRangeRPN:
		s.announceBendRange(channel, data>>7, min(data&127, 99))
	}
}

// configureZone carries out an MPE configuration message. The notes of channels that join or leave
// a zone end, and the zone's bend ranges go back to the usual ones.
func (s *Synth) configureZone(manager, members int) {
	o, before := s.options, s.options.Zones()
	after := before.with(manager, members)
	var moved scene.ChannelSet
	for n := range o.Announced.BendRanges {
		if before.Manager(n) != after.Manager(n) {
			moved |= 1 << n
		}
		inZone := members > 0 && after.Manager(n) == manager
		if inZone && n != manager {
			o.Announced.BendRanges[n] = scene.BendRange{Set: true, Semitones: usualMemberRange}
		} else if inZone || moved.Has(n) {
			o.Announced.BendRanges[n] = scene.BendRange{}
		}
	}
	if members > 0 && (manager == lowerManager || after.Lower == 0) {
		o.MPEBendRange = 0
	}
	o.MPE, o.Announced.Zones = after != Zones{}, after
	s.allNotesOff(moved)
	s.setOptions(o)
}

// announceBendRange carries out a bend-range message. One member channel speaks for all of its zone.
func (s *Synth) announceBendRange(channel, semitones, cents int) {
	o, zones := s.options, s.options.Zones()
	channels := scene.ChannelSet(1) << channel
	if manager := zones.Manager(channel); manager != channel {
		channels = zones.channelsOf(manager) &^ (1 << manager)
		if semitones > 0 && (manager == lowerManager || zones.Lower == 0) {
			o.MPEBendRange = semitones
		}
	}
	for n := range o.Announced.BendRanges {
		if channels.Has(n) {
			o.Announced.BendRanges[n] = scene.BendRange{Set: true, Semitones: float32(semitones) + float32(cents)/100}
		}
	}
	s.setOptions(o)
}

// assignChannels gives each channel its part in the zones, and its bend range.
func (s *Synth) assignChannels(before Zones) {
	o, p, zones := &s.options, &s.performance, s.options.Zones()
	p.SplitWheels = o.MPE && max(zones.Lower, zones.Upper) < maxMembers
	for n := range p.Channels {
		c := &p.Channels[n]
		c.Manager, c.BendRange = zones.Manager(n), o.Announced.BendRanges[n]
		c.Member = c.Manager != n
		inZone := zones.channelsOf(c.Manager) != 1<<n
		if c.Member && !c.BendRange.Set {
			c.BendRange = scene.BendRange{Set: true, Semitones: p.MPEBendRange}
		} else if !inZone && !o.ObeyBendRange {
			c.BendRange = scene.BendRange{}
		}
		// What the channel held has another meaning now.
		if before.Manager(n) != c.Manager || (before == Zones{}) != (zones == Zones{}) {
			c.Touch, c.Caught = scene.Touch{}, KeySet{}
			if n == p.WheelChannel {
				s.setController(patch.PitchBend, 0)
			}
		}
	}
	if zones != before {
		s.pedalMoved()
	}
}
