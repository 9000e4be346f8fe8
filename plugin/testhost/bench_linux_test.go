package testhost

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/testkit/measure"
)

// childrenTime returns the CPU time of all threads of all children.
func childrenTime() (total time.Duration) {
	for _, child := range childrenOf(os.Getpid()) {
		threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/schedstat", child))
		for _, thread := range threads {
			text, _ := os.ReadFile(thread)
			var ran time.Duration
			_, _ = fmt.Sscan(string(text), &ran)
			total += ran
		}
	}
	return total
}

// paced returns the CPU time that the host and the children spend on some seconds of buffers.
func paced(all []*Instance, frames int, seconds float64) time.Duration {
	before := childrenTime()
	inHost := Pace(all, frames, int(seconds*rateHz)/frames)
	return inHost + childrenTime() - before
}

func live(b *testing.B) *Instance {
	in := open(b, instrumentID)
	must(b, in.Load(stateOf(b, assets.StartPatch())))
	must(b, in.Activate(rateHz, false))
	return in
}

// Each buffer has a pitch bend, so the child cannot rest. What the bridge adds is all that both
// processes do, the child's ticks too, less what the engine takes by itself at the same pace.
func BenchmarkBuffer(b *testing.B) {
	const frames, seconds = 64, 2
	in := open(b, instrumentID)
	must(b, in.Activate(rateHz, false))
	in.MIDI(0, []byte{0xe0, 0, 64})
	paced([]*Instance{in}, frames, 0.5)
	var spent, alone time.Duration
	for b.Loop() {
		spent += paced([]*Instance{in}, frames, seconds)
		alone += engineAlone(b, frames, seconds*rateHz/frames)
	}
	buffers := float64(b.N * seconds * rateHz / frames)
	b.ReportMetric(spent.Seconds()*1e6/buffers, "all-µs/buffer")
	b.ReportMetric((spent-alone).Seconds()*1e6/buffers, "added-µs/buffer")
}

func engineAlone(b *testing.B, frames, buffers int) (spent time.Duration) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	engine, err := synth.New(synth.Config{RateHz: rateHz})
	must(b, err)
	defer engine.Close()
	left, right := make([]float32, frames), make([]float32, frames)
	for range buffers {
		time.Sleep(time.Duration(frames) * time.Second / rateHz)
		spent -= measure.ThreadTime()
		engine.Apply(synth.MIDI(0xe0, 0, 64))
		engine.Render(left, right)
		spent += measure.ThreadTime()
	}
	return spent
}

func BenchmarkSilentInstance(b *testing.B) {
	const frames, seconds = 128, 5
	all := []*Instance{live(b)}
	for range 15 * rateHz / MaxFrames { // until the effects rest
		all[0].Process(MaxFrames)
	}
	paced(all, frames, 0.5)
	var spent time.Duration
	for b.Loop() {
		spent += paced(all, frames, seconds)
	}
	b.ReportMetric(100*spent.Seconds()/float64(b.N*seconds), "%core")
	// The program's own pages are shared by all instances.
	memory, err := os.ReadFile(fmt.Sprintf("/proc/%d/smaps_rollup", onlyChild(b)))
	must(b, err)
	_, anonymous, _ := strings.Cut(string(memory), "Anonymous:")
	var kilobytes float64
	_, err = fmt.Sscan(anonymous, &kilobytes)
	must(b, err)
	b.ReportMetric(kilobytes*1024/1e6, "MB")
}

// Each instance holds four notes of the start patch.
func BenchmarkSixteenInstances(b *testing.B) {
	const frames, seconds = 256, 1
	var all []*Instance
	for range 16 {
		in := live(b)
		for _, key := range []int{48, 55, 60, 64} {
			in.NoteOn(0, Any, key)
		}
		in.Process(frames)
		all = append(all, in)
	}
	var spent time.Duration
	for b.Loop() {
		spent += paced(all, frames, seconds)
	}
	for n, in := range all {
		if measure.Peak(in.Output(0, 0)[:frames]) == 0 {
			b.Errorf("instance %d is silent", n)
		}
	}
	b.ReportMetric(100*spent.Seconds()/float64(b.N*seconds), "%core")
}

// An operation is the time from a crash to the next sound.
func BenchmarkReturnFromACrash(b *testing.B) {
	in := bouncing(b, sinePatch())
	for b.Loop() {
		must(b, syscall.Kill(onlyChild(b), syscall.SIGKILL))
		if !sounds(in, 440) {
			b.Fatal("there is no sound")
		}
		b.StopTimer()
		time.Sleep(2100 * time.Millisecond) // a child that dies young is followed more slowly
		b.StartTimer()
	}
}
