package tuning

import "math"

// Master is the tuning that an MTS-ESP master gives at one moment. It never changes.
type Master struct {
	Name    string
	General MasterTable
	// Period is the interval at which the scale repeats, in semitones.
	Period float32
	// Channels has the tables of the channels that the master tunes apart, and nil for the others.
	Channels [16]*MasterTable
	// Filtered has the keys that play nothing on each channel, where the general table applies.
	Filtered [16]KeyBits
	// AtNoteOn leaves a note with the tuning that it began in.
	AtNoteOn bool
}

// MasterTable has the distance in semitones of each key from its standard pitch.
type MasterTable struct {
	Offsets  [128]float32
	Filtered KeyBits // of a channel's own table
}

// KeyBits has a bit for each key.
type KeyBits [2]uint64

// SetHz fills in the offsets. A key whose frequency makes no sense keeps its standard pitch.
func (t *MasterTable) SetHz(hz *[128]float64) {
	const farthest = 240 // semitones
	for key, f := range hz {
		t.Offsets[key] = 0
		if f > 0 && f <= math.MaxFloat64 {
			t.Offsets[key] = float32(min(max(69+12*math.Log2(f/440)-float64(key), -farthest), farthest))
		}
	}
}

// SetPeriod takes the period as a ratio. One that makes no sense counts as an octave.
func (m *Master) SetPeriod(ratio float64) {
	const widest = 1 << 10
	m.Period = 12
	if ratio > 1 && ratio <= widest {
		m.Period = float32(12 * math.Log2(ratio))
	}
}

// Offset returns how far the master moves a key. With byChannel, the channel's own table goes first.
// Keys outside MIDI's wrap round, as they do in Surge.
func (m *Master) Offset(key, channel int, byChannel bool) float32 {
	if own := m.Channels[channel]; byChannel && own != nil {
		return own.Offsets[key&127]
	}
	return m.General.Offsets[key&127]
}

// Filters reports whether the master wants a key to play nothing.
func (m *Master) Filters(key, channel int, byChannel bool) bool {
	keys := &m.Filtered[channel]
	if own := m.Channels[channel]; byChannel && own != nil {
		keys = &own.Filtered
	}
	return keys[key/64]&(1<<(key%64)) != 0
}
