package formula

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/surgego/surgego/patch"
)

// Field is an entry of the state table that the synth writes.
type Field uint8

// The fields. Those from Key on exist in voice LFOs only.
const (
	Delay Field = iota // the times are 0…1 along their sliders
	Attack
	Hold
	Decay
	Sustain
	Release
	Rate
	StartPhase
	Amplitude
	Deform
	Tempo
	SongPosition
	VoiceCount
	Released
	ForDisplay
	retriggerAmp
	retriggerFilter
	macros
	Phase
	IsVoice
	BendUp
	BendDown
	PolyLimit
	SceneMode
	PlayMode
	SplitPoint
	MPE
	LFOID // from 1, through both scenes
	Playing

	intPhase // the fields from here to Key are not given to a script's init
	cycle
	PitchBend
	Aftertouch
	ModWheel
	Breath
	Expression
	Pedal
	LowestKey
	HighestKey
	LatestKey

	Key
	Channel
	Velocity
	VoiceID
	TunedKey
	NoteBendRange

	ReleaseVelocity // the fields from here on are not given to a script's init
	PolyAftertouch
	NoteBend
	NoteTimbre
	NotePressure
	fields
)

var fieldNames = [fields]string{
	Delay: "delay", Attack: "attack", Hold: "hold", Decay: "decay", Sustain: "sustain", Release: "release",
	Rate: "rate", StartPhase: "startphase", Amplitude: "amplitude", Deform: "deform", Tempo: "tempo",
	SongPosition: "songpos", VoiceCount: "voice_count", Released: "released", ForDisplay: "is_rendering_to_ui",
	retriggerAmp: "retrigger_AEG", retriggerFilter: "retrigger_FEG", macros: "macros",
	Phase: "phase", intPhase: "intphase", cycle: "cycle", IsVoice: "is_voice",
	PitchBend: "pb", BendUp: "pb_range_up", BendDown: "pb_range_dn", Aftertouch: "chan_at",
	ModWheel: "cc_mw", Breath: "cc_breath", Expression: "cc_expr", Pedal: "cc_sus",
	LowestKey: "lowest_key", HighestKey: "highest_key", LatestKey: "latest_key",
	PolyLimit: "poly_limit", SceneMode: "scene_mode", PlayMode: "play_mode", SplitPoint: "split_point", MPE: "mpe_enabled",
	LFOID: "lfo_id", Playing: "is_playing",
	Key: "key", Channel: "channel", Velocity: "velocity", VoiceID: "voice_id", TunedKey: "tuned_key",
	ReleaseVelocity: "rel_velocity", PolyAftertouch: "poly_at",
	NoteBend: "mpe_bend", NoteBendRange: "mpe_bendrange", NoteTimbre: "mpe_timbre", NotePressure: "mpe_pressure",
}

func (f Field) inInit() bool { return f < intPhase || f >= Key && f < ReleaseVelocity }

// Inputs is what a formula is told in one block.
type Inputs struct {
	Values [fields]float32 // a switch is 0 or 1
	Macros [patch.Macros]float32
	Cycle  int32
	RateHz float32
}

// Switch sets a field that is true or false.
func (in *Inputs) Switch(f Field, on bool) {
	in.Values[f] = 0
	if on {
		in.Values[f] = 1
	}
}

// box remembers a number's Lua form, which is an allocation.
type box struct {
	x     float64
	value lua.LValue
}

func (b *box) of(x float64) lua.LValue {
	if b.value == nil || b.x != x {
		b.x, b.value = x, lua.LNumber(x)
	}
	return b.value
}

// write sets one field of a state table.
func (s *script) write(state *lua.LTable, f Field, in *Inputs) {
	if f >= Key && in.Values[IsVoice] == 0 {
		return
	}
	var value lua.LValue
	switch f {
	case Released, ForDisplay, retriggerAmp, retriggerFilter, IsVoice, MPE, Playing:
		value = lua.LBool(in.Values[f] != 0)
	case intPhase, cycle:
		value = s.boxes[f].of(float64(in.Cycle))
	case macros:
		list := s.CreateTable(patch.Macros, 0) // a new one, for a script may keep the last to compare
		for i, x := range in.Macros {
			list.RawSetInt(i+1, s.macroBoxes[i].of(float64(x)))
		}
		value = list
	default:
		value = s.boxes[f].of(float64(in.Values[f]))
	}
	state.RawSetString(fieldNames[f], value)
}
