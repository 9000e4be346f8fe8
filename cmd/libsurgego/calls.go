package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"

	"github.com/surgego/surgego/engine"
)

// request names an operation, and has the arguments that it takes.
type request struct {
	Do string

	Config                 engine.Config
	Modulation             engine.Modulation
	Name, Text             string
	Path, Data             []byte // a path need not be UTF-8
	Number                 float64
	On                     bool
	Channel, Key, Velocity int
	Scene, Oscillator      int
}

func call(handle uint64, text string) (any, error) {
	var r request
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		return nil, err
	}
	switch r.Do {
	case "open":
		return open(r.Config)
	case "close":
		instances.Delete(handle)
		return nil, nil
	case "factoryPatches":
		return engine.FactoryPatches(), nil
	}
	return with(handle, r.run)
}

func (r *request) run(in *instance) (any, error) {
	switch s := in.synth; r.Do {
	case "params":
		return s.Params(), nil
	case "param":
		return s.Param(r.Name)
	case "set":
		return nil, s.Set(r.Name, r.Number)
	case "setText":
		return nil, s.SetText(r.Name, r.Text)
	case "modulate":
		return nil, s.Modulate(r.Modulation)
	case "canModulate":
		return s.CanModulate(r.Modulation.Source, r.Modulation.Target), nil
	case "modulations":
		return modulations(s), nil
	case "loadPatch":
		return loadPatch(s, string(r.Path))
	case "savePatch":
		return nil, s.Patch().Save(string(r.Path))
	case "loadWavetable":
		table, err := fileOrFactory(string(r.Path), func(path string) (*engine.Wavetable, error) { return engine.LoadWavetable(path, 0) }, engine.FactoryWavetable)
		if err != nil {
			return nil, err
		}
		return nil, s.SetWavetable(r.Scene, r.Oscillator, table)
	case "scale":
		return nil, in.retune(r.Data, in.mapping)
	case "mapping":
		return nil, in.retune(in.scale, r.Data)
	case "standardTuning":
		return nil, in.retune(nil, nil)
	case "settings":
		return map[string]any{"Tempo": s.Tempo(), "MPE": s.MPE(), "TuneAfterModulation": s.TuneAfterModulation()}, nil
	case "setTempo":
		return nil, s.SetTempo(r.Number)
	case "setMPE":
		s.SetMPE(r.On)
	case "setTuneAfterModulation":
		s.SetTuneAfterModulation(r.On)
	case "midi":
		s.MIDI(r.Data)
	case "noteOn":
		in.noteOn(r.Channel, r.Key, r.Velocity, r.Number)
	case "noteOff":
		in.noteOff(r.Channel, r.Key, r.Velocity)
	case "allNotesOff":
		s.AllNotesOff()
		clear(in.detuned)
	default:
		return nil, fmt.Errorf("there is no operation %q", r.Do)
	}
	return nil, nil
}

type modulation struct {
	engine.Modulation
	PerVoice bool
}

func modulations(s *engine.Synth) []modulation {
	list := []modulation{}
	for _, m := range s.Modulations() {
		list = append(list, modulation{m, m.Source.PerVoice()})
	}
	return list
}

// loadPatch also takes the patch's tempo, as surgepy does.
func loadPatch(s *engine.Synth, path string) (warnings []string, err error) {
	p, err := fileOrFactory(path, engine.LoadPatch, engine.FactoryPatch)
	if err != nil {
		return nil, err
	}
	s.Load(p)
	if bpm := p.Tempo(); bpm > 0 {
		if err := s.SetTempo(bpm); err != nil {
			return append(p.Warnings(), err.Error()), nil
		}
	}
	return p.Warnings(), nil
}

// fileOrFactory takes a path that names no file for the name of something built in.
func fileOrFactory[T any](path string, file, factory func(string) (*T, error)) (*T, error) {
	loaded, err := file(path)
	if errors.Is(err, fs.ErrNotExist) {
		if builtIn, err := factory(path); err == nil {
			return builtIn, nil
		}
	}
	return loaded, err
}

func (in *instance) retune(scale, mapping []byte) error {
	err := in.synth.SetTuning(scale, mapping)
	if err == nil {
		in.scale, in.mapping = scale, mapping
	}
	return err
}

func (in *instance) noteOn(channel, key, velocity int, detuneSemitones float64) {
	switch place := [2]int{channel, key}; {
	case velocity == 0:
		in.noteOff(channel, key, 0)
	case detuneSemitones == 0:
		in.synth.NoteOn(channel, key, velocity)
	default:
		note := in.synth.StartNote(channel, key, velocity)
		note.SetPitch(detuneSemitones)
		in.detuned[place] = append(in.detuned[place], note)
	}
}

func (in *instance) noteOff(channel, key, velocity int) {
	place := [2]int{channel, key}
	for _, note := range in.detuned[place] {
		note.Release(velocity)
	}
	delete(in.detuned, place)
	in.synth.NoteOff(channel, key, velocity)
}
