package engine_test

import (
	"bytes"
	"fmt"
	"log"
	"slices"

	"github.com/surgego/surgego/engine"
)

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// hz counts the rising zero crossings of a plain wave that lasts a second.
func hz(second []float32) (crossings int) {
	for i := 1; i < len(second); i++ {
		if second[i-1] < 0 && second[i] >= 0 {
			crossings++
		}
	}
	return crossings
}

// Load a patch, set a parameter by name, play a chord and render it.
func Example() {
	synth, err := engine.New(engine.Config{SampleRate: 48000})
	if err != nil {
		log.Fatal(err)
	}
	patch, err := engine.FactoryPatch("First Light") // or engine.LoadPatch("my.fxp")
	if err != nil {
		log.Fatal(err)
	}
	synth.Load(patch)
	if err := synth.SetText("a_filter1_cutoff", "2 kHz"); err != nil {
		log.Fatal(err)
	}

	left, right := make([]float32, 48000), make([]float32, 48000)
	for _, key := range []int{60, 64, 67} {
		synth.NoteOn(0, key, 100)
	}
	synth.Render(left[:24000], right[:24000])
	synth.AllNotesOff() // half a second in
	synth.Render(left[24000:], right[24000:])

	fmt.Println(patch.Info().Name, "is audible:", slices.Max(left) > 0.01)
	// Output: First Light is audible: true
}

func ExampleSynth_Set() {
	synth := must(engine.New(engine.Config{}))
	check(synth.Set("a_filter1_cutoff", 12)) // semitones above 440 Hz
	fmt.Println(must(synth.Param("a_filter1_cutoff")).Text)

	fmt.Println(synth.Set("a_filter1_cutoff", 880))
	fmt.Println(synth.Set("a_filter1_cutof", 12))
	// Output:
	// 880.00 Hz
	// a_filter1_cutoff: 880 is not from -60 to 70
	// "a_filter1_cutof": no parameter has this name; did you mean a_filter1_cutoff?
}

func ExampleSynth_SetText() {
	synth := must(engine.New(engine.Config{}))
	check(synth.SetText("a_osc1_type", "Sine"))
	check(synth.SetText("a/aeg/attack", "250 ms"))
	check(synth.SetText("macro_1", "50 %"))
	for _, name := range []string{"a_osc1_type", "a/aeg/attack", "macro_1"} {
		p := must(synth.Param(name))
		fmt.Println(p.Key, p.Value, p.Text)
	}
	// Output:
	// a_osc1_type 1 Sine
	// a_env1_attack -2 250.0 ms
	// macro_1 0.5 50.00 %
}

func ExampleSynth_SetOption() {
	synth := must(engine.New(engine.Config{}))
	check(synth.SetOption("a/vlfo/1/rate", engine.TempoSync, true))
	check(synth.SetText("a/vlfo/1/rate", "1/8t"))
	fmt.Println(must(synth.Param("a/vlfo/1/rate")).Text)
	// Output: 1/8 triplet
}

func ExampleSynth_Params() {
	synth := must(engine.New(engine.Config{}))
	for _, p := range synth.Params()[4:7] {
		fmt.Println(p.Key, "=", p.Text, p.Choices)
	}
	// Output:
	// volume = 0.00 dB []
	// scene_active = A [{0 A} {1 B}]
	// scenemode = Single [{0 Single} {1 Key Split} {2 Dual} {3 Channel Split}]
}

func ExampleSynth_Modulate() {
	synth := must(engine.New(engine.Config{}))
	check(synth.SetText("a_osc1_type", "Sine"))
	check(synth.Modulate(engine.Modulation{Source: engine.Macro1, Target: "a_pitch", Depth: 12}))
	check(synth.Set("macro_1", 1))

	left, right := make([]float32, 48000), make([]float32, 48000)
	synth.NoteOn(0, 69, 100)
	synth.Render(left, right)
	synth.Render(left, right)
	fmt.Println(hz(left), "Hz")
	// Output: 880 Hz
}

func ExampleSynth_StartNote() {
	synth := must(engine.New(engine.Config{}))
	check(synth.SetText("a_osc1_type", "Sine"))

	left, right := make([]float32, 48000), make([]float32, 48000)
	note := synth.StartNote(0, 69, 100)
	note.SetPitch(-12)
	synth.Render(left, right)
	synth.Render(left, right)
	fmt.Println(hz(left), "Hz")

	note.Release(0)
	synth.Render(left, right)
	fmt.Println(synth.Voices(), "voices")
	// Output:
	// 220 Hz
	// 0 voices
}

func ExampleSynth_Patch() {
	synth := must(engine.New(engine.Config{}))
	check(synth.SetText("a_osc1_type", "Wavetable"))
	check(synth.SetWavetable(0, 0, must(engine.FactoryWavetable("Low Vowels"))))

	var file bytes.Buffer // or use Save, with a path
	must(synth.Patch().WithInfo(engine.Info{Name: "Vowels", Category: "Pad"}).WriteTo(&file))

	patch := must(engine.ReadPatch(&file))
	fmt.Println(patch.Info().Name, patch.Warnings())
	// Output: Vowels []
}
