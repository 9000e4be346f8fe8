// Package chain is the part of a voice from the mixer to the amplifier: two filters and a
// waveshaper in eight routings, run for vec.Lanes voices at once.
//
// A voice keeps its lane for life, so no state is ever gathered. In the Wide routing it takes
// two lanes, one for each side, which makes Wide a mono routing here.
package chain

import (
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/shaper"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/patch"
)

// Lanes is the number of lanes in a chain.
const Lanes = 128

const groups = Lanes / vec.Lanes

// Filters is one filter for every lane of a chain.
type Filters struct {
	Groups   [groups]filter.Filter
	steppers [groups]filter.Stepper // the same filters
	batcher  filter.Batcher         // nil for a filter that gains nothing from a batch
}

// NewFilters makes filters of a unit, or returns nil for one that has none.
func NewFilters(u *filter.Unit, subtype int) *Filters {
	if u == nil || u.New == nil {
		return nil
	}
	var f Filters
	for i := range f.Groups {
		f.Groups[i] = u.New(subtype)
		f.steppers[i] = filter.StepperOf(f.Groups[i])
	}
	f.batcher, _ = f.Groups[0].(filter.Batcher)
	return &f
}

// Shapers is a waveshaper for every lane of a chain, and a second one for the Stereo routing.
type Shapers [groups][2]shaping

// shaping is one shaper, by blocks and by samples.
type shaping struct {
	shaper.Shaper
	shaper.Stepper
}

// NewShapers makes shapers of a unit, or returns nil for one that has none.
func NewShapers(u *shaper.Unit) *Shapers {
	if u == nil || u.New == nil {
		return nil
	}
	var s Shapers
	for i := range s {
		for side := range s[i] {
			made := u.New()
			s[i][side] = shaping{made, shaper.StepperOf(made)}
		}
	}
	return &s
}

// Setup is what all voices share. A nil unit is a wire.
type Setup struct {
	Routing int
	Filters [patch.Filters]*Filters
	Shapers *Shapers
	// SecondBus says whether anything is fed to filter 2 directly.
	SecondBus bool
}

// Controls are one voice's settings for a block.
type Controls struct {
	Cutoff, Resonance                 [patch.Filters]float32
	Gain, Drive, Feedback, Mix1, Mix2 float32
}

// atRest are the controls of an empty lane. They keep it silent, and let a group skip its
// crossfades and feedback whenever its voices allow that.
var atRest = Controls{Drive: 1, Mix1: 1, Mix2: 1}

type buffer = [dsp.BlockSize2x]vec.F

// signals holds no pointers and is allocated alone, which aligns it to cache lines.
type signals struct {
	spare, drive [filter.MaxBatch]buffer
	buses        [groups][2]buffer                 // U and V on the way in; the outputs on the way out
	rows         [2][Lanes / vec.RowLanes]vec.Rows // the same, lane by lane, as the voices see them
}

// Chain holds the lanes of one scene.
type Chain struct {
	*signals
	groups *[groups]group
	setup  Setup
	voices [groups]uint16 // a bit for each lane in use
	batch  batch
}

// New returns a chain with every lane empty.
func New() *Chain {
	c := &Chain{signals: new(signals), groups: new([groups]group)}
	dsp.Warm(c.signals)
	c.Configure(Setup{})
	for lane := range Lanes {
		c.reset(lane, &atRest)
	}
	return c
}

// Configure changes the units and the routing. A filter that comes into use starts from silence.
func (c *Chain) Configure(s Setup) {
	for n, filters := range s.Filters {
		if filters != nil && filters != c.setup.Filters[n] {
			for g, used := range c.voices {
				for lane := 0; used > 0 && lane < vec.Lanes; lane++ {
					filters.Groups[g].Reset(lane)
				}
			}
		}
	}
	c.setup = s
	c.batch.configure(&s, c.signals)
}

// Start takes a lane into use, from silence and with the controls' ramps starting at from.
func (c *Chain) Start(lane int, from *Controls) {
	c.voices[lane/vec.Lanes] |= 1 << (lane % vec.Lanes)
	c.reset(lane, from)
}

// Stop empties a lane.
func (c *Chain) Stop(lane int) {
	c.voices[lane/vec.Lanes] &^= 1 << (lane % vec.Lanes)
	c.reset(lane, &atRest)
}

func (c *Chain) reset(lane int, controls *Controls) {
	n, i := lane/vec.Lanes, lane%vec.Lanes
	g := &c.groups[n]
	g.set(i, controls)
	for r := range g.ramps {
		vec.View(&g.ramps[r].value)[i] = vec.View(&g.ramps[r].target)[i]
	}
	vec.Clear(i, &g.fedBack, &g.smoothed)
	for k := range dsp.BlockSize2x {
		vec.Clear(i, &c.buses[n][0][k], &c.buses[n][1][k])
	}
	*c.Bus(lane, 0), *c.Bus(lane, 1) = dsp.Block2x{}, dsp.Block2x{}
	for _, filters := range c.setup.Filters {
		if filters != nil {
			filters.Groups[n].Reset(i)
		}
	}
	if shapers := c.setup.Shapers; shapers != nil {
		shapers[n][0].Reset(i)
		shapers[n][1].Reset(i)
	}
}

// Set gives a lane the controls to reach by the end of the next block.
func (c *Chain) Set(lane int, controls *Controls) {
	c.groups[lane/vec.Lanes].set(lane%vec.Lanes, controls)
}

// Bus returns a lane's block on bus 0 (U, for filter 1) or 1 (V, for filter 2). Fill it before
// Process; V need not be filled unless Setup.SecondBus is set. Afterwards U holds the output, and V
// the second one of the Stereo routing.
func (c *Chain) Bus(lane, bus int) *dsp.Block2x {
	return &c.rows[bus][uint(lane)/vec.RowLanes][uint(lane)%vec.RowLanes]
}

// Process runs one block for every group of lanes that has a voice.
func (c *Chain) Process(ctx *dsp.Context) {
	waiting := 0
	for n, used := range &c.voices {
		if used == 0 {
			continue
		}
		c.putRows(n)
		p := &c.batch.passes[waiting]
		p.group, p.u, p.v = &c.groups[n], &c.buses[n][0], &c.buses[n][1]
		for i, filters := range &c.setup.Filters {
			if filters != nil {
				p.filters[i], p.steppers[i] = filters.Groups[n], filters.steppers[n]
				p.filters[i].Design(ctx, &p.settings[i])
			}
		}
		if c.setup.Shapers != nil {
			p.shapers = &c.setup.Shapers[n]
		}
		if p.begin() {
			p.loop()
			continue
		}
		waiting++
		if waiting == c.batch.size {
			c.batch.run(waiting)
			waiting = 0
		}
	}
	if waiting > 0 {
		c.batch.run(waiting)
	}
	for n, used := range &c.voices {
		if used != 0 {
			c.takeRows(n)
		}
	}
	vec.Done()
}

const rowsMask = 1<<vec.RowLanes - 1

// putRows moves the inputs of a group's voices into its vectors.
func (c *Chain) putRows(group int) {
	for used, lane := c.voices[group], group*vec.Lanes; used != 0; used, lane = used>>vec.RowLanes, lane+vec.RowLanes {
		if used&rowsMask == 0 {
			continue
		}
		vec.PutRows(&c.buses[group][0], lane, &c.rows[0][uint(lane)/vec.RowLanes])
		if c.setup.SecondBus {
			vec.PutRows(&c.buses[group][1], lane, &c.rows[1][uint(lane)/vec.RowLanes])
		}
	}
}

// takeRows moves their outputs back.
func (c *Chain) takeRows(group int) {
	for used, lane := c.voices[group], group*vec.Lanes; used != 0; used, lane = used>>vec.RowLanes, lane+vec.RowLanes {
		if used&rowsMask == 0 {
			continue
		}
		vec.TakeRows(&c.rows[0][uint(lane)/vec.RowLanes], &c.buses[group][0], lane)
		if c.setup.Routing == patch.Stereo {
			vec.TakeRows(&c.rows[1][uint(lane)/vec.RowLanes], &c.buses[group][1], lane)
		}
	}
}
