package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/surgego/surgego/internal/assets"
	"github.com/surgego/surgego/internal/render"
	"github.com/surgego/surgego/internal/resources/smf"
	"github.com/surgego/surgego/internal/resources/wav"
	"github.com/surgego/surgego/internal/synth"
)

type renderFlags struct {
	soundFlags
	midi, input, out string
	rateHz           int
	seconds          float64
	seed             int64
}

const defaultRenderRateHz = 48000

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
		Short: "Play a MIDI file through a patch into a WAV file",
		Args:  cobra.NoArgs,
		PreRunE: func(cmd *cobra.Command, _ []string) error {
			if cmd.Flags().Changed("length") && !(f.seconds > 0) {
				return fmt.Errorf("--length must be above 0 seconds, not %g", f.seconds)
			}
			return checkRate(f.rateHz)
		},
		RunE: action(func(cmd *cobra.Command, _ []string) error { return f.run(cmd.Context()) }),
	}
	f.addTo(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.midi, "midi", "", "MIDI `file`; a short demo by default")
	flags.StringVar(&f.input, "input", "", "WAV `file` to play into the audio input")
	flags.StringVar(&f.out, "out", "surgego.wav", "`file` to write, as stereo 32-bit float")
	flags.IntVar(&f.rateHz, "rate", defaultRenderRateHz, "sample rate in `Hz`")
	flags.Float64Var(&f.seconds, "length", 0, "exact length in `seconds`; by default the MIDI file's, and the tail")
	flags.Int64Var(&f.seed, "seed", 1, "start of the random numbers; the same seed gives the same samples")
	return cmd
}

func (f *renderFlags) run(ctx context.Context) (err error) {
	job := render.Job{Song: assets.Demo(), Options: synth.Options{MPE: f.mpe}, RateHz: f.rateHz, Seed: uint64(f.seed), Seconds: f.seconds}
	if job.Patch, job.Tuning, err = f.load(); err != nil {
		return err
	}
	if f.midi != "" {
		if job.Song, err = smf.Load(f.midi); err != nil {
			return err
		}
	}
	if f.input != "" {
		if job.Input, err = wav.Load(f.input); err != nil {
			return err
		}
		job.Input = render.AtRate(job.Input, f.rateHz)
	}
	if term.IsTerminal(int(os.Stderr.Fd())) {
		var shown time.Time
		job.Progress = func(done, total float64) {
			if time.Since(shown) > 100*time.Millisecond {
				shown = time.Now()
				fmt.Fprintf(os.Stderr, "\rRendering %s: %3.0f %% (%.1f of %.1f s)", f.out, 100*done/total, done, total)
			}
		}
	}
	warnings, err := render.ToFile(ctx, job, f.out)
	if job.Progress != nil {
		fmt.Fprint(os.Stderr, "\r\033[K")
	}
	warn(f.patch, warnings)
	return err
}
