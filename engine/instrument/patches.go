package instrument

import (
	"fmt"

	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/fxp"
)

// ReadPatch reads a file or a built-in patch. The warnings include what cannot be played.
func (in *Instrument) ReadPatch(path string) (p *patch.Patch, warnings []string, err error) {
	p, warnings, err = in.Sources.LoadPatch(path)
	if err != nil {
		return nil, nil, err
	}
	return p, append(warnings, synth.Warnings(p)...), nil
}

// LoadPatch changes to the patch in a file, without asking anything. If it does not open, the
// patch stays, and stepping goes on from that file.
func (in *Instrument) LoadPatch(path string) error {
	p, warnings, err := in.ReadPatch(path)
	if err != nil {
		in.SkipPatch(path)
		return err
	}
	in.Adopt(p, path)
	in.tellOfPatch(p, warnings)
	return nil
}

func (in *Instrument) tellOfPatch(p *patch.Patch, warnings []string) {
	if p.Tuning != (patch.StoredTuning{}) && !in.Settings.UsePatchTuning {
		in.Say(p.Name + " holds a tuning, which the Tune menu can apply.")
	}
	in.WarnAll(p.Name, warnings)
}

// LoadPatchFor is LoadPatch for a controller, which could not ask about unsaved edits. The user is
// told that it has replaced them.
func (in *Instrument) LoadPatchFor(controller, path string) error {
	lostEdits, name := in.KeepsUndo() && in.Dirty(), in.Patch().Name
	err := in.LoadPatch(path)
	if err == nil && lostEdits {
		in.Warn(controller + " replaced your edits of " + name + ". Undo brings them back.")
	}
	return err
}

// ChangeProgram goes to the song that a MIDI program change names, or with no show open loads the patch.
func (in *Instrument) ChangeProgram(bank, number int) {
	const programs = 128
	empty := fmt.Sprintf("Program %d of bank %d is empty", number+1, bank)
	if in.SetList() != nil {
		if err := in.ChooseSong(bank*programs + number); err != nil {
			in.Say(empty + ": " + err.Error() + ".")
		}
		return
	}
	path, ok := in.Sources.Program(bank, number)
	if !ok {
		in.Say(empty + ".")
		return
	}
	if err := in.LoadPatchFor("A program change", path); err != nil {
		in.Warn(err.Error())
	}
}

// Adopt changes to another patch, as one undo step, with its tempo and tuning if the settings say
// so. The instrument keeps p. Origin is its path, if it has one.
func (in *Instrument) Adopt(p *patch.Patch, origin string) {
	in.replacePatch(p, origin)
	if p.TempoBPM > 0 && !in.Settings.KeepTempo && !in.Settings.FollowClock && in.SetList() == nil {
		other := p.TempoBPM
		swapTempo := func() {
			now := in.Output.TempoBPM()
			in.Output.SetTempo(other)
			other = now
		}
		swapTempo()
		in.Attach(swapTempo) // or else a Save after undo would give the old patch the new one's tempo
	}
	if p.Tuning != (patch.StoredTuning{}) && in.Settings.UsePatchTuning {
		if err := in.applyPatchTuning(in.Settings.KeepScale, in.Settings.KeepMapping); err != nil {
			in.Warn(err.Error())
		}
	}
}

// replacePatch loads a patch, and gives up what was under way for the one before.
func (in *Instrument) replacePatch(p *patch.Patch, origin string) {
	in.StopComputing()
	in.StopLoadingSamples()
	in.stopMutating()
	*in.Part = Part{Session: in.Session, seat: in.seat}
	in.Load(p, origin)
	for _, f := range in.loadListeners {
		f()
	}
}

// OnLoad adds a function that is called when another patch has been loaded or another part selected, but not by undo.
func (in *Instrument) OnLoad(f func()) { in.loadListeners = append(in.loadListeners, f) }

// Snapshot returns a copy of the patch as it is now, with the present tempo.
func (in *Instrument) Snapshot() *patch.Patch {
	in.report()
	p := in.Patch().Clone()
	p.TempoBPM = in.Output.TempoBPM()
	return p
}

// SavePatch writes the patch to a file, with a description and a tuning that it then has too.
func (in *Instrument) SavePatch(path string, meta patch.Meta, tuning patch.StoredTuning) error {
	meta.Name = file.Stem(path)
	saved := in.Snapshot()
	saved.Meta, saved.Tuning = meta, tuning
	if err := fxp.Save(path, saved); err != nil {
		return err
	}
	in.Edit("Describe Patch", func(p *patch.Patch) { p.Meta, p.Tuning = meta, tuning })
	in.MarkSaved(path)
	in.Rescan()
	return nil
}
