package stage

import (
	"fmt"
	"math"
	"strings"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/skins/paint"
)

// layFoot has what outlasts every sound: the tempo, the master controls, the meters and Panic.
func (v view) layFoot(foot *kit.Area) {
	const captionHeight = 13
	big := *v.Kit
	big.Font, big.Widgets = paint.Bold(20), nil
	f := view{&big, v.memory}
	captioned := func(caption string, width float32) paint.Rect {
		r := foot.CutLeft(width)
		f.words("caption."+caption, caption, paint.R(r.X, r.Y, r.W, captionHeight), paint.Bold(9), paint.Center, v.Theme.Dim, func() string { return strings.ToUpper(caption) })
		return paint.R(r.X, r.Y+captionHeight, r.W, r.H-captionHeight)
	}
	tempo := kit.Value{
		Spec: param.Whole("Tempo", 20, 300, 120, "BPM"),
		Get:  func() float32 { return float32(v.Player.TempoBPM()) }, Set: func(x float32) { v.AdjustTempo(float64(x)) },
	}
	transpose := kit.Value{
		Spec: param.Whole("Transpose", -instrument.MaxTranspose, instrument.MaxTranspose, 0, "semitones"),
		Get:  func() float32 { return float32(v.Master().Transpose) }, Set: func(x float32) { v.SetTranspose(int(x)) },
	}
	fineTune := kit.Value{
		Spec: param.Whole("Fine Tune", -instrument.MaxFineTuneCents, instrument.MaxFineTuneCents, 0, "cents"),
		Get:  func() float32 { return v.Master().Cents }, Set: v.SetFineTune,
	}
	volume := kit.Value{
		Spec: param.Decibels("Master Volume", instrument.MinVolumeDB, instrument.MaxVolumeDB, 0), Step: 0.5,
		Get: func() float32 { return v.Master().VolumeDB }, Set: func(x float32) { v.SetVolume(tenths(x)) },
	}

	tempoField := f.number("tempo", captioned("Tempo", 74), tempo, func(x float32) string { return fmt.Sprintf("%.0f", x) })
	tempoField.Menu = func() []widget.Item { return menu.Tempo(v.Studio) }
	tap := kit.Button{Label: "Tap", Tip: "Tap the tempo", Do: func() { v.Press(midimap.TapButton) }}
	v.learned(f.Button("tap", captioned("", 56), tap), midimap.TapButton)
	if v.LeadsClock() {
		start := kit.Button{Label: "Run", Tip: "Start and stop what follows the MIDI clock", Do: func() { v.Press(midimap.ClockButton) }, Lit: v.ClockRuns}
		v.learned(f.Button("run", captioned("Clock", 56), start), midimap.ClockButton)
	}
	f.number("transpose", captioned("Transpose", 70), transpose, signed).Menu = func() []widget.Item {
		return append(menu.Learn(v.Studio, midimap.MasterTranspose), menu.LearnButtons(v.Studio, midimap.TransposeUpButton, midimap.TransposeDownButton)...)
	}
	v.learned(f.number("finetune", captioned("Cents", 62), fineTune, signed), midimap.MasterFineTune)
	v.learned(f.number("volume", captioned("Volume", 96), volume, levelText), midimap.MasterVolume)
	f.words("cpu", "CPU", captioned("CPU", 66), big.Font, paint.Center, v.Theme.Text, func() string { return fmt.Sprint(v.LoadPercent(), " %") }).Live = true
	v.learned(f.Button("panic", foot.CutRight(110), kit.Button{Label: "Panic", Tip: v.WithShortcut("Silence everything", studio.PanicCommand), Do: v.Panic}), midimap.PanicButton)
	meter(f.Kit, foot.Inset(kit.Gap, 0))
	v.Widgets = append(v.Widgets, big.Widgets...)
}

func tenths(x float32) float32 { return float32(math.Round(10*float64(x)) / 10) }

func signed(x float32) string {
	if x == 0 {
		return "0"
	}
	return strings.Replace(fmt.Sprintf("%+.0f", x), "-", "−", 1)
}

func levelText(db float32) string {
	if db <= instrument.MinVolumeDB {
		return "Off"
	}
	return strings.Replace(fmt.Sprintf("%.1f dB", db+0), "-", "−", 1)
}
