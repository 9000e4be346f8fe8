package gui

import (
	"context"
	"fmt"
	"io/fs"
	"runtime"
	"sync"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"github.com/surgego/surgego/internal/assets"
	"github.com/surgego/surgego/internal/bench"
	"github.com/surgego/surgego/internal/bench/pace"
	"github.com/surgego/surgego/internal/dsp/param"
	"github.com/surgego/surgego/internal/gui/studio/studiotest"
	"github.com/surgego/surgego/internal/resources/fxp"
	"github.com/surgego/surgego/internal/resources/settings"
	"github.com/surgego/surgego/internal/synth"
	"github.com/surgego/surgego/internal/synth/patch"
	"github.com/surgego/surgego/internal/synth/ring"
)

const stageRateHz, stageFrames, stageNotes = 48000, 128, 10

// stagePlayer takes the window's edits to a real engine, and strikes a chord on every new patch.
type stagePlayer struct {
	studiotest.Player
	preparer *synth.Preparer
	events   *ring.Ring[synth.Event]
}

func (p *stagePlayer) LoadPatch(next *patch.Patch) {
	p.events.Push(synth.MIDI(0xb0, 123, 0)) // All Notes Off: the chord before rings out
	p.events.Push(p.preparer.Load(next))
	p.events.Write(bench.Chord(stageNotes))
}

func (p *stagePlayer) UpdatePatch(next *patch.Patch)       { p.events.Push(p.preparer.Update(next)) }
func (p *stagePlayer) SetParam(id patch.ID, v param.Value) { p.events.Push(synth.SetParam(id, v)) }

// factoryPatches returns the built-in patches, and the one whose chord costs most.
func factoryPatches(b *testing.B) (all []*patch.Patch, heaviest *patch.Patch) {
	names, _ := fs.Glob(assets.Factory(), "Patches/*/*.fxp")
	most := 0.0
	for _, name := range names {
		data, _ := fs.ReadFile(assets.Factory(), name)
		p, _, err := fxp.Decode(data)
		if err != nil {
			b.Fatal(err)
		}
		run, err := bench.Measure(p, stageNotes, stageRateHz, 1)
		if err != nil {
			b.Fatal(err)
		}
		if cost := run.At(stageFrames).Median; cost > most {
			most, heaviest = cost, p
		}
		all = append(all, p)
	}
	return all, heaviest
}

// BenchmarkStage times buffers of 128 frames for a ten-note chord, while a slider is dragged at
// 60 frames a second and the patch changes twice a second. The collector runs when that garbage
// calls for it, or is forced to four times a second.
// It needs -benchtime 60s to pass through every factory patch.
func BenchmarkStage(b *testing.B) {
	all, heaviest := factoryPatches(b)
	for _, forced := range []bool{false, true} {
		b.Run(fmt.Sprint("every patch, forced ", forced), func(b *testing.B) { stage(b, all, forced) })
		b.Run(fmt.Sprint("heaviest: ", heaviest.Name, ", forced ", forced), func(b *testing.B) { stage(b, []*patch.Patch{heaviest}, forced) })
	}
}

func stage(b *testing.B, patches []*patch.Patch, forceCollection bool) {
	instrument, err := synth.New(synth.Config{RateHz: stageRateHz, Live: true})
	if err != nil {
		b.Fatal(err)
	}
	defer instrument.Close()
	b.Setenv("SURGEGO_HOME", b.TempDir())
	player := &stagePlayer{preparer: instrument.Preparer(), events: ring.New[synth.Event](1024)}
	player.State.RateHz = stageRateHz
	w := newWindow(test.NewTempApp(b), player, Options{Settings: settings.Default()})
	w.frame()

	ctx, stop := context.WithCancel(b.Context())
	var window sync.WaitGroup
	defer window.Wait()
	defer stop()
	window.Go(func() {
		e := w.eventAt("filter.cutoff_1", desktop.MouseButtonPrimary)
		for frame := 0; ctx.Err() == nil; frame++ {
			if frame%30 == 0 {
				w.surface.MouseUp(e)
				w.studio.Load(patches[frame/30%len(patches)].Clone(), "")
				w.surface.MouseDown(e)
			}
			if forceCollection && frame%15 == 1 {
				runtime.GC()
			}
			w.surface.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: e.Position.AddXY(float32(frame%30), 0)}})
			w.frame()
			time.Sleep(time.Second / 60)
		}
	})
	var left, right [stageFrames]float32
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	pace.Buffers(b, stageFrames*time.Second/stageRateHz, func() {
		for e, ok := player.events.Pop(); ok; e, ok = player.events.Pop() {
			instrument.Apply(e)
		}
		instrument.Render(left[:], right[:])
	})
	runtime.ReadMemStats(&after)
	b.ReportMetric(float64(after.NumGC-before.NumGC), "collections")
}
