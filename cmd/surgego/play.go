package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/surgego/surgego/cmd/surgego/internal/play"
	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/resources/srgmid"
)

type playFlags struct {
	soundFlags
	show                     showFlags
	record                   string
	osc                      oscFlags
	devices                  play.Devices
	initPatch, midi, midiMap string
	tempoBPM                 float64
	keepTempo                bool // the tempo is the flag's or the song's, and no patch's
	mpeBendRange             int
	noStdin, list, version   bool
}

func playCommand() *cobra.Command {
	var f playFlags
	cmd := &cobra.Command{
		Use:   "play",
		Short: "Play live from MIDI and OSC, or a MIDI file, with no window",
		Long: "Play live from MIDI and OSC, or a MIDI file, with no window. It takes surge-xt-cli's flags too.\n" +
			"It stops at Ctrl+C, SIGTERM, the word 'quit', the end of its input, or the end of the file's sound.",
		Example: "  surgego play --patch Pad.fxp --osc-in-port 53280\n  surgego play --patch Pad.fxp --midi Song.mid\n" +
			"  surgego play --part Bass.fxp,keys=C1-B3 --part Pad.fxp,keys=C4-G9\n  surgego play --set-list Friday.surgeset",
		Args: cobra.NoArgs,
		PreRunE: func(cmd *cobra.Command, _ []string) error {
			if !(f.tempoBPM >= 1 && f.tempoBPM <= 1000) {
				return fmt.Errorf("--tempo must be from 1 to 1000 BPM, not %g", f.tempoBPM)
			}
			return cmp.Or(f.osc.check(), f.show.check(cmd.Flags().Changed))
		},
		RunE: action(func(cmd *cobra.Command, _ []string) error {
			switch {
			case f.version:
				versionCommand().Run(cmd, nil)
			case f.list:
				listNumbered()
			default:
				if given := cmd.Flags().Changed; given("midi-input") && !given("all-midi-inputs") {
					f.devices.AllMIDI = false
				}
				f.keepTempo = cmd.Flags().Changed("tempo") || f.midi != ""
				return f.run(cmd.Context())
			}
			return nil
		}),
	}
	f.addTo(cmd)
	f.show.addTo(cmd)
	f.osc.addTo(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.midi, "midi", "", "MIDI `file` to play")
	flags.StringVar(&f.record, "record", "", "record all that is played into this WAV `file`")
	flags.StringVar(&f.devices.Output, "output-device", "", "sound device by its `name` in 'surgego devices'")
	flags.StringVar(&f.devices.Input, "input-device", "", "sound device for the audio input, by `name`; none by default")
	flags.BoolVar(&f.devices.SceneOutputs, "scene-outputs", false, "also play scenes A and B on the next two pairs of the device's channels")
	flags.IntVar(&f.devices.RateHz, "rate", 0, "sample rate in `Hz`; the device's own by default")
	flags.IntVar(&f.devices.BufferFrames, "buffer", device.DefaultBufferFrames, "buffer size in `frames`")
	flags.Float64Var(&f.tempoBPM, "tempo", 120, "tempo in `BPM`, until a MIDI file sets it")
	flags.BoolVar(&f.devices.FollowClock, "clock", false, "take the tempo and the arpeggiator's beat from MIDI clock")
	flags.BoolVar(&f.devices.SendClock, "send-clock", false, "send MIDI clock")
	flags.BoolVar(&f.devices.FollowTransport, "jack-transport", false, "take the song position and the tempo from JACK's transport")
	flags.BoolVar(&f.devices.IgnoreMaster, "no-mts-esp", false, "do not follow an MTS-ESP tuning master")
	flags.BoolVar(&f.devices.MasterAtNoteOn, "mts-esp-at-note-on", false, "let an MTS-ESP master retune new notes only")
	flags.BoolVar(&f.devices.BeMaster, "mts-esp-master", false, "be the MTS-ESP master, and give other programs this tuning")
	flags.BoolVar(&f.devices.ResetMTSESP, "mts-esp-reset", false, "make MTS-ESP forget a master that has crashed")
	flags.StringVar(&f.midiMap, "midi-map", "", "MIDI map `file` (.srgmid); by default the one that the window uses")
	f.addSurgesTo(cmd)
	return cmd
}

// addSurgesTo adds the flags of surge-xt-cli.
func (f *playFlags) addSurgesTo(cmd *cobra.Command) {
	flags, d := cmd.Flags(), &f.devices
	flags.BoolVarP(&f.list, "list-devices", "l", false, "list the devices with their numbers, and quit")
	flags.BoolVar(&f.version, "version", false, "print the version, and quit")
	flags.StringVar(&d.Interface, "audio-interface", "", "sound device by its `number` in --list-devices, such as 0.2")
	flags.StringVar(&d.Ports, "audio-ports", "", "its left and right `channels`, counted from 0, such as 2,3")
	flags.StringVar(&d.InputInterface, "audio-input-interface", "", "sound device for the audio input, by `number`")
	flags.StringVar(&d.InputPorts, "audio-input-ports", "", "one or two of its `channels`")
	flags.IntVar(&d.ExactRateHz, "sample-rate", 0, "as --rate, but fail if the device cannot run at these `Hz`")
	flags.IntVar(&d.BufferFrames, "buffer-size", device.DefaultBufferFrames, "the same as --buffer, in `frames`")
	flags.IntVar(&d.MIDIInput, "midi-input", -1, "listen only to the MIDI input of this `number`; given as -1, to none")
	flags.Lookup("midi-input").DefValue = "0" // which the help leaves out
	flags.BoolVar(&d.AllMIDI, "all-midi-inputs", true, "listen to every MIDI input, unless --midi-input names one")
	flags.StringVar(&f.initPatch, "init-patch", "", "as --patch, but play on if the `file` does not open")
	flags.BoolVar(&f.mpe, "mpe-enable", false, "the same as --mpe")
	flags.IntVar(&f.mpeBendRange, "mpe-pitch-bend-range", 0, "reach of an MPE note's bend in `semitones`; 48 by default")
	flags.BoolVar(&f.noStdin, "no-stdin", false, "do not read standard input")
	for _, pair := range [][]string{{"patch", "init-patch"}, {"output-device", "audio-interface"}, {"input-device", "audio-input-interface"}, {"rate", "sample-rate"}} {
		cmd.MarkFlagsMutuallyExclusive(pair...)
	}
}

func (f *playFlags) run(ctx context.Context) (err error) {
	job := play.Job{
		Devices: f.devices, Options: synth.Options{MPE: f.mpe, ChannelOctaves: f.channelOctaves, MPEBendRange: max(f.mpeBendRange, 0)}, TempoBPM: f.tempoBPM,
		OSC: f.osc.ports(), Sources: allSources, Stdin: !f.noStdin, KeepTempo: f.keepTempo,
	}
	if f.initPatch != "" {
		if _, _, err := readPatch(f.initPatch, f.samples); err != nil {
			warn("the first patch is the built-in one", []string{err.Error()})
		} else {
			f.patch = f.initPatch
		}
	}
	if job.Patch, job.Tuning, err = f.load(); err != nil {
		return err
	}
	job.Origin = builtIn().PatchPath(cmp.Or(f.patch, job.Patch.Name))
	if f.midi != "" {
		if job.Song, err = loadSong(f.midi); err != nil {
			return err
		}
	}
	if f.midiMap != "" {
		if job.Bindings, err = srgmid.Load(f.midiMap); err != nil {
			return err
		}
	} else if job.Bindings, err = srgmid.Current(); err != nil {
		warn("the default MIDI map is used", []string{err.Error()})
	}
	if f.show.given() {
		if job.Show, err = f.show.load(f.samples); err != nil {
			return err
		}
		job.Devices.OutputPairs = job.Show.Pairs()
		job.FirstSong = f.show.song - 1
	}
	job.Record = f.record
	return play.Run(ctx, job)
}
