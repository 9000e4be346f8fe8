package studio

// outputFrames is how much of the output is kept for a reader that is behind another: 0.17 s at 192 kHz.
const outputFrames = 1 << 15

// output is the latest sound. The player hands each frame out once, and several windows may show it.
type output struct {
	ring [][2]float32
	end  int // frames taken so far
}

// ReadOutput fills frames with the sound after a reader's place, moves that on, and returns how many
// there are. A reader that is too far behind skips what is gone.
func (s *Studio) ReadOutput(place *int, frames [][2]float32) int {
	o := &s.output
	if o.ring == nil {
		o.ring = make([][2]float32, outputFrames)
	}
	from := max(*place, o.end-outputFrames)
	known := min(o.end-from, len(frames))
	for i := range known {
		frames[i] = o.ring[(from+i)%outputFrames]
	}
	fresh := frames[known:][:s.Player.TakeSamples(frames[known:])]
	for _, frame := range fresh {
		o.ring[o.end%outputFrames] = frame
		o.end++
	}
	*place = from + known + len(fresh)
	return known + len(fresh)
}
