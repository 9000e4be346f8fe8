package fxp

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/surgego/surgego/dsp/filter"
	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/dsp/wavetable"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/internal/impulse"
)

func TestEveryPartSurvivesSaving(t *testing.T) {
	p := busyPatch()
	if d := difference(p, resaved(t, p)); d != "" {
		t.Error(d)
	}
	path := filepath.Join(t.TempDir(), "Pads", "Öl 音.FXP")
	filetest.Check(t, Save(path, p))
	back, warnings, err := Load(path)
	filetest.Check(t, err)
	p.Name = "Öl 音"
	if difference(p, back) != "" || len(warnings) > 0 {
		t.Error(difference(p, back), warnings)
	}
}

// testdata holds files as released versions wrote them. They are never written again.
func TestReleasedFileOpens(t *testing.T) {
	p, warnings := decoded(t, filetest.Read(t, "testdata/version1.fxp"))
	want := busyPatch()
	copy(want.SlotControls(15), p.SlotControls(15)) // an effect's initial settings are free to change
	if d := difference(want, p); d != "" || len(warnings) > 0 {
		t.Error(d, warnings)
	}
}

func TestRandomSettingsSurviveSaving(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		p := patch.New()
		for id := range patch.Count {
			spec := p.Spec(id)
			if spec.Kind != param.Unused && id != patch.FXBypass {
				p.Values[id] = spec.AtPosition(param.Value{Flags: spec.Can & param.Flags(random.Uint32())}, random.Float32())
			} else {
				p.Values[id] = param.Value{}
			}
		}
		for n := range tableCount {
			p.Scenes[n/3].Oscillators[n%3].Table = wavetable.Default()
		}
		for slot := range patch.Slots { // loading switches this option off, as Surge does
			v := &p.SlotControls(slot)[4]
			if hasConvolution(p, slot) {
				*v = p.Spec(patch.SlotControl(slot, 4)).Initial
			}
		}
		if d := difference(p, resaved(t, p)); d != "" {
			t.Fatal(d)
		}
	}
}

func TestRefusalsNameTheFileAndCause(t *testing.T) {
	good := string(fileOf(28, "", ""))
	filetest.Refusals(t, map[string]string{
		"is cut off":        good[:len(good)-1],
		"another plug-in":   strings.Replace(good, surgeID, "XfsX", 1),
		"not a Surge patch": "RIFF....WAVE",
		"no parameters":     string(container{xml: []byte("<patch/>")}.join("")),
		"nested deeper":     string(fileOf(28, strings.Repeat("<a>", 100), "")),
	}, func(path string) error { _, _, err := Load(path); return err })
}

func TestEveryCutIsRefused(t *testing.T) {
	data, _ := Encode(busyPatch())
	for size := 1; size < len(data); size++ {
		if _, _, err := Decode(data[:size]); err == nil || !strings.Contains(err.Error(), "cut off") {
			t.Fatalf("%d of %d bytes: %v", size, len(data), err)
		}
	}
}

func TestAnySpellingReadsAlike(t *testing.T) {
	const xml = "<patch revision=\"28\">\n<meta author=\"µ\"/>\n<parameters><volume type=\"2\" value=\"-1,5\"/></parameters></patch>"
	for name, text := range filetest.Spellings(xml) {
		if p, _ := decoded(t, container{xml: text}.join("")); p.Author != "µ" || p.Values[patch.Volume].V != -1.5 {
			t.Errorf("%s: author %q, volume %g", name, p.Author, p.Values[patch.Volume].V)
		}
	}
	bare := append(binary.BigEndian.AppendUint32(fileOf(28, "", "")[:chunkSizeAt], uint32(len(xml))), xml+"\n"...)
	if p, _ := decoded(t, bare); p.Author != "µ" {
		t.Errorf("without an inner header: author %q", p.Author)
	}
}

func TestWhatIsNotUnderstoodSurvives(t *testing.T) {
	p, warnings := decoded(t, fileOf(31,
		`<a_filter1_cutoff type="2" value="3" glide="7"><modrouting source="1" depth="2" curve="4"/></a_filter1_cutoff>
		<a_filter2_type type="0" value="40"/><a_filter2_subtype type="0" value="9"/><b_osc1_type type="0" value="19"/>
		<fx2_type type="0" value="50"/><fx2_p0 type="0" value="3" deactivated="0"/><a_width3 type="2" value="1"/>`,
		`<arp rate="2"><step/></arp><surgego version="4"><filter scene="1" i="0" type="later"/><morph/></surgego>`))
	if len(warnings) != 7 {
		t.Errorf("warnings %q, want one for each version and unit, and one for the elements", warnings)
	}
	p.Values[patch.Cutoff.Of(0).In(0)].V = 9
	data, err := Encode(p)
	filetest.Check(t, err)
	for _, want := range []string{
		`revision="31"`, `value="9" extend_range="0" glide="7"`, `curve="4"`, `<a_filter2_type type="0" value="40"`, `<a_filter2_subtype type="0" value="9"`,
		`<b_osc1_type type="0" value="19"`, `<fx2_p0 type="0" value="3" deactivated="0"`, `<a_width3 `,
		`<arp rate="2"><step/></arp>`, `<surgego version="4"><filter `, `type="later"`, `<morph/>`,
	} {
		if bytes.Count(data, []byte(want)) != 1 {
			t.Errorf("the saved file does not have %s once", want)
		}
	}
	if d := difference(p, resaved(t, p)); d != "" {
		t.Error(d)
	}
}

func TestInvalidPlacesAreDroppedWithAWarning(t *testing.T) {
	routing := func(attributes string) []byte {
		return fileOf(28, `<volume type="2" value="0"><modrouting `+attributes+`/></volume>`, "")
	}
	for i, data := range [][]byte{
		routing(`source="41" depth="1"`), routing(`source="6" depth="nan"`),
		routing(`source="6" depth="1" source_index="16"`), routing(`source="6" depth="1" source_scene="2"`),
		fileOf(28, "", `<msegs><mseg scene="0" i="12"/></msegs>`),
		fileOf(28, "", `<extraoscdata><x scene="-1" osc="0"/></extraoscdata>`),
		fileOf(28, "", `<lfobanklabels><label scene="0" lfo="0" idx="16" v="x"/></lfobanklabels>`),
		container{xml: []byte(`<patch revision="28"><parameters/></patch>`), tables: [tableCount][]byte{bytes.Repeat([]byte{0xFF}, 20)}}.join(""),
	} {
		p, warnings := decoded(t, data)
		if plain, _ := decoded(t, fileOf(28, "", "")); len(warnings) != 1 || difference(plain, p) != "" {
			t.Errorf("case %d: warnings %q; %s", i, warnings, difference(plain, p))
		}
	}
}

func TestWavetableOscillatorAlwaysGetsATable(t *testing.T) {
	loaded, _ := decoded(t, fileOf(28, `<a_osc1_type type="0" value="2"/>`, ""))
	made := patch.New()
	made.SetOscillator(1, 2, osc.Window)
	data, _ := Encode(made)
	if parts, _ := split(data); loaded.Scenes[0].Oscillators[0].Table == nil || len(parts.tables[5]) == 0 || len(parts.tables[0]) > 0 {
		t.Error("a table is missing, or is there without need")
	}
}

func TestAddedFiltersAreHiddenFromSurge(t *testing.T) {
	added := &filter.Unit{Type: 999, Key: "trial", Subtypes: []string{"", "", ""}, Nearest: func(s int) filter.StandIn {
		return filter.StandIn{Type: 4, Subtype: s - 1, ResonanceScale: 1}
	}}
	before := filter.Units
	filter.Units = append(slices.Clip(before), added)
	t.Cleanup(func() { filter.Units = before })
	p := patch.New()
	p.Values[patch.FilterType.Of(1).In(1)].V, p.Values[patch.FilterSubtype.Of(1).In(1)].V = 999, 2
	if d := difference(p, resaved(t, p)); d != "" {
		t.Error(d)
	}
	data, _ := Encode(p)
	plain, _ := decoded(t, bytes.Replace(data, []byte("surgego"), []byte("unknown"), 2))
	if kind, subtype := valueOf(t, plain, "b_filter2_type").V, valueOf(t, plain, "b_filter2_subtype").V; kind != 4 || subtype != 1 {
		t.Errorf("Surge sees type %g, subtype %g", kind, subtype)
	}
}

func TestImpulseThatIsOnlyNamedIsFoundBesideThePatch(t *testing.T) {
	dir, p := t.TempDir(), busyPatch()
	room := p.Impulses[15]
	p.Impulses[15] = &fx.Impulse{Path: `C:\Impulses\Room.WAV`}
	path := filepath.Join(dir, "a.fxp")
	filetest.Check(t, Save(path, p))
	if back, warnings, _ := Load(path); len(warnings) != 1 || back.Impulses[15].Path != p.Impulses[15].Path {
		t.Errorf("while it is missing: %q, %+v", warnings, back.Impulses[15])
	}
	filetest.Check(t, impulse.Save(filepath.Join(dir, "Room.WAV"), room))
	if back, warnings, _ := Load(path); len(warnings) > 0 || !slices.Equal(back.Impulses[15].Right, room.Right) {
		t.Errorf("%q, %+v", warnings, back.Impulses[15])
	}
}

func TestEmptyDataBlockHasSurgesLayout(t *testing.T) {
	var slots objectWriter
	for slot := range patch.Slots {
		slots.add(slotKey(slot), new(objectWriter).bytes())
	}
	if got := slots.bytes(); len(got) != 121 || !bytes.HasPrefix(got, []byte("\xE2\x79\x10\x03fx0\xE2\x03\x00")) {
		t.Errorf("% x", got)
	}
}

func BenchmarkDecode(b *testing.B) {
	data, _ := Encode(patch.New())
	b.ReportAllocs()
	for b.Loop() {
		decoded(b, data)
	}
}
