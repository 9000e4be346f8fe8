package chain

import (
	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/patch"
)

// batch takes groups without feedback through the chain side by side, for a filter that is quicker so.
type batch struct {
	size     int // 1 for other filters: a group that goes alone stays in the cache
	batchers [patch.Filters]filter.Batcher
	passes   [filter.MaxBatch]pass
	// The arguments of ProcessBatch, which on the stack would escape.
	filters [filter.MaxBatch]filter.Filter
	blocks  [filter.MaxBatch][]vec.F
}

func (b *batch) configure(s *Setup, memory *signals) {
	*b = batch{size: 1}
	for i := range b.passes {
		b.passes[i] = pass{routing: s.Routing, secondBus: s.SecondBus, spare: &memory.spare[i], drive: &memory.drive[i]}
	}
	for n, filters := range s.Filters {
		if filters != nil && filters.batcher != nil {
			b.batchers[n], b.size = filters.batcher, filter.MaxBatch
		}
	}
}

// run takes the first passes, which have begun, to their end.
func (b *batch) run(count int) {
	passes := b.passes[:count]
	var inputs [filter.MaxBatch]*buffer
	for i := range passes {
		inputs[i] = passes[i].toFilter1()
	}
	b.filter(0, passes, &inputs)
	for i := range passes {
		inputs[i] = passes[i].toFilter2()
	}
	if inputs[0] != nil { // the routing is the same for all
		b.filter(1, passes, &inputs)
	}
	for i := range passes {
		passes[i].toOutput()
		passes[i].end()
	}
}

func (b *batch) filter(n int, passes []pass, inputs *[filter.MaxBatch]*buffer) {
	batcher := b.batchers[n]
	for i := range passes {
		f := passes[i].filters[n]
		if batcher != nil {
			b.filters[i], b.blocks[i] = f, inputs[i][:]
		} else if f != nil {
			f.Process(inputs[i][:])
		}
	}
	if batcher != nil {
		batcher.ProcessBatch(b.filters[:len(passes)], b.blocks[:len(passes)])
	}
}
