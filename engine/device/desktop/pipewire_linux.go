package desktop

// #include "link_linux.h"
import "C"

import (
	"encoding/json"
	"fmt"
	"os"
	"sync"
	"unsafe"
)

// pipeWire plays as a node of the graph, which is called once in each cycle whatever the quantum.
type pipeWire struct{}

var loadPipeWire = sync.OnceValue(func() bool { return bool(C.pipewire_load()) })

func (pipeWire) Name() string { return "PipeWire" }

// connect returns nil, and ends the link, if there is no server.
func (pipeWire) connect(l *link) (client *C.pipewire_client) {
	if loadPipeWire() {
		client = C.pipewire_connect(C.uintptr_t(l.handle), text(appName))
	}
	if client == nil {
		l.handle.Delete()
	}
	return client
}

func (p pipeWire) Ends() ([]End, error) {
	l := newLink()
	client := p.connect(l)
	if client == nil {
		return nil, ErrNoServer
	}
	listed := bool(C.pipewire_list(client)) && l.await()
	C.pipewire_close(client)
	l.handle.Delete()
	if !listed {
		return nil, ErrNoServer
	}
	return l.graph.ends(), nil
}

// pipeWireObject takes an object of the registry, and reports whether it holds the graph's settings.
//
//export pipeWireObject
func pipeWireObject(owner C.uintptr_t, id C.uint32_t, kind *C.char, items *C.property, count C.uint32_t) C.bool {
	o := object{id: int(id), kind: C.GoString(kind), properties: map[string]string{}}
	for _, item := range unsafe.Slice(items, count) {
		o.properties[C.GoString(item.key)] = C.GoString(item.value)
	}
	g := &linkOf(owner).graph
	g.objects = append(g.objects, o)
	return o.kind == metadataKind && o.properties["metadata.name"] == "settings"
}

//export pipeWireSetting
func pipeWireSetting(owner C.uintptr_t, key, value *C.char) {
	linkOf(owner).graph.set(C.GoString(key), C.GoString(value))
}

func (p pipeWire) Play(wish Wish) (*Stream, error) {
	s := newStream(wish, 0) // both streams run in one cycle
	s.link = newLink()
	s.link.stream = s
	client := p.connect(s.link)
	if client == nil {
		return nil, ErrNoServer
	}
	s.disconnect = func() { C.pipewire_close(client) }
	add := func(end End) bool {
		format := formatPOD(wish.RateHz, end.Positions)
		return bool(C.pipewire_add_stream(client, C.bool(end.IsInput), text(appName), text(streamProperties(wish, end)),
			unsafe.Pointer(&format[0]), C.uint32_t(len(end.Positions)), C.uint32_t(wish.RateHz)))
	}
	return s.awaitSound(add(wish.Output) && (len(s.in) == 0 || add(wish.Input)))
}

// streamProperties tells the session manager what a stream is, and where it belongs.
func streamProperties(wish Wish, end End) string {
	properties := map[string]string{
		"application.name": appName, "application.icon-name": appName, "node.name": appName,
		"media.type": "Audio", "media.category": "Playback", "media.name": "Synthesizer",
		"node.latency": fmt.Sprint(wish.BufferFrames, "/", wish.RateHz), "node.rate": fmt.Sprint("1/", wish.RateHz),
		// The streams of a group have one clock, to which PipeWire resamples a second card.
		"node.group": fmt.Sprint(appName, "-", os.Getpid()),
	}
	if end.IsInput {
		properties["media.category"], properties["media.name"] = "Capture", "Audio input"
	}
	if end.ID != "" { // a chosen device gets its channels as they are, and no other takes its place
		properties["target.object"] = end.ID
		for _, key := range []string{"stream.dont-remix", "node.dont-reconnect", "node.dont-fallback"} {
			properties[key] = "true"
		}
	}
	encoded, _ := json.Marshal(properties) // strings cannot fail
	return string(encoded)
}

// formatPOD describes interleaved floats in SPA's "plain old data". A value is its size in bytes,
// its type and its body, padded to 8 bytes. An object's body is its kind, its use, and then a key,
// flags and a value for each property.
func formatPOD(rateHz int, positions []uint32) []uint32 {
	const (
		typeID, typeInt, typeArray, typeObject            = 3, 4, 13, 15
		kindFormat, useEnumFormat                         = 0x40003, 3
		keyMediaType, keyMediaSubtype                     = 1, 2
		keySampleFormat, keyRate, keyChannels, keyPlacing = 0x10001, 0x10003, 0x10004, 0x10005
		audio, raw, float32LittleEndian                   = 1, 1, 0x11b
	)
	pod := []uint32{0, typeObject, kindFormat, useEnumFormat}
	add := func(key, valueType uint32, body ...uint32) {
		pod = append(pod, key, 0, uint32(4*len(body)), valueType)
		pod = append(pod, body...)
		if len(body)%2 != 0 {
			pod = append(pod, 0)
		}
	}
	add(keyMediaType, typeID, audio)
	add(keyMediaSubtype, typeID, raw)
	add(keySampleFormat, typeID, float32LittleEndian)
	add(keyRate, typeInt, uint32(rateHz))
	add(keyChannels, typeInt, uint32(len(positions)))
	add(keyPlacing, typeArray, append([]uint32{4, typeID}, positions...)...)
	pod[0] = uint32(4 * (len(pod) - 2))
	return pod
}
