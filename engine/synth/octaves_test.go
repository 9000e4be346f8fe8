package synth_test

import (
	"math"
	"testing"

	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/tuning"
)

var channelOctaves = synth.SetOptions(synth.Options{ChannelOctaves: true})

// tritave is the period of the Bohlen-Pierce scale, in semitones.
var tritave = 12 * math.Log2(3)

func bohlenPierce(t *testing.T) synth.Event {
	scale, err := tuning.EqualScale(13, 100*tritave)
	filetest.Check(t, err)
	tuned, err := tuning.New(scale, nil)
	filetest.Check(t, err)
	return synth.SetTuning(tuned)
}

func TestTheChannelShiftsByPeriods(t *testing.T) {
	for _, afterModulation := range []bool{false, true} {
		p := sinePatch()
		p.TuneAfterModulation = afterModulation
		for channel, periods := range map[int]float64{0: 0, 1: 1, 2: 2, 15: -1} {
			pitchIs(t, newRig(t, p).settle(channelOctaves, key(channel, 60)), 60+12*periods)
			pitchIs(t, newRig(t, p).settle(channelOctaves, bohlenPierce(t), key(channel, 61)), 60+tritave*(periods+1.0/13))
		}
	}
	master := &tuning.Master{}
	master.SetPeriod(1.5)
	pitchIs(t, newRig(t, sinePatch()).settle(channelOctaves, synth.SetMaster(master), key(1, 60)), 60+12*math.Log2(1.5))
	underMPE := synth.SetOptions(synth.Options{ChannelOctaves: true, MPE: true})
	pitchIs(t, newRig(t, sinePatch()).settle(underMPE, key(1, 60)), 60)
}

func TestShiftedChannelsAreOneKeyboard(t *testing.T) {
	p := sinePatch()
	p.Scenes[0].PolyReuse = true
	r := newRig(t, p)
	r.hears([]int{60, 72}, channelOctaves, key(0, 60), key(1, 60))
	r.hears([]int{60, 72}, cc(0, midi.Pedal, 127), synth.NoteOff(0, 60), synth.NoteOff(1, 60))
	r.hears([]int{60}, synth.SetOptions(synth.Options{}))

	set(p, patch.PlayMode, patch.Mono)
	p.Scenes[0].Priority = patch.HighKey
	r = newRig(t, p)
	r.hears([]int{72}, channelOctaves, key(1, 60), key(0, 67))
	r.hears([]int{67}, synth.NoteOff(1, 60))
}

func TestAGlideStartsFromTheShiftedNote(t *testing.T) {
	p := sinePatch()
	set(p, patch.PlayMode, patch.Mono)
	set(p, patch.Portamento, -4)
	r := newRig(t, p)
	r.play(1, channelOctaves, key(1, 60))
	r.play(0.1, synth.NoteOff(1, 60), turn(patch.Portamento.In(0), 2))
	pitchIs(t, r.settle(key(0, 72)), 72)
}

func TestOctaveSwitchesCanMoveByThePeriod(t *testing.T) {
	p := sinePatch()
	set(p, patch.Octave, 1)
	pitchIs(t, newRig(t, p).settle(bohlenPierce(t), on(60)), 72)
	pitchIs(t, newRig(t, p).settle(bohlenPierce(t), synth.SetOptions(synth.Options{OctavesByPeriod: true}), on(60)), 60+tritave)
}
