package main

var keys = []design{
	sound("First Light", "0 dB", "Play harder, or raise the mod wheel, to open the filter.",
		oscillator(1, "Classic", "Unison Detune: 12 cents; Unison Voices: 3"),
		oscillator(2, "Sine", "Octave: -1; Volume: -15.5 dB"),
		filter(1, "LP Legacy Ladder", "Subtype: 24 dB; Cutoff: 620 Hz; Resonance: 20 %; FEG Mod Amount: 18; Keytrack: 50 %"),
		filterEG(instant, "1.25 s", "20 %", "1 s"), ampEG("5.5 ms", "4 s", "60 %", "700 ms"),
		set("Osc Drift: 15 %; Volume: -5.8 dB"),
		velocity("-10 dB", "Filter 1 FEG Mod Amount by 26 semitones"),
		wheel("Filter 1 Cutoff by 3 oct"),
		effect("Delay", "Left: 375 ms; Feedback: 70 %; Mix: 12 %"),
		effect("Reverb 1", "Mix: 20 %"),
		macro("Bite", "Filter 1 Resonance to 80 %"),
		macro("Detune", "Osc 1 Unison Detune to 42 cents"),
		macro("Space", "Reverb 1 Mix to 60 %; Delay Mix to 37 %")),
}
