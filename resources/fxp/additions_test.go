package fxp

import (
	"bytes"
	"regexp"
	"testing"

	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/patch"
)

func xmlOf(t *testing.T, p *patch.Patch) []byte {
	t.Helper()
	data, err := Encode(p)
	filetest.Check(t, err)
	parts, err := split(data)
	filetest.Check(t, err)
	return parts.xml
}

func TestAnArpeggiatedPatchIsSurgesApartFromOneElement(t *testing.T) {
	p := patch.New()
	plain := xmlOf(t, p)
	for id := patch.SurgeCount; id < patch.Count; id++ {
		p.Values[id].V = p.Spec(id).Max
	}
	for scene := range patch.Scenes {
		p.Values[patch.UnisonVoices.In(scene)].V = 1 // it has a stand-in, as has the chord memory
	}
	p.Values[patch.ChordOn].V = 0
	if d := difference(p, resaved(t, p)); d != "" {
		t.Error(d)
	}
	with, element := xmlOf(t, p), regexp.MustCompile(`<surgego version="1">.*</surgego>`)
	if !bytes.Contains(element.Find(with), []byte(`<param key="arp_on" value="1`)) {
		t.Errorf("the element is %s", element.Find(with))
	}
	if !bytes.Equal(element.ReplaceAll(with, []byte(`<surgego version="1"/>`)), plain) {
		t.Error("the files differ outside the element, or defaults are stored")
	}
}

func TestAddedParametersFromOtherVersions(t *testing.T) {
	const later = `<param key="arp_ratchet" value="3"/>`
	p, warnings := decoded(t, fileOf(28, `<arp_on type="0" value="1"/>`, `<surgego version="1">`+later+
		`<param key="arp_mode" value="60"/><param key="arp_gate" value="7"/><param key="arp_swing" value="nan"/><param key="volume" value="-9"/></surgego>`))
	want := patch.New().Values
	want[patch.ArpGate].V = 1
	for id := patch.SurgeCount; id < patch.Count; id++ {
		if p.Values[id] != want[id] {
			t.Errorf("%s is %g, want %g", id.Info().Key, p.Values[id].V, want[id].V)
		}
	}
	if len(warnings) != 2 || p.Values[patch.Volume].V == -9 || !bytes.Contains(xmlOf(t, p), []byte(later)) {
		t.Errorf("warnings %q, volume %g, or the unknown parameter was lost", warnings, p.Values[patch.Volume].V)
	}
}
