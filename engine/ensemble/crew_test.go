package ensemble

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/internal/testkit/measure"
	"github.com/surgego/surgego/internal/testkit/showtest"
	"github.com/surgego/surgego/patch/show"
)

const rateHz, blocksPerBuffer = 48000, 8

// playing returns an ensemble of equal parts, each with a chord down.
func playing(tb testing.TB, parts, helpers int, always bool) *Ensemble {
	lineup := &Lineup{Performance: true}
	for n := range parts {
		s, err := synth.New(synth.Config{RateHz: rateHz, Seed: uint64(n)})
		filetest.Check(tb, err)
		s.Load(assets.StartPatch())
		lineup.Seats = append(lineup.Seats, Seat{Part: NewPart(s), Strip: show.Whole()})
	}
	e := New(lineup.Seats[0].Part, rateHz)
	e.Hire(Helpers{Count: helpers, Always: always})
	tb.Cleanup(e.Close)
	e.Seat(lineup)
	for _, key := range []int{48, 55, 60, 64, 67, 71} {
		e.Apply(synth.NoteOn(0, key, 100), AnyInput)
	}
	return e
}

type buffer [blocksPerBuffer]dsp.Stereo

// fill renders a buffer as the audio callback does. Before each block it calls before, which may be nil.
func (e *Ensemble) fill(out *buffer, before func(block int)) (missed bool) {
	e.BeginBuffer(blocksPerBuffer * e.blockTime())
	for block := range out {
		if before != nil {
			before(block)
		}
		if e.Shared() {
			e.Plan(nil)
		} else {
			e.Process(nil, &out[block])
		}
	}
	for block := 0; e.Ahead() > 0; block++ {
		e.Process(nil, &out[block])
	}
	return e.EndBuffer()
}

// byHand returns an ensemble that shares every buffer with a helper whom the test plays.
func byHand(t *testing.T, parts int) *Ensemble {
	e := playing(t, parts, 0, false)
	e.crew = newCrew(Helpers{Count: 1})
	e.crew.wanted, e.crew.load = 1, 1e9
	return e
}

// stall has a helper take a part at its first chance in a buffer, and be stopped at once.
func stall(t *testing.T, p *Part) func(block int) {
	return func(block int) {
		if block == 1 && !p.holder.CompareAndSwap(onOffer, withHelper) {
			t.Fatal("the part is not on offer")
		}
	}
}

// melody changes a key in every block.
func (e *Ensemble) melody(block int) {
	e.Apply(synth.NoteOff(0, 72+(block+blocksPerBuffer-1)%blocksPerBuffer), AnyInput)
	e.Apply(synth.NoteOn(0, 72+block, 90), AnyInput)
}

func TestHelpersChangeNoSampleAndAllocateNothing(t *testing.T) {
	alone, helped := playing(t, show.MaxParts, 0, false), playing(t, show.MaxParts, 1, true)
	var want, got buffer
	allocations := testing.AllocsPerRun(40, func() {
		alone.fill(&want, alone.melody)
		helped.fill(&got, helped.melody)
		if got != want {
			t.Fatal("the samples differ")
		}
	})
	if allocations != 0 || dsp.Energy(got[0][0][:]) == 0 {
		t.Errorf("%g allocations in a buffer, which begins with %v", allocations, got[0][0])
	}
}

func TestAHelperThatDoesNotComeCostsNothing(t *testing.T) {
	alone, helped := playing(t, 3, 0, false), byHand(t, 3)
	var want, got buffer
	for range 4 {
		alone.fill(&want, alone.melody)
		if missed := helped.fill(&got, helped.melody); missed || got != want {
			t.Fatalf("missed is %v, and the samples are the same: %v", missed, got == want)
		}
	}
}

func TestAStoppedHelperHasTheWholeBufferToComeBackIn(t *testing.T) {
	alone, helped := playing(t, 3, 0, false), byHand(t, 3)
	stuck, other := helped.parts[1], helped.parts[2]
	stuck.cost = time.Hour // so that no busy machine brings the limit near
	go func() {
		for other.done.Load() < blocksPerBuffer {
			runtime.Gosched()
		}
		stuck.renderAsHelper()
	}()
	var want, got buffer
	alone.fill(&want, alone.melody)
	missed := helped.fill(&got, func(block int) {
		stall(t, stuck)(block)
		helped.melody(block)
	})
	if missed || got != want {
		t.Errorf("missed is %v, and the samples are the same: %v", missed, got == want)
	}
}

func TestAPartThatMissesBuffersCatchesUpToTheSameSamples(t *testing.T) {
	alone, helped := playing(t, 2, 0, false), byHand(t, 2)
	stuck := helped.parts[1]
	var want, got buffer
	both := func(before func(block int)) (missed bool) {
		alone.fill(&want, alone.melody)
		return helped.fill(&got, func(block int) {
			before(block)
			helped.melody(block)
		})
	}
	nothing := func(int) {}
	both(nothing)
	if !both(stall(t, stuck)) || !both(nothing) {
		t.Fatal("the gap is not reported")
	}
	if lead := alone.lead.slot(alone.mixed - 1).out; got[blocksPerBuffer-1] != lead || dsp.Energy(lead[0][:]) == 0 {
		t.Error("the other part does not play on as it would have")
	}
	stuck.renderAsHelper()
	if missed := both(nothing); missed || [7]dsp.Stereo(got[1:]) != [7]dsp.Stereo(want[1:]) {
		t.Errorf("missed is %v, or the samples differ after the block that fades in", missed)
	}
}

func TestAGapBeginsAndEndsWithNoClick(t *testing.T) {
	e := byHand(t, 2)
	stuck := e.parts[1]
	e.lead.gains, e.lead.targets = [2]float32{}, [2]float32{}
	stuck.Synth.Load(showtest.Sine())
	e.Apply(synth.NoteOn(0, 57, 100), AnyInput)
	var left []float32
	record := func(before func(int)) {
		var out buffer
		e.fill(&out, before)
		for _, block := range out {
			left = append(left, block[0][:]...)
		}
	}
	for range 20 {
		left = left[:0]
		record(nil)
	}
	peak := measure.Peak(left)
	for range 10 { // at as many phases
		record(stall(t, stuck))
		stuck.renderAsHelper()
		record(nil)
	}
	// A sine of 220 Hz times a ramp over one block is no steeper than the two together.
	if step, most := measure.LargestStep(left), peak*(2*math.Pi*220/rateHz+1.0/dsp.BlockSize); step > 1.05*most || peak < 0.05 {
		t.Errorf("a sine of %.3f has a step of %.4f, want at most %.4f", peak, step, most)
	}
}

func TestAPartThatIsAwayForLongComesBackWithTheKeysAsTheyAre(t *testing.T) {
	for _, events := range []int{1, 2 * maxWaitingEvents} {
		e := byHand(t, 2)
		stuck := e.parts[1]
		var out buffer
		e.fill(&out, stall(t, stuck))
		for range 2 * slots / blocksPerBuffer {
			e.fill(&out, nil)
		}
		for range events {
			e.Apply(synth.NoteOff(0, 60), AnyInput)
		}
		e.Apply(synth.NoteOff(0, 48), AnyInput)
		stuck.renderAsHelper()
		if stuck.done.Load() != 0 {
			t.Error("the helper has tried to catch up")
		}
		for range 10 {
			if e.fill(&out, nil) {
				t.Fatal("the part is still missing")
			}
		}
		if keys := stuck.Synth.State().Keys; keys.Has(60) || keys.Has(48) || events == 1 && !keys.Has(64) {
			t.Errorf("after %d events the part has the keys %x", events, keys)
		}
	}
}

// With no time allowed, a real helper is late whenever it still has a part at the end of a round.
func TestHelpersThatAreOftenLateLeaveNoKeyDown(t *testing.T) {
	e := playing(t, 4, 2, false)
	e.crew.wanted, e.crew.load = 2, 1e9
	var out dsp.Stereo
	for n := range 60 {
		lineup := *e.lineup
		lineup.Selected = n / 4 % len(lineup.Seats)
		e.BeginBuffer(0)
		e.Seat(&lineup)
		for block := range blocksPerBuffer {
			e.melody(block)
			e.Plan(&out)
		}
		for _, p := range e.parts {
			p.cost = 0
		}
		for e.Ahead() > 0 {
			e.Process(nil, &out)
		}
		e.EndBuffer()
	}
	e.Apply(synth.NoteOff(0, 72+blocksPerBuffer-1), AnyInput)
	for slices.ContainsFunc(e.parts, func(p *Part) bool { return p.lent }) {
		runtime.Gosched()
		e.takeBackLate()
	}
	for n, p := range e.parts {
		if keys := p.Synth.State().Keys; keys != e.hands.down() {
			t.Errorf("part %d has the keys %x, and the hands %x", n+1, keys, e.hands.down())
		}
	}
}

func TestPartsThatLeaveFasterThanTheyFadeAreBounded(t *testing.T) {
	e := playing(t, 1, 0, false)
	first := e.parts[0]
	var out buffer
	for range maxParts + 2 {
		e.fill(&out, nil)
		s, err := synth.New(synth.Config{RateHz: rateHz})
		filetest.Check(t, err)
		e.Seat(&Lineup{Performance: true, Seats: []Seat{{Part: NewPart(s), Strip: show.Whole()}}})
		e.Apply(synth.NoteOn(0, 60, 100), AnyInput)
	}
	if !first.Gone() || cap(e.parts) != maxParts {
		t.Errorf("the first is gone: %v; there is room for %d parts", first.Gone(), cap(e.parts))
	}
}

// BenchmarkLive fills buffers of 256 frames from eight equal parts, as the audio callback does.
func BenchmarkLive(b *testing.B) {
	for helpers := range 2 {
		b.Run(fmt.Sprint("cores=", helpers+1), func(b *testing.B) {
			e := playing(b, show.MaxParts, helpers, true)
			var out buffer
			for b.Loop() {
				e.fill(&out, nil)
			}
		})
	}
}
