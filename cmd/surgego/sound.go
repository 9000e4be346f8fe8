package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/tuning"
	"github.com/surgego/surgego/resources/samples"
	"github.com/surgego/surgego/resources/scala"
	"github.com/surgego/surgego/resources/smf"
)

// soundFlags choose what the instrument sounds like, in every command that plays.
type soundFlags struct {
	patch, samples, scale, mapping string
	patchTuning, mpe               bool
	channelOctaves                 bool
}

func (f *soundFlags) addPatchTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.patch, "patch", "", "patch `file` (.fxp), the name of a built-in one, a recording, or an SFZ instrument")
}

func (f *soundFlags) addTo(cmd *cobra.Command) {
	f.addPatchTo(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.samples, "samples", "", "a further `folder` from which the patch or SFZ instrument may read its samples")
	flags.StringVar(&f.scale, "scl", "", "Scala scale `file`")
	flags.StringVar(&f.mapping, "kbm", "", "Scala keyboard mapping `file`")
	flags.BoolVar(&f.patchTuning, "patch-tuning", false, "use the tuning stored in the patch, where --scl and --kbm give none")
	flags.BoolVar(&f.mpe, "mpe", false, "take MIDI as MPE from the start")
	flags.BoolVar(&f.channelOctaves, "channel-octaves", false, "let the MIDI channel of a note shift its octave")
}

// load reads the files that the flags name, and prints the patch's warnings.
func (f *soundFlags) load() (*patch.Patch, *tuning.Tuning, error) {
	p := assets.StartPatch()
	if f.patch != "" {
		var err error
		if p, err = loadPatchWith(f.patch, f.samples); err != nil {
			return nil, nil, err
		}
	}
	t, err := f.tuning(p)
	return p, t, err
}

// readPatch reads what --patch names, with its samples. Those may also come from a further folder.
func readPatch(path, sampleFolder string) (p *patch.Patch, warnings []string, err error) {
	if samples.HasExtension(path) {
		p, warnings, err = samples.OpenAsPatch(context.Background(), samples.Source{Paths: []string{path}, Allowed: sampleFolder})
		if errors.Is(err, samples.ErrOutside) {
			err = fmt.Errorf("%w; --samples names a folder that it may read", err)
		}
		return p, warnings, err
	}
	p, warnings, err = builtIn().LoadPatch(builtIn().PatchPath(path))
	if err != nil {
		return nil, nil, err
	}
	return p, append(warnings, samples.FindAll(context.Background(), p, sampleFolder)...), nil
}

func loadPatch(path string) (*patch.Patch, error) { return loadPatchWith(path, "") }

func loadPatchWith(path, sampleFolder string) (*patch.Patch, error) {
	p, warnings, err := readPatch(path, sampleFolder)
	if err == nil {
		warn(path, append(warnings, synth.Warnings(p)...))
	}
	return p, err
}

func loadSong(path string) (*smf.Song, error) {
	song, err := smf.Load(path)
	if err == nil {
		warn(path, song.Warnings)
	}
	return song, err
}

func (f *soundFlags) tuning(p *patch.Patch) (t *tuning.Tuning, err error) {
	var scale *tuning.Scale
	var mapping *tuning.Mapping
	switch {
	case f.scale != "":
		scale, err = scala.LoadScale(f.scale)
	case f.patchTuning && p.Tuning.Scale != "":
		scale, err = tuning.ParseScale(p.Tuning.Scale)
		err = file.Named(f.patch+": its scale", err)
	}
	switch {
	case err != nil:
	case f.mapping != "":
		mapping, err = scala.LoadMapping(f.mapping)
	case f.patchTuning && p.Tuning.Mapping != "":
		mapping, err = tuning.ParseMapping(p.Tuning.Mapping)
		err = file.Named(f.patch+": its mapping", err)
	}
	if err != nil || scale == nil && mapping == nil {
		return nil, err
	}
	t, err = tuning.New(scale, mapping)
	return t, file.Named(cmp.Or(f.mapping, f.scale, f.patch), err)
}
