package device

import (
	"cmp"
	"slices"

	"github.com/surgego/surgego/engine/device/desktop"
	"github.com/surgego/surgego/engine/player"
)

const alsaDefault = "ALSA: default"

// desktopServer is PipeWire or else PulseAudio. It is a soundSystem.
type desktopServer struct {
	server          desktop.Server
	outputs, inputs map[string]desktop.End // by the name of their Device
	ordinary        bool                   // the callback's thread does not ask for priority
	jack            *server                // the client that takes MIDI, or nil
}

// devices asks the first server that has an output. PipeWire may run for video alone.
func (d *desktopServer) devices() ([]Device, error) {
	for _, server := range desktop.Servers() {
		ends, _ := server.Ends() // a machine need not have it
		if slices.ContainsFunc(ends, func(e desktop.End) bool { return !e.IsInput }) {
			d.server = server
			return d.name(ends), nil
		}
	}
	return nil, nil
}

// name makes one device of an output and an input that have the same title.
func (d *desktopServer) name(ends []desktop.End) (list []Device) {
	d.outputs, d.inputs = map[string]desktop.End{}, map[string]desktop.End{}
	var names []string
	for _, end := range ends {
		side := d.outputs
		if end.IsInput {
			side = d.inputs
		}
		name := d.server.Name() + ": " + end.Title
		for side[name].Positions != nil { // a second card of the same kind
			name += "+"
		}
		side[name] = end
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, name := range names {
		out, in := d.outputs[name], d.inputs[name]
		list = append(list, Device{Name: name, Inputs: len(in.Positions), Outputs: len(out.Positions), RateHz: cmp.Or(out.RateHz, in.RateHz)})
	}
	// ALSA's plug-ins lead to the server's default too, by a worse way. Whoever chooses one gets this way.
	usual := list[0]
	plugIns := []string{"ALSA: pipewire", "ALSA: pulse"}
	if desktop.IsALSADefault() {
		plugIns = append(plugIns, alsaDefault)
	}
	for _, name := range plugIns {
		d.outputs[name], d.inputs[name] = d.outputs[usual.Name], d.inputs[usual.Name]
		list = append(list, Device{Name: name, Inputs: usual.Inputs, Outputs: usual.Outputs, RateHz: usual.RateHz, unlisted: true})
	}
	list[0].Default = true
	return list
}

func (d *desktopServer) open(s *player.StreamInfo, fill FillFunc) (connection, error) {
	if d.jack != nil { // as a client of PipeWire, it would hold the quantum at what it asked for before
		d.jack.askFor(latencyOf(s.BufferFrames, s.RateHz))
	}
	output, input := d.outputs[s.Output], d.inputs[s.Input]
	fill = onChannels(pairOn(s.Channels.In, len(input.Positions)), outputsOn(s.Channels, len(output.Positions)), fill)
	stream, err := d.server.Play(desktop.Wish{Output: output, Input: input, RateHz: s.RateHz, BufferFrames: s.BufferFrames, Fill: hooks.Callback(fill, !d.ordinary)})
	if err != nil {
		return connection{}, err
	}
	s.Latency = stream.Latency()
	// Only a change counts: a server that does not run at the rate it lists is left to resample.
	firstRateHz := stream.ServerRateHz()
	rateMoved := func() bool { return stream.ServerRateHz() != firstRateHz }
	return connection{close: stream.Close, gone: stream.Gone, underruns: stream.Underruns, rateMoved: rateMoved}, nil
}

func (d *desktopServer) close() {}
