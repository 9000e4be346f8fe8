package desktop

import (
	"slices"
	"testing"
	"time"
)

func TestAnInputInOtherSizesPassesThroughWholeAndWithoutAllocating(t *testing.T) {
	stereo := End{Positions: []uint32{1, 2}}
	s := newStream(Wish{Output: stereo, Input: stereo, RateHz: 48000, Fill: func(in, out [][]float32, _ time.Duration) {
		copy(out[0], in[0])
		copy(out[1], in[1])
	}}, 0)
	const captureFrames, playFrames, rounds = 100, 64, 200
	captured, played := make([]float32, 2*playFrames*rounds+2*captureFrames), make([]float32, 2*playFrames*rounds)
	for i := range captured {
		captured[i] = float32(i + 1)
	}
	round, sent := 0, 0
	allocations := testing.AllocsPerRun(rounds-1, func() {
		if sent+captureFrames <= round*playFrames { // it arrives once it has been heard
			s.captured.put(captured[2*sent:][:2*captureFrames])
			sent += captureFrames
		}
		s.play(played[2*round*playFrames:][:2*playFrames])
		round++
	})
	settled := played[len(played)/10:]
	if first := int(settled[0]) - 1; allocations > 0 || first < 0 || !slices.Equal(settled, captured[first:][:len(settled)]) {
		t.Errorf("after %g allocations, it plays %v", allocations, played)
	}
}

func TestAGraphsEndsAreItsDevicesWithTheirPortsInOrder(t *testing.T) {
	port := func(node, direction, id, channel string) object {
		return object{kind: portKind, properties: map[string]string{"node.id": node, "port.direction": direction, "port.id": id, "audio.channel": channel}}
	}
	node := func(id int, class, name string) object {
		return object{id: id, kind: nodeKind, properties: map[string]string{"media.class": class, "node.name": name}}
	}
	g := graph{objects: []object{
		node(1, "Audio/Sink", "card"), port("1", "in", "1", "AUX1"), port("1", "in", "0", "RL"), port("1", "out", "0", "RL"),
		node(2, "Audio/Sink", "not set up"), node(3, "Stream/Output/Audio", "player"), port("3", "out", "0", "FL"),
	}}
	g.set("clock.rate", "48000")
	g.set("clock.force-rate", "96000")
	ends := g.ends()
	if len(ends) != 2 || ends[0].ID != "" || ends[1].ID != "card" || ends[1].RateHz != 96000 || !slices.Equal(ends[1].Positions, []uint32{12, 0x1001}) {
		t.Errorf("the ends are %+v", ends)
	}
}
