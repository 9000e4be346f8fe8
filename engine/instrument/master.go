package instrument

import (
	"errors"
	"maps"
	"math"
	"time"

	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/resources/settings"
)

// The ranges of the controls that outlast a patch.
const (
	MinVolumeDB, MaxVolumeDB = show.MinLevelDB, 12
	MaxTranspose             = 24
	MaxFineTuneCents         = 100
)

// Master returns the volume, transposition and fine tuning of all that is played.
func (in *Instrument) Master() ensemble.Master {
	set := &in.Settings
	return held(ensemble.Master{VolumeDB: set.MasterVolumeDB, Transpose: set.Transpose, Cents: set.FineTuneCents})
}

func held(m ensemble.Master) ensemble.Master {
	return ensemble.Master{
		VolumeDB:  min(max(m.VolumeDB, MinVolumeDB), MaxVolumeDB),
		Transpose: min(max(m.Transpose, -MaxTranspose), MaxTranspose),
		Cents:     min(max(m.Cents, -MaxFineTuneCents), MaxFineTuneCents),
	}
}

// ChangeMaster changes them, in the settings too, as a controller does: it leaves nothing to undo.
// Keys that are down keep their transposition.
func (in *Instrument) ChangeMaster(change func(*ensemble.Master)) {
	m := in.Master()
	change(&m)
	m = held(m)
	in.Settings.MasterVolumeDB, in.Settings.Transpose, in.Settings.FineTuneCents = m.VolumeDB, m.Transpose, m.Cents
	in.applyMaster()
}

// SetVolume sets the master volume, as an undo step.
func (in *Instrument) SetVolume(db float32) {
	adjustMaster(in, "Master Volume", db, func(m *ensemble.Master) *float32 { return &m.VolumeDB })
}

// SetTranspose sets the master transposition, as an undo step.
func (in *Instrument) SetTranspose(semitones int) {
	adjustMaster(in, "Master Transpose", semitones, func(m *ensemble.Master) *int { return &m.Transpose })
}

// SetFineTune sets the master fine tuning, as an undo step.
func (in *Instrument) SetFineTune(cents float32) {
	adjustMaster(in, "Master Fine Tune", cents, func(m *ensemble.Master) *float32 { return &m.Cents })
}

// AdjustTempo sets the tempo, as an undo step.
func (in *Instrument) AdjustTempo(bpm float64) {
	adjustSetting(in, "Tempo", bpm, in.Output.TempoBPM, in.Output.SetTempo)
}

func adjustMaster[T comparable](in *Instrument, name string, value T, field func(*ensemble.Master) *T) {
	get := func() T {
		m := in.Master()
		return *field(&m)
	}
	adjustSetting(in, name, value, get, func(value T) { in.ChangeMaster(func(m *ensemble.Master) { *field(m) = value }) })
}

// adjustSetting changes something that outlasts a patch, as an undo step that brings back nothing else.
func adjustSetting[T comparable](in *Instrument, name string, value T, get func() T, set func(T)) {
	other := get()
	set(value)
	if get() == other {
		return
	}
	in.recordSetting(name, func() {
		now := get()
		set(other)
		other = now
	})
}

func (in *Instrument) applyMaster() {
	if output := in.stage.output; output != nil {
		output.SetMasterControls(in.Master())
		output.SetKeyboards(in.Settings.Keyboards)
	}
}

// takeTurns follows the learned knobs. The volume's gain is the square of the position, as on a fader,
// so the top is 0 dB. Transposition and fine tuning are 0 at a controller's centre, which is 64.
func (in *Instrument) takeTurns() {
	const slowestBPM, fastestBPM = 40, 240
	for knob, position := range in.stage.output.TakeTurns() {
		x := float64(position)
		centred := max((127*x-64)/63, -1)
		switch knob {
		case midimap.MasterVolume:
			in.ChangeMaster(func(m *ensemble.Master) { m.VolumeDB = float32(max(40*math.Log10(x), MinVolumeDB)) })
		case midimap.MasterTranspose:
			in.ChangeMaster(func(m *ensemble.Master) { m.Transpose = int(math.Round(MaxTranspose * centred)) })
		case midimap.MasterFineTune:
			in.ChangeMaster(func(m *ensemble.Master) { m.Cents = float32(math.Round(MaxFineTuneCents * centred)) })
		case midimap.MasterTempo:
			in.Output.SetTempo(math.Round(slowestBPM + x*(fastestBPM-slowestBPM)))
		}
	}
}

// ChangeKeyboard changes how the MIDI input of a name is read, in the settings too, as an undo step.
func (in *Instrument) ChangeKeyboard(name string, change func(*settings.Keyboard)) {
	get := func() settings.Keyboard { return in.Settings.Keyboards[name] }
	k := get()
	change(&k)
	adjustSetting(in, "Settings of "+name, k, get, func(k settings.Keyboard) { in.setKeyboard(name, k) })
}

func (in *Instrument) setKeyboard(name string, k settings.Keyboard) {
	keyboards := map[string]settings.Keyboard{} // a copy, since the output and autosave have the old one
	maps.Copy(keyboards, in.Settings.Keyboards)
	keyboards[name] = k
	if k == (settings.Keyboard{}) {
		delete(keyboards, name)
	}
	in.Settings.Keyboards = keyboards
	in.applyMaster()
}

// LeadsClock reports whether MIDI clock is sent, with a Start and Stop of the instrument's own.
func (in *Instrument) LeadsClock() bool { return in.whyNoLead() == nil }

func (in *Instrument) whyNoLead() error {
	switch set := &in.Settings; {
	case in.stage.output == nil || !set.SendClock || set.FollowClock:
		return errors.New("no MIDI clock is sent")
	case set.FollowTransport:
		return errors.New("JACK's transport starts and stops the clock")
	}
	return nil
}

// ClockRuns reports whether Start was sent last, and not Stop.
func (in *Instrument) ClockRuns() bool { return in.LeadsClock() && in.stage.output.ClockRuns() }

// RunClock sends Start or Stop to those who follow the MIDI clock. The error says why it cannot.
func (in *Instrument) RunClock(run bool) error {
	if err := in.whyNoLead(); err != nil {
		return err
	}
	in.stage.output.RunClock(run)
	return nil
}

// taps is the times of the latest taps, the earliest first.
type taps []time.Time

// TapTempo sets the tempo from the last five taps. A pause of two seconds starts the count anew.
func (in *Instrument) TapTempo(now time.Time) {
	const kept, pause, bounce = 5, 2 * time.Second, 100 * time.Millisecond
	t := in.stage.taps
	switch last := len(t) - 1; {
	case last >= 0 && now.Sub(t[last]) < bounce:
		return
	case last >= 0 && now.Sub(t[last]) > pause:
		t = nil
	}
	t = append(t[max(len(t)+1-kept, 0):], now)
	in.stage.taps = t
	if beats := float64(len(t) - 1); beats > 0 {
		in.Output.SetTempo(math.Round(10*beats/now.Sub(t[0]).Minutes()) / 10)
	}
}
