// Package grid is the sixteen effect slots: four inserts for each scene, four parallel sends
// and four global effects, and the volume after them.
package grid

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/block"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/patch"
)

// globalParams is the number of parameters before the scenes'.
const globalParams = patch.Character - patch.Scenes*patch.ID(patch.SceneParams)

// Grid belongs to the audio thread, and never allocates.
type Grid struct {
	ctx      *dsp.Context
	stored   *patch.Values
	prepared *Prepared

	base, values [globalParams]float32 // stored, and with modulation
	slots        [patch.Slots]slot
	sends        [patch.Sends][patch.Scenes]dsp.Ramp
	returns      [patch.Sends]dsp.Ramp
	volume       dsp.Ramp
	lags         mod.Lags

	inUse uint16 // a bit for each slot that may not be empty
	*buses
}

// buses holds no pointers and is allocated alone, which aligns it to cache lines.
type buses struct {
	wet       [patch.Scenes]dsp.Stereo // the scenes after their inserts
	send, sum dsp.Stereo
}

// New returns a grid that plays prepared effects, and reads their controls from stored.
func New(ctx *dsp.Context, stored *patch.Values, p *Prepared) *Grid {
	g := &Grid{ctx: ctx, stored: stored, buses: new(buses)}
	dsp.Warm(g, g.buses)
	g.Install(p)
	g.Settle()
	return g
}

// Settle ends every crossfade at once, for a grid that is silent.
func (g *Grid) Settle() {
	for n := range g.slots {
		if s := &g.slots[n]; s.active.unit != s.wanted {
			s.bringIn()
			s.fading, s.leaving.unit = false, nil
		}
	}
}

// Install crossfades the slots in which p differs from what was installed before.
func (g *Grid) Install(p *Prepared) {
	g.prepared = p
	g.Refresh()
}

// Refresh takes in changes to the stored values.
func (g *Grid) Refresh() {
	for i := range g.base {
		g.base[i] = g.stored[i].V
	}
	bypass := g.stored[patch.FXBypass].Int()
	choose := func(slots [4]int, runs bool) {
		for _, n := range slots {
			s := &g.slots[n]
			s.installed, s.wanted, s.silentSamples = g.prepared.units[n], nil, 0
			if runs && g.stored[patch.DisabledSlots].Int()&(1<<n) == 0 {
				s.wanted = s.installed
			}
			s.remember(g.stored.SlotControls(n))
			if !s.empty() {
				g.inUse |= 1 << n
			}
		}
	}
	choose(patch.InsertSlots[0], bypass < patch.NoEffects)
	choose(patch.InsertSlots[1], bypass < patch.NoEffects)
	choose(patch.GlobalSlots, bypass < patch.InsertsOnly)
	choose(patch.SendSlots, bypass < patch.NoSends)
}

// Silence ends every tail.
func (g *Grid) Silence() {
	for n := range g.slots {
		g.slots[n].silence()
	}
}

// Input is a block of one scene.
type Input struct {
	Sound dsp.Stereo
	Live  bool // the scene has voices
	Sends [patch.Sends]float32
}

// Modulate begins a block: it applies each scene's sources to the effects' controls.
func (g *Grid) Modulate(a, b *mod.Sources) {
	g.values = g.base
	g.prepared.routes[0].Apply(g.values[:], a)
	g.prepared.routes[1].Apply(g.values[:], b)
	for scene, sources := range &[...]*mod.Sources{a, b} {
		if shaped := g.prepared.shaped[scene]; shaped != nil {
			shaped.ApplyShaped(g.values[:], &mod.Surroundings{Stored: g.stored, RateHz: g.ctx.RateHz, Scene: sources}, &g.lags)
		}
	}
}

// Process takes the scenes through the effects. It reports whether out is live.
//
// Whether a signal is live is a flag and not a level: a scene is live while it has voices, and
// an effect's output while the effect runs.
func (g *Grid) Process(scenes *[patch.Scenes]Input, out *dsp.Stereo) bool {
	var live [patch.Scenes]bool
	for n := range scenes {
		g.wet[n], live[n] = scenes[n].Sound, scenes[n].Live
		for _, slot := range &patch.InsertSlots[n] {
			if g.uses(slot) {
				live[n] = g.run(slot, &g.wet[n], live[n], &scenes[1-n].Sound, false)
			}
		}
		g.prepared.clips[n].Apply(g.wet[n][0][:], g.wet[n][1][:])
	}
	block.AddStereo(&g.sum, &g.wet[0], &g.wet[1])

	fed := live[0] || live[1]
	anyLive := fed
	for n, slot := range &patch.SendSlots {
		if !g.uses(slot) {
			continue
		}
		g.send = dsp.Stereo{}
		open := !g.slots[slot].passive()
		for i := range scenes {
			g.sends[n][i].Glide(dsp.Cube(scenes[i].Sends[n]))
			if level := g.sends[n][i]; level != (dsp.Ramp{}) {
				level.AddStereo(&g.send, &g.wet[i])
				open = true
			}
		}
		anyLive = g.run(slot, &g.send, fed && open, nil, true) || anyLive
		g.returns[n].Glide(dsp.Cube(g.values[patch.Return1+patch.ID(n)]))
		g.returns[n].AddStereo(&g.sum, &g.send)
	}
	for _, slot := range &patch.GlobalSlots {
		if g.uses(slot) {
			anyLive = g.run(slot, &g.sum, anyLive, nil, false)
		}
	}
	g.volume.Glide(dsp.CoarseDB(g.values[patch.Volume]))
	g.volume.ScaleStereo(&g.sum)
	block.CopyStereo(out, &g.sum)
	return anyLive
}

// uses reports whether a slot has something to play.
func (g *Grid) uses(n int) bool {
	if g.inUse&(1<<n) == 0 {
		return false
	}
	if g.slots[n].empty() {
		g.inUse &^= 1 << n
		return false
	}
	return true
}

func (g *Grid) run(n int, audio *dsp.Stereo, live bool, otherScene *dsp.Stereo, isSend bool) bool {
	s := &g.slots[n]
	s.input.Context, s.input.OtherScene = g.ctx, otherScene
	return s.process(audio, live, g.values[patch.SlotControl(n, 0):], isSend)
}
