package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/engine/render"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/audio"
	"github.com/surgego/surgego/resources/smf"
	"github.com/surgego/surgego/resources/srgmid"
	"github.com/surgego/surgego/resources/wav"
)

type renderFlags struct {
	soundFlags
	show                            showFlags
	stems                           bool
	midi, midiMap, input, out, bits string
	notes                           []string
	settings                        patchSettings
	rateHz, velocity, workers       int
	seconds, holdSeconds            float64
	seed                            int64
	listKeys                        bool

	chord *smf.Song // what notes, velocity and holdSeconds play
}

const (
	defaultRenderRateHz = 48000
	defaultOutFile      = "surgego.wav"
	defaultOutFolder    = "surgego-renders"
)

var wavFormats = map[string]wav.Format{"16": wav.Int16, "24": wav.Int24, "32": wav.Float32, "float": wav.Float32}

func checkRate(rateHz int) error {
	if rateHz < synth.MinRateHz || rateHz > synth.MaxRateHz {
		return fmt.Errorf("--rate must be from %d to %d, not %d", synth.MinRateHz, synth.MaxRateHz, rateHz)
	}
	return nil
}

func renderCommand() *cobra.Command {
	var f renderFlags
	cmd := &cobra.Command{
		Use:   "render",
		Short: "Play a MIDI file or a chord through a patch, or a folder of them, into sound files",
		Example: `  surgego render --patch Pad.fxp --midi song.mid --out song.wav
  surgego render --patch Patches/ --note C3,E3,G3 --hold 2 --bits 16 --out Previews
  surgego render --patch Pad.fxp --note A2 --set "a_filter1_cutoff=440 Hz"
  surgego render --part Bass.fxp,channel=2 --part Pad.fxp,channel=1 --midi song.mid --stems
  surgego render --patch Pad.fxp --list-keys`,
		Args:    cobra.NoArgs,
		PreRunE: func(cmd *cobra.Command, _ []string) error { return f.check(cmd.Flags().Changed) },
		RunE:    action(func(cmd *cobra.Command, _ []string) error { return f.run(cmd.Context()) }),
	}
	f.addTo(cmd)
	f.show.addTo(cmd)
	flags := cmd.Flags()
	flags.Lookup("patch").Usage = "patch `file` (.fxp), the name of a built-in one, a recording, an SFZ instrument, or a folder of patches"
	flags.StringVar(&f.midi, "midi", "", "MIDI `file`; a short demo by default")
	flags.StringVar(&f.midiMap, "midi-map", "", "MIDI map `file` (.srgmid) for the controllers in it; by default CC 41 to 48 move the macros")
	flags.StringArrayVar(&f.notes, "note", nil, "`keys` to play together in place of a MIDI file, such as 60 or C4,Eb4,G4")
	flags.IntVar(&f.velocity, "velocity", 100, "velocity of --note, from 1 to 127")
	flags.Float64Var(&f.holdSeconds, "hold", 1, "`seconds` for which --note is held")
	flags.StringArrayVar((*[]string)(&f.settings), "set", nil, "`KEY=VALUE` changes a parameter, to a value as one would type it; may be repeated")
	flags.BoolVar(&f.listKeys, "list-keys", false, "print the keys that --set takes, with the patch's values, and render nothing")
	flags.StringVar(&f.input, "input", "", "sound `file` to play into the audio input")
	flags.StringVar(&f.out, "out", "", "stereo WAV or FLAC `file` to write ("+defaultOutFile+"), or the folder for a folder of patches ("+defaultOutFolder+")")
	flags.StringVar(&f.bits, "bits", "float", "sample `format`: 16, 24 (both dithered) or float; FLAC has 24 unless this is 16")
	flags.IntVar(&f.rateHz, "rate", defaultRenderRateHz, "sample rate in `Hz`")
	flags.Float64Var(&f.seconds, "length", 0, "exact length in `seconds`; by default that of what is played, and the tail")
	flags.Int64Var(&f.seed, "seed", 1, "start of the random numbers; the same seed gives the same samples")
	flags.IntVar(&f.workers, "jobs", 0, "`number` of patches or parts to render at a time; one for each core by default")
	flags.BoolVar(&f.stems, "stems", false, "also write a file for each part, named after --out")
	return cmd
}

// check finds what is wrong in the asking.
func (f *renderFlags) check(given func(flag string) bool) error {
	switch _, known := wavFormats[f.bits]; {
	case given("length") && !(f.seconds > 0):
		return fmt.Errorf("--length must be above 0 seconds, not %g", f.seconds)
	case !known:
		return fmt.Errorf("--bits must be 16, 24 or float, not %q", f.bits)
	case given("jobs") && f.workers < 1:
		return fmt.Errorf("--jobs must be at least 1, not %d", f.workers)
	case given("note") && given("midi"):
		return errors.New("--note takes the place of --midi; give one of them")
	case !given("note") && (given("velocity") || given("hold")):
		return errors.New("--velocity and --hold go with --note")
	case f.velocity < 1 || f.velocity > 127:
		return fmt.Errorf("--velocity must be from 1 to 127, not %d", f.velocity)
	case !(f.holdSeconds > 0):
		return fmt.Errorf("--hold must be above 0 seconds, not %g", f.holdSeconds)
	case f.stems && !f.show.given():
		return errors.New("--stems goes with --part or --performance")
	case f.show.given() && (f.listKeys || given("set")):
		return errors.New("--set and --list-keys take one patch, not parts")
	case f.listKeys && f.isBatch():
		return errors.New("--list-keys takes one patch, not a folder")
	case given("bits") && wavFormats[f.bits] == wav.Float32 && audio.IsFLAC(f.out):
		return fmt.Errorf("%s: FLAC holds no floats; --bits must be 16 or 24", f.out)
	case audio.HasExtension(f.out) && f.isBatch():
		return fmt.Errorf("for a folder of patches --out must be a folder, not %s", f.out)
	case given("note"):
		keys, err := render.ParseKeys(strings.Join(f.notes, ","))
		if err != nil {
			return fmt.Errorf("--note: %w", err)
		}
		f.chord = render.Chord(keys, byte(f.velocity), f.holdSeconds)
	}
	return cmp.Or(checkRate(f.rateHz), f.settings.check(), f.show.check(given))
}

// isBatch reports whether --patch is a folder. The name of a built-in patch goes first.
func (f *renderFlags) isBatch() bool {
	info, err := os.Stat(f.patch)
	return err == nil && info.IsDir() && builtIn().PatchPath(f.patch) == f.patch
}

func (f *renderFlags) run(ctx context.Context) error {
	job, err := f.commonJob()
	if err != nil {
		return err
	}
	if f.show.given() {
		return f.runParts(ctx, job)
	}
	if f.isBatch() {
		return f.runBatch(ctx, job, cmp.Or(f.out, defaultOutFolder), cmp.Or(f.workers, runtime.GOMAXPROCS(0)))
	}
	job, warnings, err := f.withPatch(job, f.patch)
	if warn(f.patch, warnings); err != nil {
		return err
	}
	if f.listKeys {
		return listKeys(os.Stdout, job.Patch)
	}
	out := cmp.Or(f.out, defaultOutFile)
	if err := render.CheckOutput(out, job.Patch, f.inputs()); err != nil {
		return err
	}
	return f.toFile(ctx, job, out)
}

// toFile renders a job with a progress bar.
func (f *renderFlags) toFile(ctx context.Context, job render.Job, out string) (err error) {
	var warnings []string
	var permille atomic.Int64
	job.Progress = func(done, total float64) { permille.Store(int64(1000 * done / total)) }
	err = withProgress(func() (err error) {
		warnings, err = render.ToFile(ctx, job, out)
		return err
	}, func() string { return progressBar(float64(permille.Load()) / 1000) })
	warn(cmp.Or(f.patch, out), warnings)
	return err
}

// commonJob returns what is the same for every patch.
func (f *renderFlags) commonJob() (job render.Job, err error) {
	job = render.Job{
		Song: f.chord, Options: synth.Options{MPE: f.mpe, ChannelOctaves: f.channelOctaves},
		RateHz: f.rateHz, Format: wavFormats[f.bits], Seed: uint64(f.seed), Seconds: f.seconds,
	}
	if f.midi != "" {
		job.Song, err = loadSong(f.midi)
	} else if job.Song == nil {
		job.Song = assets.Demo()
	}
	if err == nil && f.midiMap != "" {
		job.Map, err = srgmid.Load(f.midiMap)
	}
	if err == nil && f.input != "" {
		if job.Input, err = audio.Load(f.input); err == nil {
			job.Input = render.AtRate(job.Input, f.rateHz)
		}
	}
	return job, err
}

// withPatch completes a job with a patch, its settings and its tuning. No path is the start patch.
func (f *renderFlags) withPatch(job render.Job, path string) (_ render.Job, warnings []string, err error) {
	var p *patch.Patch
	if path == "" {
		p = assets.StartPatch()
	} else if p, warnings, err = readPatch(path, f.samples); err != nil {
		return job, nil, err
	}
	if err := f.settings.apply(p); err != nil {
		return job, warnings, file.Named(cmp.Or(path, p.Name), err)
	}
	sound := f.soundFlags
	sound.patch, job.Patch = path, p
	job.Tuning, err = sound.tuning(p)
	return job, append(warnings, synth.Warnings(p)...), err
}
