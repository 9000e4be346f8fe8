package live

import (
	"errors"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"gitlab.com/gomidi/midi/v2/drivers/rtmididrv/imported/rtmidi"
)

// The names that other programs see. RtMidi's error texts point to freed memory, so none is shown.
const (
	clientName  = "surgego"
	virtualPort = "in"
)

// scanTime is how often the inputs are listed: nothing announces a new one.
const scanTime = time.Second

// MIDIInput is a keyboard or program that can send MIDI.
type MIDIInput struct {
	Name      string
	Listening bool
}

// midiDevices is the Player's knowledge of MIDI inputs.
type midiDevices struct {
	list     []MIDIInput
	problem  string
	messages uint64
	rescan   chan struct{}
}

// MIDIInputs returns the inputs that are present.
func (p *Player) MIDIInputs() []MIDIInput { return read(p, &p.midi.list) }

// port is an open input of a MIDI system: a device's, or our virtual one.
type port struct {
	api rtmidi.API
	in  rtmidi.MIDIIn
	*source
}

// newPort makes a port that is not connected yet. With no player it can only list the others.
func newPort(api rtmidi.API, client string, p *Player) (*port, error) {
	const queueSize = 100 // unused with a callback
	in, err := rtmidi.NewMIDIIn(api, client, queueSize)
	if err != nil {
		return nil, errors.New("it is not available")
	}
	opened := &port{api: api, in: in}
	if p == nil {
		return opened, nil
	}
	opened.source = &source{player: p}
	receive := func(_ rtmidi.MIDIIn, message []byte, _ float64) { opened.receive(message, now()) }
	// RtMidi drops system-exclusive messages and clock unless told otherwise.
	if in.IgnoreTypes(false, false, true) != nil || in.SetCallback(receive) != nil {
		opened.close()
		return nil, errors.New("it cannot be listened to")
	}
	return opened, nil
}

func (o *port) close() {
	// The binding forgets the callback before it closes the port, and a message in between would
	// crash it. Cancelling first takes the callback away from RtMidi.
	if o.source != nil {
		_ = o.in.IgnoreTypes(true, true, true)
		_ = o.in.CancelCallback()
	}
	_ = o.in.Close() // nothing can be done about a failure
	if o.source != nil {
		o.letGo()
	}
}

// portNames lists the system's inputs; the index of a name is its port number.
func (o *port) portNames() (names []string) {
	count, _ := o.in.PortCount() // 0 on failure
	for i := range count {
		name, _ := o.in.PortName(i)
		if o.api == rtmidi.APILinuxALSA { // its last word is an address that changes with each plugging
			name = name[:max(strings.LastIndexByte(name, ' '), 0)]
		}
		for slices.Contains(names, name) { // a second keyboard of the same kind
			name += "+"
		}
		names = append(names, name)
	}
	return names
}

// openMIDISystems opens our virtual port on every MIDI system that works. The first system is
// the one whose devices are listened to: under PipeWire, ALSA and JACK show the same keyboards.
func openMIDISystems(p *Player) (systems []*port, err error) {
	apis := rtmidi.CompiledAPI()
	slices.Sort(apis) // ALSA before JACK
	for _, api := range apis {
		if _, err := os.Stat("/dev/snd/seq"); api == rtmidi.APIDummy || api == rtmidi.APILinuxALSA && err != nil {
			continue
		}
		system, err := newPort(api, clientName, p)
		if err != nil {
			continue
		}
		// Windows has no virtual ports, and only warns. With no JACK server, this is what fails.
		if system.in.OpenVirtualPort(virtualPort) != nil {
			system.close()
			continue
		}
		systems = append(systems, system)
	}
	if len(systems) == 0 {
		return nil, errors.New("no MIDI system was found")
	}
	return systems, nil
}

// tendMIDI owns the MIDI ports, and follows the inputs as they come and go.
func (p *Player) tendMIDI(opened chan<- struct{}) {
	var systems []*port
	ports := map[string]*port{}
	ticker := time.NewTicker(scanTime)
	defer ticker.Stop()
	for first := true; ; first = false {
		var err error
		if len(systems) == 0 {
			systems, err = openMIDISystems(p)
		}
		if err != nil {
			p.locked(func() { p.midi.problem = "No MIDI can be received: " + err.Error() + "." })
		} else {
			p.connect(systems[0], ports)
		}
		if first {
			close(opened)
		}
		select {
		case <-p.quit:
			for _, o := range slices.AppendSeq(systems, maps.Values(ports)) {
				o.close()
			}
			return
		case <-p.midi.rescan:
		case <-ticker.C:
		}
	}
}

// connect opens every input that is wanted, and closes the others.
func (p *Player) connect(system *port, ports map[string]*port) {
	names, disabled := system.portNames(), p.Config().DisabledMIDI
	for name, o := range ports {
		if !slices.Contains(names, name) || slices.Contains(disabled, name) {
			o.close()
			delete(ports, name)
		}
	}
	var list []MIDIInput
	problem := ""
	for number, name := range names {
		if ports[name] == nil && !slices.Contains(disabled, name) {
			o, err := newPort(system.api, clientName+" input", p)
			if err == nil && o.in.OpenPort(number, virtualPort) == nil {
				ports[name] = o
			} else if problem = "The MIDI input " + name + " cannot be opened."; err == nil {
				o.close()
			}
		}
		list = append(list, MIDIInput{name, ports[name] != nil})
	}
	p.locked(func() { p.midi.list, p.midi.problem = list, problem })
}
