package device

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/gen2brain/malgo"

	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/internal/monotonic"
)

// wasapi is Windows' sound system, in its shared mode. It is reached through malgo and not PortAudio,
// of which no registry has a build for Windows, and whose source in Debian does not compile with MinGW.
//
// malgo takes a lock on the way into each callback. Only the opening and closing of a device take it
// too, and one device is open at a time, so a stream that plays never waits for it.
type wasapi struct {
	outputs, inputs []endpoint
}

// endpoint is one direction of a device.
type endpoint struct {
	Device
	id malgo.DeviceID
}

func newCards() soundSystem { return &wasapi{} }

// wasapiContext is never closed. COM is at hand for all threads for as long as the one that started it lives.
var wasapiContext = sync.OnceValues(func() (context *malgo.AllocatedContext, err error) {
	started := make(chan struct{})
	go func() {
		runtime.LockOSThread()
		context, err = malgo.InitContext([]malgo.Backend{malgo.BackendWasapi}, malgo.ContextConfig{}, nil)
		close(started)
		select {}
	}()
	<-started
	return context, err
})

func (w *wasapi) devices() (list []Device, err error) {
	context, err := wasapiContext()
	if err != nil {
		return nil, fmt.Errorf("WASAPI did not start: %w", err)
	}
	w.outputs, w.inputs = endpointsOf(context, malgo.Playback), endpointsOf(context, malgo.Capture)
	for _, e := range slices.Concat(w.outputs, w.inputs) {
		list = append(list, e.Device)
	}
	return list, nil
}

func endpointsOf(context *malgo.AllocatedContext, direction malgo.DeviceType) (endpoints []endpoint) {
	infos, _ := context.Devices(direction) // an error leaves none, which the caller reports
	for _, info := range infos {
		details, err := context.DeviceInfo(direction, info.ID, malgo.Shared)
		if err != nil || len(details.Formats) == 0 {
			continue
		}
		mix := details.Formats[0] // the format of the system's mixer comes first
		d := Device{Name: "WASAPI: " + info.Name(), RateHz: int(mix.SampleRate)}
		if direction == malgo.Playback {
			d.Outputs, d.Default = int(mix.Channels), info.IsDefault != 0
		} else {
			d.Inputs = int(mix.Channels)
		}
		endpoints = append(endpoints, endpoint{d, info.ID})
	}
	return endpoints
}

// endpointNamed returns one with no channels if there is none of that name.
func endpointNamed(name string, endpoints []endpoint) endpoint {
	for _, e := range endpoints {
		if e.Name == name {
			return e
		}
	}
	return endpoint{}
}

func (w *wasapi) open(s *player.StreamInfo, fill FillFunc) (connection, error) {
	context, _ := wasapiContext() // it has listed the devices
	output, input := endpointNamed(s.Output, w.outputs), endpointNamed(s.Input, w.inputs)
	if s.RateHz != output.RateHz { // converting would cost the short path through the mixer
		return connection{}, errors.New("the rate is chosen in Windows' sound settings")
	}
	var pinner runtime.Pinner
	defer pinner.Unpin()
	config := streamConfig(s, output.side(&pinner), input.side(&pinner))

	fill = onChannels(pairOn(s.Channels.In, input.Inputs), outputsOn(s.Channels, output.Outputs), fill)
	buffers := newPlanarBuffers(input.Inputs, output.Outputs, maxBufferFrames, hooks.Callback(fill, true))
	slips := newSlipCounter(s.RateHz)
	var stopped atomic.Bool
	device, err := malgo.InitDevice(context.Context, config, malgo.DeviceCallbacks{
		Data: func(out, in []byte, frames uint32) {
			slips.count(int(frames), monotonic.Now())
			buffers.fillInterleaved(samplesOf(in), samplesOf(out))
		},
		Stop: func() { stopped.Store(true) },
	})
	if err != nil {
		return connection{}, err
	}
	err = device.Start()
	if err != nil {
		device.Uninit()
		return connection{}, err
	}
	s.Latency = duration(int(config.Periods)*max(s.BufferFrames, s.RateHz/mixerPassesPerSecond), s.RateHz)
	defaultMoved := func() bool { return hasOtherDefault(context, output.id) }
	return connection{close: device.Uninit, gone: stopped.Load, underruns: slips.slips.Load, defaultMoved: defaultMoved}, nil
}

// mixerPassesPerSecond is the usual pace of Windows' mixer. malgo does not tell the real one, so the latency is an estimate.
const mixerPassesPerSecond = 100

// side asks for all of an endpoint's channels, so that none is mixed into another.
func (e endpoint) side(pinner *runtime.Pinner) malgo.SubConfig {
	id := new(e.id) // a copy, because what C reads may hold no pointer of Go's
	pinner.Pin(id)
	return malgo.SubConfig{DeviceID: unsafe.Pointer(id), Format: malgo.FormatF32, Channels: uint32(e.Inputs + e.Outputs)}
}

func streamConfig(s *player.StreamInfo, output, input malgo.SubConfig) malgo.DeviceConfig {
	config := malgo.DefaultDeviceConfig(malgo.Playback)
	config.Playback = output
	if input.Channels > 0 {
		config.DeviceType, config.Capture = malgo.Duplex, input
	}
	config.SampleRate, config.PeriodSizeInFrames, config.Periods = uint32(s.RateHz), uint32(s.BufferFrames), 3
	// A buffer that is shorter than the mixer's pass would be called for several times at once, which
	// bunches the notes. A longer one is had as asked, but unless its size is fixed it comes in pieces.
	if s.BufferFrames <= s.RateHz/mixerPassesPerSecond {
		config.NoFixedSizedCallback = 1
	}
	config.NoDisableDenormals = 1         // the engine sees to that
	config.Wasapi.NoAutoConvertSRC = 1    // which rules out a driver's short periods
	config.Wasapi.NoAutoStreamRouting = 1 // the soundKeeper decides where the sound goes
	return config
}

func hasOtherDefault(context *malgo.AllocatedContext, playing malgo.DeviceID) bool {
	infos, _ := context.Devices(malgo.Playback) // an error leaves none
	return slices.ContainsFunc(infos, func(info malgo.DeviceInfo) bool { return info.IsDefault != 0 && info.ID.String() != playing.String() })
}

func samplesOf(data []byte) []float32 {
	return unsafe.Slice((*float32)(unsafe.Pointer(unsafe.SliceData(data))), len(data)/4)
}

func (w *wasapi) close() {}

// Rates returns the sample rates that an output supports, which on Windows is the known one alone.
func Rates(_ string, knownHz int) []int { return []int{knownHz} }
