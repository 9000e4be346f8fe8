//go:build linux

package child

import (
	"math"
	"math/rand/v2"

	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/internal/midi"
)

// bounceSeed is the one that 'surgego render' uses unless it is told another.
const bounceSeed = 1

// stream is the sound since the host last started it, or went into or out of a bounce.
type stream struct {
	*player.Hosted
	rateHz  int
	offline bool
}

// start gives the audio thread a silent stream at a rate, and lets the bridge send buffers.
func (c *child) start(rateHz int) error {
	if err := c.openStream(rateHz, false); err != nil {
		return err
	}
	c.shared.Attention.Store(1)
	c.shared.Ready.Store(1)
	return nil
}

func (c *child) openStream(rateHz int, offline bool) error {
	c.settle() // so that the patch has all that the host has set
	config := player.StreamConfig{RateHz: rateHz, Seed: rand.Uint64()}
	if offline {
		config.Seed, config.InStep = bounceSeed, true
	}
	hosted, err := c.player.OpenHosted(config, c.Product.Effect)
	if err != nil {
		return err
	}
	c.player.SetAudioStatus(player.StreamInfo{Output: "the host"}, "")
	c.JoinStream()
	c.rateHz = rateHz
	c.audio.next.Store(&stream{hosted, rateHz, offline})
	return nil
}

// followTempo shows the host's tempo. The audio thread has it already.
func (c *child) followTempo() {
	bpm := float64(math.Float32frombits(c.hostBPM.Load()))
	if bpm != 0 && bpm != c.player.TempoBPM() {
		c.player.SetTempo(bpm)
	}
}

// overhear does for the host's MIDI what the audio thread may not.
func (c *child) overhear() {
	const endOfExclusive, longest = 0xf7, 4096
	for range c.audio.heard.Len() {
		message, _ := c.audio.heard.Pop()
		if message[0] != midi.Exclusive {
			c.sender.Overhear(message[:])
			continue
		}
		next := message[1]
		if next == midi.Exclusive || len(c.exclusive) == longest {
			c.exclusive = c.exclusive[:0]
		}
		c.exclusive = append(c.exclusive, next)
		if next == endOfExclusive && c.exclusive[0] == midi.Exclusive {
			c.sender.Overhear(c.exclusive)
			c.exclusive = nil
		}
	}
}
