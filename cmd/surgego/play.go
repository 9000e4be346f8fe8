package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/surgego/surgego/internal/resources/mappings"
	"github.com/surgego/surgego/internal/synth"
	"github.com/surgego/surgego/internal/synth/live"
	"github.com/surgego/surgego/internal/synth/session"
)

type playFlags struct {
	soundFlags
	devices  live.Config
	midiMap  string
	tempoBPM float64
}

func playCommand() *cobra.Command {
	var f playFlags
	cmd := &cobra.Command{
		Use:   "play",
		Short: "Play live from every MIDI input, with no window, until interrupted",
		Args:  cobra.NoArgs,
		RunE:  action(func(cmd *cobra.Command, _ []string) error { return f.run(cmd.Context()) }),
	}
	f.addTo(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.devices.Output, "output-device", "", "sound device by its `name` in 'surgego devices'")
	flags.StringVar(&f.devices.Input, "input-device", "", "sound device for the audio input, by `name`; none by default")
	flags.IntVar(&f.devices.RateHz, "rate", 0, "sample rate in `Hz`; the device's own by default")
	flags.IntVar(&f.devices.BufferFrames, "buffer", live.DefaultBufferFrames, "buffer size in `frames`")
	flags.Float64Var(&f.tempoBPM, "tempo", 120, "tempo in `BPM`")
	flags.BoolVar(&f.devices.FollowClock, "clock", false, "take the tempo and the arpeggiator's beat from MIDI clock")
	flags.StringVar(&f.midiMap, "midi-map", "", "MIDI map `file` (.srgmid); by default the one that the window uses")
	return cmd
}

func (f *playFlags) run(ctx context.Context) error {
	p, tuning, err := f.load()
	if err != nil {
		return err
	}
	bindings, err := mappings.Current()
	if f.midiMap != "" {
		if bindings, err = mappings.Load(f.midiMap); err != nil {
			return err
		}
	} else if err != nil {
		warn("the default MIDI map is used", []string{err.Error()})
	}
	live.QuietLibraries()
	player := live.Start(f.devices)
	defer player.Close()
	player.SetOptions(synth.Options{MPE: f.mpe})
	player.SetTuning(tuning)
	player.SetTempo(f.tempoBPM)
	player.SetMap(bindings)
	edits := session.New(player, p, f.patch)

	ticker := time.NewTicker(30 * time.Millisecond)
	defer ticker.Stop()
	var said []string
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-ticker.C:
		}
		player.Report(edits)
		if program, ok := player.TakeProgram(); ok {
			changeProgram(edits, program)
		}
		news := describe(player, edits.Patch().Name)
		for _, line := range news {
			if line != "" && !slices.Contains(said, line) {
				fmt.Fprintln(os.Stderr, line)
			}
		}
		said = news
	}
}

func changeProgram(edits *session.Session, program live.Program) {
	path, ok := mappings.Program(program.Bank, program.Number)
	if !ok {
		return
	}
	if p, err := loadPatch(path); err != nil {
		warn("the patch stays", []string{err.Error()})
	} else {
		edits.Load(p, path)
	}
}

// describe returns a line for each thing that the user should know, or "" in its place.
func describe(player *live.Player, patchName string) []string {
	status := player.Status()
	lines := append(player.FormulaErrors(), status.AudioProblem, status.MIDIProblem)
	for _, input := range player.MIDIInputs() {
		if input.Listening {
			lines = append(lines, "Listening to "+input.Name+".")
		}
	}
	if status.Output == "" {
		return append(lines, fmt.Sprintf("Playing %s in silence.", patchName))
	}
	return append(lines, fmt.Sprintf("Playing %s on %s, %d Hz, %d frames.", patchName, status.Output, status.RateHz, status.BufferFrames))
}
