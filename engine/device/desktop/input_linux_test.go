package desktop

import "testing"

const testRateHz, testFrames, testSpareFrames = 48000, 256, 512

// counting is an input whose samples count up from 1, in front of a queue.
type counting struct {
	*inputQueue
	sent, heard  float32
	breaks, drys int
}

func newCounting() *counting {
	return &counting{inputQueue: newInputQueue(1, testRateHz, testSpareFrames)}
}

// send delivers buffers one by one, as PulseAudio does even with a burst.
func (c *counting) send(buffers int) {
	for range buffers {
		var samples [testFrames]float32
		for i := range samples {
			c.sent++
			samples[i] = c.sent
		}
		c.put(samples[:])
	}
}

func (c *counting) play(buffers int) {
	for range buffers {
		var samples [testFrames]float32
		if c.take([][]float32{samples[:]}) {
			c.drys++
		}
		if c.heard != 0 && samples[0] != c.heard+1 {
			c.breaks++
		}
		c.heard = samples[testFrames-1]
	}
}

func (c *counting) keepPace(buffers int) {
	for range buffers {
		c.send(1)
		c.play(1)
	}
}

func TestAnInputThatComesInBurstsIsWhole(t *testing.T) {
	for _, burst := range []int{1, 3, 19, 100, 2 * testRateHz / testFrames} {
		c := newCounting()
		for round := range max(8, 1000/burst) {
			late := round % 2 // in buffers
			c.play(late)
			c.send(burst)
			c.play(burst - late)
		}
		if c.breaks > 0 || c.drys > 0 || c.sent-c.heard > testSpareFrames+testFrames {
			t.Errorf("in bursts of %d buffers: %d breaks, %d underruns, and %g frames left", burst, c.breaks, c.drys, c.sent-c.heard)
		}
	}
}

func TestTheDelayThatAStallLeavesIsShedInOneStep(t *testing.T) {
	c := newCounting()
	c.keepPace(50)
	c.send(300)
	c.keepPace(testRateHz / testFrames)
	if delay := c.sent - c.heard; c.breaks != 1 || delay != testSpareFrames {
		t.Errorf("a second later there were %d breaks, and the delay is %g frames", c.breaks, delay)
	}
}

func TestAnInputThatBreaksOffIsOneUnderrun(t *testing.T) {
	c := newCounting()
	c.play(20) // it has not begun
	c.keepPace(20)
	c.play(20)
	c.keepPace(20)
	if c.drys != 1 || c.sent-c.heard != testSpareFrames {
		t.Errorf("%d underruns, and then a delay of %g frames", c.drys, c.sent-c.heard)
	}
}
