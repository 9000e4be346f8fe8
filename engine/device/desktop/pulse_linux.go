package desktop

// #include "link_linux.h"
import "C"

import (
	"cmp"
	"sync"
)

// pulseAudio keeps a few buffers queued in the server.
type pulseAudio struct{}

var loadPulseAudio = sync.OnceValue(func() bool { return bool(C.pulse_load()) })

func (pulseAudio) Name() string { return "PulseAudio" }

// connect returns nil, and ends the link, if there is no server.
func (pulseAudio) connect(l *link) (client *C.pulse_client) {
	if loadPulseAudio() {
		client = C.pulse_connect(C.uintptr_t(l.handle), text(appName))
	}
	if client != nil && !l.await() {
		C.pulse_close(client)
		client = nil
	}
	if client == nil {
		l.handle.Delete()
	}
	return client
}

func (p pulseAudio) Ends() ([]End, error) {
	const frontLeft, frontRight = 1, 2
	l := newLink()
	client := p.connect(l)
	if client == nil {
		return nil, ErrNoServer
	}
	listed := bool(C.pulse_list(client)) && l.await()
	C.pulse_close(client)
	l.handle.Delete()
	if !listed {
		return nil, ErrNoServer
	}
	if len(l.ends) == 0 || l.ends[0].IsInput {
		return nil, nil
	}
	defaultSink, ends := l.ends[0], l.ends[1:]
	return withDefaults(ends, []uint32{frontLeft, frontRight}, defaultSink.RateHz), nil
}

//export pulseEnd
func pulseEnd(owner C.uintptr_t, name, description *C.char, isInput C.bool, rateHz C.uint32_t, channels *C.pulse_channel_map) {
	end := End{ID: C.GoString(name), IsInput: bool(isInput), RateHz: int(rateHz)}
	end.Title = cmp.Or(C.GoString(description), end.ID)
	for _, position := range channels.positions[:channels.channels] {
		end.Positions = append(end.Positions, uint32(position))
	}
	l := linkOf(owner)
	l.ends = append(l.ends, end)
}

func (p pulseAudio) Play(wish Wish) (*Stream, error) {
	s := newStream(wish, 2*wish.BufferFrames) // each device keeps its own time
	s.link = newLink()
	s.link.stream = s
	client := p.connect(s.link)
	if client == nil {
		return nil, ErrNoServer
	}
	s.disconnect = func() { C.pulse_close(client) }
	add := func(end End, title string) bool {
		channels := C.pulse_channel_map{channels: C.uint8_t(len(end.Positions))}
		for i, position := range end.Positions {
			channels.positions[i] = C.uint32_t(position)
		}
		return bool(C.pulse_add_stream(client, C.bool(end.IsInput), text(title), text(end.ID), &channels, C.uint32_t(wish.RateHz), C.uint32_t(wish.BufferFrames)))
	}
	return s.awaitSound(add(wish.Output, "Synthesizer") && (len(s.in) == 0 || add(wish.Input, "Audio input")))
}
