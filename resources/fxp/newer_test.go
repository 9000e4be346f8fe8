package fxp

import (
	"bytes"
	"slices"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/patch"
)

// newerPatch has entries of menus, a number, a source and a place that this version lacks.
func newerPatch() []byte {
	return fileOf(30, `<scenemode type="0" value="7"/><polylimit type="0" value="200"/><a_polymode type="0" value="9"/><a_lfo0_shape type="0" value="14"/>
		<a_pan type="2" value="0"><modrouting source="77" depth="0.5"/></a_pan>`,
		`<nonparamconfig><hardclipmodes global="8"/><monoVoicePrority_1 v="6"/></nonparamconfig>
		<msegs><mseg scene="0" i="12" activeSegments="1"/><mseg scene="0" i="1" loopMode="5"/></msegs>
		<surgego version="1"><param key="arp_mode" value="60"/><keyframes scene="0" osc="0" frames="0" morph="warp"/></surgego>`)
}

func TestUnknownEntriesSurviveUntilTheyAreChanged(t *testing.T) {
	p, warnings := decoded(t, newerPatch())
	if !slices.Contains(warnings, "A Play Mode is number 9, which this version does not know: Poly plays instead") || len(warnings) != 7 {
		t.Errorf("warnings %q", warnings)
	}
	for id := range patch.Count {
		if v := p.Values[id]; p.Spec(id).Clamp(v) != v {
			t.Errorf("%s is %g, which cannot be played", p.FullName(id), v.V)
		}
	}
	edits := map[string]func(*patch.Patch){
		`<scenemode type="0" value="7"`:     func(p *patch.Patch) { p.Values[patch.SceneMode].V = patch.Dual },
		`<polylimit type="0" value="200"`:   func(p *patch.Patch) { p.Values[patch.PolyLimit].V = 5 },
		`<a_polymode type="0" value="9"`:    func(p *patch.Patch) { p.Values[patch.PlayMode.In(0)].V = patch.MonoST },
		`<param key="arp_mode" value="60"/`: func(p *patch.Patch) { p.Values[patch.ArpMode].V = 2 },
		`global="8"`:                        func(p *patch.Patch) { p.Clip = patch.ClipAt0dB },
		`<monoVoicePrority_1 v="6"`:         func(p *patch.Patch) { p.Scenes[1].Priority = patch.LowKey },
		`loopMode="5"`:                      func(p *patch.Patch) { p.Scenes[0].LFOs[1].MSEG.Loop = patch.LoopGated },
		`morph="warp"`:                      func(p *patch.Patch) { p.Scenes[0].Oscillators[0].KeyFrames.Spectral = true },
		`source="77"`:                       nil,
		`i="12"`:                            nil,
	}
	saved := xmlOf(t, resaved(t, p))
	for kept, edit := range edits {
		if bytes.Count(saved, []byte(kept)) != 1 || bytes.Contains(saved, []byte("surgego-")) {
			t.Errorf("two saves do not leave %s once, or leave a mark of ours", kept)
		}
		edited := p.Clone()
		if edit != nil {
			edit(edited)
			back := resaved(t, edited)
			back.Foreign = edited.Foreign
			if bytes.Contains(xmlOf(t, edited), []byte(kept)) || difference(edited, back) != "" {
				t.Errorf("%s outlives an edit: %s", kept, difference(edited, back))
			}
		}
	}
}

func TestUnknownDataStaysWithItsEffect(t *testing.T) {
	var model, block objectWriter
	model.addBlob("weights", []byte("of an effect"))
	block.add("fx1", model.bytes())
	block.addBlob("samples", []byte("of the patch"))
	packer, err := zstd.NewWriter(nil)
	filetest.Check(t, err)
	parts, _ := split(fileOf(29, `<fx2_type type="0" value="50"/>`, ""))
	parts.data = packer.EncodeAll(block.bytes(), nil)
	p, _ := decoded(t, parts.join(""))
	stored := func() (ofEffect, ofPatch string) {
		packed, _ := encodeImpulses(resaved(t, p))
		data, _ := unpack(packed)
		return string(blobs(readObject(data)["fx1"])["weights"]), string(blobs(data)["samples"])
	}
	if ofEffect, ofPatch := stored(); ofEffect != "of an effect" || ofPatch != "of the patch" {
		t.Errorf("kept %q and %q", ofEffect, ofPatch)
	}
	p.SetEffect(1, fx.Delay)
	if ofEffect, ofPatch := stored(); ofEffect != "" || ofPatch != "of the patch" {
		t.Errorf("with another effect: kept %q and %q", ofEffect, ofPatch)
	}
}
