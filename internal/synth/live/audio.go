package live

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/gordonklaus/portaudio"
)

const (
	fallbackRateHz = 48000
	// A stream counts as lost when it has not called back for stallTime. The search for a lost
	// device is repeated every retryTime.
	stallTime = 1500 * time.Millisecond
	retryTime = 3 * time.Second
)

// Device is a sound device.
type Device struct {
	Name            string // with its system's: "ALSA: default"
	Inputs, Outputs int
	RateHz          int // its own
	Default         bool
}

// audioDevices is the Player's knowledge of sound devices.
type audioDevices struct {
	list    []Device
	stream  Stream
	problem string
	reopen  chan struct{}
}

// Devices returns the sound devices found by Start or the last Rescan.
func (p *Player) Devices() []Device { return read(p, &p.audio.list) }

// ListDevices returns the sound devices and MIDI inputs without playing. No Player may be running.
func ListDevices() (sound []Device, midi []string, err error) {
	systems, midiErr := openMIDISystems(nil)
	if midiErr == nil {
		midi = systems[0].portNames()
		for _, system := range systems {
			system.close()
		}
	}
	if err := portaudio.Initialize(); err != nil {
		return nil, midi, errors.Join(fmt.Errorf("PortAudio did not start: %w", err), midiErr)
	}
	sound, _ = soundDevices()
	return sound, midi, errors.Join(portaudio.Terminate(), midiErr)
}

func soundDevices() (list []Device, infos []*portaudio.DeviceInfo) {
	infos, _ = portaudio.Devices() // an error leaves none, which the caller reports
	preferred, _ := portaudio.DefaultOutputDevice()
	for _, d := range infos {
		// Whoever runs a JACK server wants it used, and it holds the card that ALSA would open.
		if d.HostApi.Type == portaudio.JACK && d == d.HostApi.DefaultOutputDevice {
			preferred = d
		}
	}
	for _, d := range infos {
		system := strings.TrimSuffix(d.HostApi.Name, " Audio Connection Kit")
		list = append(list, Device{system + ": " + d.Name, d.MaxInputChannels, d.MaxOutputChannels, int(d.DefaultSampleRate), d == preferred})
	}
	return list, infos
}

// output is the stream or timer that drives a callback. It belongs to tendAudio.
type output struct {
	callback *callback
	stop     func()
	isDevice bool
}

// tendAudio owns PortAudio. It opens the device, watches it, and opens it again when asked to or
// when it is lost. Nothing waits for this goroutine without a timeout.
func (p *Player) tendAudio(opened chan<- struct{}) {
	out := p.openOutput("")
	close(opened)
	ticker := time.NewTicker(stallTime)
	defer ticker.Stop()
	var calls uint64
	var retry <-chan time.Time
	for lost := ""; ; {
		why := ""
		select {
		case <-p.quit:
			out.stop()
			return
		case <-p.audio.reopen:
		case <-retry:
		case <-ticker.C:
			before := calls
			calls = out.callback.meters.calls.Load()
			if cause := out.callback.meters.crash.Load(); cause != nil {
				why = fmt.Sprintf("The engine failed (%v) and was restarted.", *cause)
			} else if calls == before && out.isDevice {
				lost = read(p, &p.audio.stream).Output + " has stopped."
			} else {
				continue
			}
		}
		out = p.replace(out, why, lost)
		if retry, calls = nil, 0; out.isDevice {
			lost = ""
		} else if lost != "" {
			retry = time.After(retryTime)
		}
		ticker.Reset(stallTime)
	}
}

// replace closes an output and opens another. Closing may hang; the timer plays meanwhile.
func (p *Player) replace(old output, why, lost string) output {
	closed := make(chan struct{})
	go func() {
		defer close(closed)
		old.stop()
	}()
	select {
	case <-closed:
	case <-time.After(stallTime):
		timer := p.startTimer(cmp.Or(lost, "The sound device does not answer.") + " If the sound does not come back, start surgego again.")
		select {
		case <-closed:
		case <-p.quit:
			return timer
		}
		timer.stop()
	}
	out := p.openOutput(why)
	if !out.isDevice && lost != "" {
		p.locked(func() { p.audio.problem = lost + " " + p.audio.problem })
	}
	return out
}

// openOutput tries what was configured, and then gives up one wish after another.
func (p *Player) openOutput(note string) output {
	if err := portaudio.Initialize(); err != nil {
		return p.startTimer(fmt.Sprintf("PortAudio did not start: %v.", err))
	}
	list, infos := soundDevices()
	p.locked(func() { p.audio.list = list })
	wish, notes := p.Config(), []string{note}
	for {
		out, err := p.openDevice(wish, list, infos)
		if err == nil {
			p.locked(func() { p.audio.problem = strings.TrimSpace(strings.Join(notes, " ")) })
			return out
		}
		switch found := !errors.Is(err, errNoOutput); {
		case found && wish.RateHz != 0 && (wish.Input == "" || errors.Is(err, portaudio.InvalidSampleRate)):
			notes = append(notes, fmt.Sprintf("The device's own rate is used, not %d Hz: %v.", wish.RateHz, err))
			wish.RateHz = 0
		case found && wish.Input != "":
			notes = append(notes, fmt.Sprintf("The input %s is not used: %v.", wish.Input, err))
			wish.Input = ""
		case wish.Output != "":
			notes = append(notes, fmt.Sprintf("%s is not used: %v.", wish.Output, err))
			wish.Output = ""
		default:
			_ = portaudio.Terminate() // it holds nothing, and the next try starts it anew
			return p.startTimer(fmt.Sprintf("No sound can be played: %v.", err))
		}
	}
}

var errNoOutput = errors.New("no sound device was found")

func (p *Player) openDevice(wish Config, list []Device, infos []*portaudio.DeviceInfo) (output, error) {
	i := slices.IndexFunc(list, func(d Device) bool { return d.Outputs > 0 && (d.Name == wish.Output || wish.Output == "" && d.Default) })
	if i < 0 {
		return output{}, errNoOutput
	}
	stream := Stream{Output: list[i].Name, Input: wish.Input, RateHz: cmp.Or(wish.RateHz, list[i].RateHz), BufferFrames: cmp.Or(wish.BufferFrames, DefaultBufferFrames)}
	c, err := newCallback(stream.RateHz)
	if err != nil {
		return output{}, err
	}
	side := func(d *portaudio.DeviceInfo, channels int) portaudio.StreamDeviceParameters {
		return portaudio.StreamDeviceParameters{Device: d, Channels: min(channels, 2), Latency: 2 * c.duration(stream.BufferFrames)}
	}
	params := portaudio.StreamParameters{Output: side(infos[i], list[i].Outputs), SampleRate: float64(stream.RateHz), FramesPerBuffer: stream.BufferFrames}
	if infos[i].HostApi.Type == portaudio.JACK { // the server sets the buffer size
		params.FramesPerBuffer = portaudio.FramesPerBufferUnspecified
	}
	if j := slices.IndexFunc(list, func(d Device) bool { return d.Inputs > 0 && d.Name == wish.Input }); j >= 0 {
		params.Input = side(infos[j], list[j].Inputs)
	} else if wish.Input != "" {
		c.instrument.Close()
		return output{}, errors.New("no such input was found")
	}
	device, err := portaudio.OpenStream(params, c.fill)
	if err != nil {
		c.instrument.Close()
		return output{}, err
	}
	p.adopt(c)
	if err := device.Start(); err != nil {
		return output{}, errors.Join(err, device.Close())
	}
	stream.Latency = device.Info().OutputLatency
	p.locked(func() { p.audio.stream = stream })
	return output{callback: c, isDevice: true, stop: func() {
		// The stream is given up whatever these say.
		_ = device.Close()
		_ = portaudio.Terminate()
	}}, nil
}

// startTimer runs the engine with no device, so that meters and MIDI still work.
func (p *Player) startTimer(problem string) output {
	const frames = 1024
	c, _ := newCallback(fallbackRateHz) // the rate is valid
	p.adopt(c)
	p.locked(func() {
		p.audio.stream, p.audio.problem = Stream{RateHz: fallbackRateHz, BufferFrames: frames}, problem
	})
	stop := make(chan struct{})
	go func() {
		ticker := time.NewTicker(c.duration(frames))
		defer ticker.Stop()
		out := [][]float32{make([]float32, frames), make([]float32, frames)}
		for {
			select {
			case <-stop:
				return
			case <-ticker.C:
				c.fill(nil, out)
			}
		}
	}()
	return output{callback: c, stop: func() { close(stop) }}
}
