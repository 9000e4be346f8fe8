package instrument

import (
	"context"
	"slices"

	"github.com/surgego/surgego/dsp/sample"
	"github.com/surgego/surgego/resources/samples"
	"github.com/surgego/surgego/resources/setlist"
)

// showSamples is what has been looked for of the recordings that a show's patches only name.
type showSamples struct {
	contents int // the stage's count at the last look
	seen     []*sample.Keymap
}

// findShowSamples reads them for every song in the background, so that none is silent when its turn comes.
func (in *Instrument) findShowSamples() {
	s, looked := &in.stage, &in.stage.samples
	if looked.contents == s.contents {
		return
	}
	before := looked.seen
	*looked = showSamples{contents: s.contents}
	if s.list == nil {
		return
	}
	looked.seen = setlist.File{SetList: s.list}.Keymaps()
	arrived := slices.DeleteFunc(slices.Clone(looked.seen), func(k *sample.Keymap) bool { return slices.Contains(before, k) })
	if len(samples.Missing(arrived...)) == 0 {
		return
	}
	name := s.list.Name
	in.Go(func(ctx context.Context) error {
		if err := samples.Find(ctx, arrived, "", &samples.Progress{}); err != nil {
			return err
		}
		return samples.CheckFound(arrived...)
	}, func(err error) {
		if err != nil {
			in.Warn(name + ": " + err.Error() + ".")
		}
	})
}
