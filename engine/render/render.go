// Package render plays a MIDI song through the engine into a WAV or FLAC file, as fast as it can.
package render

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/surgego/surgego/dsp"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/patch/tuning"
	"github.com/surgego/surgego/resources/audio"
	"github.com/surgego/surgego/resources/smf"
	"github.com/surgego/surgego/resources/wav"
)

const (
	// A tail has died when it has stayed under silence (−90 dB) for quietSeconds, or for
	// echoSeconds if the patch has an effect that could bring it back. Some never do.
	silence        = 3.2e-5
	quietSeconds   = 0.25
	echoSeconds    = 4
	maxTailSeconds = 60

	checkFrames = 256 * dsp.BlockSize // between two looks at whether to go on
)

// Job describes a render.
type Job struct {
	Patch *patch.Patch
	// Performance, unless it is nil, is played in the place of the Patch.
	Performance *show.Performance
	// Stems has a file's path for each part of the Performance, or is nil.
	Stems []string
	// Workers is how many parts are rendered at a time. The samples are the same for any number.
	Workers  int
	TempoBPM float64 // until the song sets one; 0 for the usual
	Song     *smf.Song
	Tuning   *tuning.Tuning
	Options  synth.Options
	Map      midimap.Map  // nil for the default one
	Input    *audio.Sound // the audio input, at RateHz; or nil
	RateHz   int
	Format   wav.Format
	Seed     uint64
	// Seconds is the exact length. With 0, the song and the input play to their end, and the tail dies.
	Seconds float64
	// Progress, if not nil, is told now and then how many seconds are done, and of how many.
	Progress func(done, total float64)
}

// ToFile renders a job. It leaves no file if it fails or ctx ends. The warnings name the
// formulas that failed, and any clipping by the file's format.
func ToFile(ctx context.Context, job Job, path string) (warnings []string, err error) {
	r := &renderer{Job: job}
	defer r.abort()
	for part := range r.Patches() {
		t, err := newTrack(job, part)
		if err != nil {
			return nil, err
		}
		r.tracks = append(r.tracks, t)
	}
	if limit := float64(job.Format.MaxFrames()) / float64(job.RateHz); !(job.Seconds >= 0 && r.plannedSeconds() <= limit) {
		return nil, fmt.Errorf("%s: a file at %d Hz holds 0 to %.0f minutes, not %.0f s", path, job.RateHz, math.Floor(limit/60), r.plannedSeconds())
	}
	for _, path := range append([]string{path}, job.Stems...) {
		w, err := audio.Create(path, job.RateHz, job.Format)
		if err != nil {
			return nil, err
		}
		r.outputs = append(r.outputs, &output{Writer: w})
	}
	if err := r.run(ctx); err != nil {
		return nil, err
	}
	return r.finish()
}

// Patches returns those that the job plays.
func (j Job) Patches() (patches []*patch.Patch) {
	if j.Performance == nil {
		return []*patch.Patch{j.Patch}
	}
	for _, part := range j.Performance.Parts {
		patches = append(patches, part.Patch)
	}
	return patches
}

type renderer struct {
	Job
	tracks  []*track
	outputs []*output // the mix, and then any stems
	frame   int       // the next to be mixed
	// The tracks have so many blocks, of which the ones before next have been mixed.
	ahead, next int
	voices      int
}

// output is a file, with its latest block and the sound that has not been written to it yet.
type output struct {
	audio.Writer
	now         dsp.Stereo
	left, right []float32
}

func (r *renderer) abort() {
	for _, t := range r.tracks {
		t.synth.Close()
	}
	for _, out := range r.outputs {
		out.Abort()
	}
}

func (r *renderer) finish() (warnings []string, err error) {
	for _, t := range r.tracks {
		warnings = append(warnings, t.synth.Preparer().FormulaErrors()...)
	}
	for n, out := range r.outputs {
		if c := out.Clipping(); c.Samples > 0 {
			warning := fmt.Sprintf("%d samples are clipped, by up to %.1f dB; lower the volume, or write floats to a WAV file",
				c.Samples, 20*math.Log10(float64(c.Peak)))
			if n > 0 {
				warning = fmt.Sprintf("stem %d: %s", n, warning)
			}
			warnings = append(warnings, warning)
		}
		if err := out.Close(); err != nil {
			return warnings, err
		}
	}
	return warnings, nil
}

func (r *renderer) frames(seconds float64) int { return int(math.Round(seconds * float64(r.RateHz))) }

func (r *renderer) plannedSeconds() float64 {
	switch {
	case r.Seconds != 0:
		return r.Seconds
	case r.Input != nil:
		return max(r.Song.Seconds, float64(len(r.Input.Channels[0]))/float64(r.RateHz))
	}
	return r.Song.Seconds
}

func (r *renderer) run(ctx context.Context) error {
	total := r.plannedSeconds()
	for end := r.frames(total); r.frame < end; {
		if r.frame%checkFrames == 0 {
			if r.Progress != nil {
				r.Progress(float64(r.frame)/float64(r.RateHz), total)
			}
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
		}
		n := dsp.BlockSize
		if r.Seconds != 0 {
			n = min(n, end-r.frame)
		}
		r.step(end)
		r.hold(n)
		if err := r.write(); err != nil {
			return err
		}
	}
	if r.Seconds != 0 {
		return nil
	}
	return r.tail(ctx)
}

// step mixes a block. The tracks run ahead, but not past the frame end.
func (r *renderer) step(end int) {
	if r.next == r.ahead {
		r.ahead, r.next = min(aheadBlocks, (end-r.frame+dsp.BlockSize-1)/dsp.BlockSize), 0
		renderAhead(r.tracks, r.ahead, r.Workers)
	}
	mix := &r.outputs[0].now
	*mix, r.voices = r.tracks[0].blocks[r.next], 0
	for n, t := range r.tracks {
		block := &t.blocks[r.next]
		if n > 0 {
			dsp.Ramp{From: 1, To: 1}.AddStereo(mix, block)
		}
		if r.Stems != nil {
			r.outputs[1+n].now = *block
		}
		r.voices += t.voices[r.next]
	}
	r.frame, r.next = r.frame+dsp.BlockSize, r.next+1
}

// hold keeps the first frames of the latest block for write.
func (r *renderer) hold(frames int) {
	for _, out := range r.outputs {
		out.left, out.right = append(out.left, out.now[0][:frames]...), append(out.right, out.now[1][:frames]...)
	}
}

func (r *renderer) write() error {
	for _, out := range r.outputs {
		if err := out.Write(out.left, out.right); err != nil {
			return err
		}
		out.left, out.right = out.left[:0], out.right[:0]
	}
	return nil
}

// tail lets go of every key and pedal, and renders until the sound has died. Silence is held
// back until more sound follows it, so the file ends where the sound does.
func (r *renderer) tail(ctx context.Context) error {
	for _, t := range r.tracks {
		t.letGoAt = r.frame
	}
	patience := r.frames(quietSeconds)
	if slices.ContainsFunc(r.Patches(), (*patch.Patch).HasEffects) {
		patience = r.frames(echoSeconds)
	}
	mix := r.outputs[0]
	for end := r.frame + r.frames(maxTailSeconds); r.frame < end; {
		if r.frame%checkFrames == 0 && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		r.step(end)
		if remaining := float32(end-r.frame) / float32(r.RateHz); remaining < 1 { // a drone ends without a click
			for _, out := range r.outputs {
				dsp.Ramp{From: remaining + dsp.BlockSize/float32(r.RateHz), To: remaining}.ScaleStereo(&out.now)
			}
		}
		r.hold(dsp.BlockSize)
		if dsp.StereoEnergy(&mix.now) > 2*dsp.BlockSize*silence*silence {
			if err := r.write(); err != nil {
				return err
			}
		} else if len(mix.left) > patience && r.voices == 0 {
			break
		}
	}
	return nil
}
