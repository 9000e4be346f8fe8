package player

import "github.com/surgego/surgego/patch"

// WithPairs returns the channels with further pairs, so many that there are n with the main one.
// They follow it on the device.
func (c Channels) WithPairs(n int) Channels {
	next := 2
	if c.Out.Chosen {
		next = max(c.Out.Left, c.Out.Right) + 1
	}
	for i := range min(n-1, len(c.Further)) {
		c.Further[i] = Pair{Chosen: true, Left: next + 2*i, Right: next + 2*i + 1}
	}
	return c
}

// ScenePairs is how many pairs a device needs for the main output and each scene's.
const ScenePairs = 1 + patch.Scenes

// SetSceneOutputs puts the scenes of one patch alone on the two pairs after the main one, or ends that.
func (p *Player) SetSceneOutputs(on bool) {
	p.locked(func() {
		if on == p.sceneOutputs {
			return
		}
		p.sceneOutputs = on
		if p.stream != nil {
			p.sendLineup()
		}
	})
}
