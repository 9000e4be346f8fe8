package play

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/engine/player"
)

// The exit codes of surge-xt-cli.
const (
	exitMIDI = 1 + iota
	exitRate
	exitDevice
	exitDriver
	exitMixedDrivers
)

// ExitError is a failure for which the program has an exit code of its own.
type ExitError struct {
	Code int
	Text string
}

func (e *ExitError) Error() string { return e.Text }

func exit(code int, format string, values ...any) error {
	return &ExitError{code, fmt.Sprintf(format, values...)}
}

// Devices chooses the devices. What its Config names is given up if it cannot be had. The other
// fields are surge-xt-cli's flags, and what they ask for is had, or the job fails.
type Devices struct {
	OutputPairs int // for a performance's parts; 0 for one
	ResetMTSESP bool
	device.Config
	Interface, InputInterface string // "driver.device"
	Ports, InputPorts         string // channels from 0: "2,3"
	ExactRateHz               int
	// MIDIInput is the number of the only one to listen to, or negative for AllMIDI to decide.
	MIDIInput int
	AllMIDI   bool
}

// driver is a sound system with its devices. Outputs and inputs are numbered apart.
type driver struct {
	name            string
	outputs, inputs []device.Device
}

func drivers(devices []device.Device) (list []driver) {
	for _, d := range devices {
		name, _, _ := strings.Cut(d.Name, ": ")
		i := slices.IndexFunc(list, func(known driver) bool { return known.name == name })
		if i < 0 {
			i, list = len(list), append(list, driver{name: name})
		}
		if d.Outputs > 0 {
			list[i].outputs = append(list[i].outputs, d)
		}
		if d.Inputs > 0 {
			list[i].inputs = append(list[i].inputs, d)
		}
	}
	// The desktop's server comes last, so that the others have the same numbers with it and without.
	slices.SortStableFunc(list, func(a, b driver) int { return rank(a) - rank(b) })
	return list
}

func rank(d driver) int { return slices.Index([]string{"PipeWire", "PulseAudio"}, d.name) }

// List prints the devices with their numbers, in the lines that scripts know from surge-xt-cli.
func List(w io.Writer, sound []device.Device, midi []string) {
	for i, system := range drivers(sound) {
		for side, devices := range [][]device.Device{system.outputs, system.inputs} {
			for j, d := range devices {
				fmt.Fprintf(w, "%s Audio Device: [%d.%d] : %s\n", []string{"Output", "Input"}[side], i, j, strings.Replace(d.Name, ": ", ".", 1))
			}
		}
	}
	for i, name := range midi {
		fmt.Fprintf(w, "MIDI Device: [%d] : %s\n", i, name)
	}
}

func (d Devices) exactSound() bool {
	return d.Interface+d.InputInterface+d.Ports+d.InputPorts != "" || d.ExactRateHz != 0
}

// slowestDevice is how long a small or busy computer is given to open its devices.
const slowestDevice = 20 * time.Second

// open starts the devices, and holds them to what was asked for exactly. For that, or if patient,
// it waits for slow devices.
func (d Devices) open(ctx context.Context, p *player.Player, patient bool) (*device.Devices, error) {
	var sound []device.Device
	var midi []string
	if d.exactSound() || d.MIDIInput >= 0 {
		sound, midi, _ = device.ListDevices() // what is missing is told below
	}
	config, err := d.resolve(sound, midi)
	if err != nil {
		return nil, err
	}
	config = config.WithPairs(d.OutputPairs)
	opened := device.Start(p, config)
	if d.ResetMTSESP {
		opened.ResetMTSESP()
	}
	if patient || d.exactSound() || d.MIDIInput >= 0 {
		ctx, stop := context.WithTimeout(ctx, slowestDevice)
		defer stop()
		opened.AwaitDevices(ctx)
	}
	status := p.Status()
	listening := slices.ContainsFunc(opened.MIDIInputs(), func(in device.MIDIInput) bool { return in.Listening })
	switch {
	case d.MIDIInput >= 0 && !listening:
		err = exit(exitMIDI, "the MIDI input %s did not open", midi[d.MIDIInput])
	case !d.exactSound():
	case status.Output != config.Output, d.InputInterface != "" && status.Input != config.Input:
		err = exit(exitDevice, "the sound device did not open: %s", status.AudioProblem)
	case d.ExactRateHz != 0 && status.RateHz != d.ExactRateHz:
		opened.Close()
		rates := fmt.Sprint(device.Rates(status.Output, status.RateHz))
		return nil, exit(exitRate, "%s does not run at %d Hz; it supports: %s", status.Output, d.ExactRateHz, strings.Trim(rates, "[]"))
	}
	if err != nil {
		opened.Close()
		return nil, err
	}
	return opened, nil
}

// resolve turns numbers into names.
func (d Devices) resolve(sound []device.Device, midi []string) (config device.Config, err error) {
	switch config = d.Config; {
	case d.MIDIInput >= len(midi):
		return config, exit(exitMIDI, "there is no MIDI input %d; see --list-devices", d.MIDIInput)
	case d.MIDIInput >= 0:
		config.OnlyMIDI = []string{midi[d.MIDIInput]}
	case !d.AllMIDI:
		config.OnlyMIDI = []string{}
	}
	if !d.exactSound() {
		return config, nil
	}
	output, err := choose(sound, d.Interface, d.Output, func(system driver) []device.Device { return system.outputs })
	if err != nil {
		return config, err
	}
	config.Output, config.RateHz = output.Name, cmp.Or(d.ExactRateHz, d.RateHz)
	if config.Channels.Out, err = channels("--audio-ports", d.Ports, output.Name, output.Outputs, true); err != nil {
		return config, err
	}
	if d.InputInterface+d.InputPorts == "" {
		return config, nil
	} else if d.InputInterface+d.Input == "" {
		return config, exit(exitDevice, "--audio-input-ports needs --audio-input-interface")
	}
	input, err := choose(sound, d.InputInterface, d.Input, func(system driver) []device.Device { return system.inputs })
	if err != nil {
		return config, err
	}
	onDesktop := rank(drivers([]device.Device{output})[0]) >= 0
	if onDesktop && d.Interface+d.Output == "" && strings.HasPrefix(input.Name, "ALSA: ") {
		output.Name = "ALSA: default" // which leads to the desktop's server too
		config.Output = output.Name
	}
	if len(drivers([]device.Device{output, input})) > 1 {
		return config, exit(exitMixedDrivers, "%s and %s must have the same driver", output.Name, input.Name)
	}
	config.Input = input.Name
	config.Channels.In, err = channels("--audio-input-ports", d.InputPorts, input.Name, input.Inputs, false)
	return config, err
}

// choose finds a device by "driver.device", or else by its name, or else the default one.
func choose(sound []device.Device, index, name string, side func(driver) []device.Device) (device.Device, error) {
	systems := drivers(sound)
	if index == "" {
		for _, system := range systems {
			for _, d := range side(system) {
				if d.Name == name || name == "" && d.Default {
					return d, nil
				}
			}
		}
		return device.Device{}, exit(exitDevice, "no sound device %swas found", strings.TrimLeft(name+" ", " "))
	}
	switch n, ok := numbers(index, "."); {
	case !ok || len(n) != 2:
		return device.Device{}, exit(exitDevice, "an interface is driver.device, such as 0.2, not %q", index)
	case n[0] < 0 || n[0] >= len(systems):
		return device.Device{}, exit(exitDriver, "there is no driver %d; see --list-devices", n[0])
	case n[1] < 0 || n[1] >= len(side(systems[n[0]])):
		return device.Device{}, exit(exitDevice, "there is no such device as %s; see --list-devices", index)
	default:
		return side(systems[n[0]])[n[1]], nil
	}
}

// channels reads one or two channels of a device that has some.
func channels(flag, text, deviceName string, has int, needsTwo bool) (device.Pair, error) {
	if text == "" {
		return device.Pair{}, nil
	}
	n, ok := numbers(text, ",")
	switch {
	case !ok || len(n) > 2 || needsTwo && (len(n) == 1 || n[0] == n[1]):
		return device.Pair{}, exit(exitDevice, "%s takes a left and a right channel, such as 2,3, not %q", flag, text)
	case slices.Min(n) < 0 || slices.Max(n) >= has:
		return device.Pair{}, exit(exitDevice, "%s %s: %s has the channels 0 to %d", flag, text, deviceName, has-1)
	}
	return device.Pair{Chosen: true, Left: n[0], Right: n[len(n)-1]}, nil
}

func numbers(text, separator string) (list []int, ok bool) {
	for part := range strings.SplitSeq(text, separator) {
		n, err := strconv.Atoi(strings.TrimSpace(part))
		if err != nil {
			return nil, false
		}
		list = append(list, n)
	}
	return list, true
}
