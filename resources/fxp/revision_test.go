package fxp

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/surgego/surgego/dsp/fx"
	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/patch"
)

func TestRevision29StatesTheSizeOfItsData(t *testing.T) {
	p, warnings := decoded(t, fileOf(29, "", `<serialization absSize="57"/>`))
	if len(warnings) > 0 || !p.TwistInTune {
		t.Errorf("warnings %q; Twist is in tune: %v", warnings, p.TwistInTune)
	}
	p.SetEffect(0, fx.Convolution)
	p.Impulses[0] = &fx.Impulse{RateHz: 48000, Left: []float32{1, 0.5}}
	data, err := Encode(p)
	filetest.Check(t, err)
	parts, _ := split(data)
	for _, want := range []string{`revision="29"`, "<serialization", fmt.Sprintf(`absSize="%d"`, len(parts.data))} {
		if bytes.Count(parts.xml, []byte(want)) != 1 {
			t.Errorf("the saved file does not have %s once", want)
		}
	}
	if d := difference(p, resaved(t, p)); d != "" {
		t.Error(d)
	}
}

func TestWhatALaterSurgeAddsIsNamedAndKept(t *testing.T) {
	const modern, str = `<a_osc1_type type="0" value="8"/>`, `<a_osc1_type type="0" value="9"/>`
	for _, c := range []struct {
		revision                       int
		parameters, others, says, kept string
	}{
		{29, str + `<a_osc1_param0 type="0" value="15"/>`, "", "Exciter is number 15", `value="15"`},
		{28, "", `<nonparamconfig><later v="1"/></nonparamconfig>`, "<later>", `<later v="1"/>`},
		{30, modern + `<a_osc1_param2 type="2" value="1" deform_type="65536"/>`, "", "has an option", `deform_type="65536"`},
		{30, modern + `<a_osc1_param4 type="2" value="7" deactivated="1"/>`, "", "Sync is switched off", `value="7" deactivated="1"`},
		{30, modern + `<a_osc1_param4 type="2" value="7" deactivated="0"/>`, "", "newer Surge", `value="7" deactivated="0"`},
		{30, "", `<msegs><mseg activeSegments="257"/></msegs>`, "limit of 256", `activeSegments="256"`},
	} {
		p, warnings := decoded(t, fileOf(c.revision, c.parameters, c.others))
		if len(warnings) == 0 || !strings.Contains(warnings[len(warnings)-1], c.says) {
			t.Errorf("the warnings %q do not end with %q", warnings, c.says)
		}
		if data, _ := Encode(p); !bytes.Contains(data, []byte(c.kept)) {
			t.Errorf("%s is lost", c.kept)
		}
	}
}

func TestModernsSwitchesCountOnlyWhereSurgeHasThem(t *testing.T) {
	const waves = `<a_osc1_type type="0" value="8"/><a_osc1_param0 type="2" value="1"/><a_osc1_param1 type="2" value="1" deactivated="1"/>`
	for revision, pulseOff := range map[int]bool{28: false, 29: false, 30: true} {
		p, _ := decoded(t, fileOf(revision, waves, ""))
		if v := p.OscControls(0, 0); v[0].Has(param.Deactivated) || v[1].Has(param.Deactivated) != pulseOff {
			t.Errorf("revision %d gives %+v", revision, v[:2])
		}
	}

	p := patch.New()
	p.SetOscillator(0, 0, osc.Modern)
	p.OscControls(0, 0)[0].Flags |= param.Deactivated
	if d := difference(p, resaved(t, p)); d != "" {
		t.Error(d)
	}
	data, _ := Encode(p)
	if plain, _ := decoded(t, bytes.ReplaceAll(data, []byte("surgego"), []byte("unknown"))); plain.OscControls(0, 0)[0].V != 0 {
		t.Error("Surge plays a wave that is switched off")
	}
}
