package main

// A template is plain and dry, with its usual routings already made.

var templates = []design{
	sound("Init Subtractive", -7, "A saw, a low-pass and two envelopes to start from; the mod wheel adds vibrato.",
		oscillator(1, "Classic", ""), filter(1, "LP 24 dB", "Cutoff: 1.5 kHz; FEG Mod Amount: 12; Keytrack: 50 %"),
		filterEG(instant, "600 ms", "30 %", "200 ms"), ampEG(instant, "1 s", "100 %", "150 ms"),
		velocity("-9 dB", "Filter 1 FEG Mod Amount by 18 st"), vibrato("5.5 Hz", "0.5 st"),
		brightness(), resonance(), centred("Shape", "Osc 1 Shape by 100 %"), macro("Attack", "Amp EG Attack to 1 s"), release()),

	sound("Init Mono", -3, "A legato voice with glide and a sub to start from; the mod wheel adds vibrato.",
		legato("50 ms"), narrow(),
		oscillator(1, "Modern", "Sawtooth: 100 %; Triangle: 30 % [Square, Enabled]"),
		filter(1, "LP Legacy Ladder", "Subtype: 24 dB; Cutoff: 1.5 kHz; FEG Mod Amount: 12; Keytrack: 50 %"),
		filterEG(instant, "500 ms", "30 %", "200 ms"), ampEG(instant, "1 s", "100 %", "80 ms"),
		velocity("-6 dB", "Filter 1 FEG Mod Amount by 18 st"), vibrato("5.5 Hz", "0.5 st"),
		brightness(), resonance(), macro("Sub", "Osc 1 Square Sub to 100 %")),

	sound("Init FM", -15, "Three sines in a stack, with the filter envelope on their depth; the mod wheel deepens it.",
		narrow(), set("FM Routing: 3 > 2 > 1; FM Depth: -20 dB; Highpass: 20 Hz"),
		oscillator(1, "Sine", "Retrigger: On"), oscillator(2, "Sine", "Mute: On; Retrigger: On"), oscillator(3, "Sine", "Octave: 1; Mute: On; Retrigger: On"),
		route("Filter EG", "FM Depth by 4 dB"), filterEG(instant, "1 s", "20 %", "300 ms"), ampEG(instant, "1 s", "100 %", "200 ms"),
		velocity("-9 dB", "FM Depth by 4 dB"), wheel("FM Depth by 4 dB"),
		centred("Depth", "FM Depth by 6 dB"), macro("Ratio", "Osc 2 Pitch by 24 st"), macro("Feedback", "Osc 1 Feedback to 50 %"), release()),

	sound("Init Wavetable", -12, "Load any table into oscillator 1 and scan it with the mod wheel.",
		oscillator(1, "Wavetable", "Morph: 10 %"), table(1, "Resonant Sweep"), ampEG(instant, "1 s", "100 %", "150 ms"),
		lfo(1, "Triangle", "Rate: 0.4 Hz; Unipolar: On; Amplitude: 0 %", "Osc 1 Morph by 70 %"),
		velocity("-9 dB", "Osc 1 Morph by 20 %"), wheel("Osc 1 Morph by 70 %"),
		macro("Motion", "LFO 1 Amplitude to 100 %"), macro("Formant", "Osc 1 Formant to 24"), centred("Skew", "Osc 1 Skew Horizontal by 100 %"), release()),

	sound("Init String", 4, "A plucked pair of strings to start from; the mod wheel damps them.",
		narrow(), oscillator(1, "String", "Exciter: Burst Noise; String 2 Detune: 3 cents"),
		filter(1, "LP 12 dB", "Subtype: Clean; Cutoff: 1.5 kHz; Keytrack: 50 %"), ampEG(instant, "1 s", "100 %", "400 ms"),
		velocity("-12 dB", "Filter 1 Cutoff by 2 oct"), wheel("Osc 1 String 1 Decay to 50 %; Osc 1 String 2 Decay to 50 %"),
		brightness(), centred("Stiffness", "Osc 1 Stiffness by 50 %"), macro("Detune", "Osc 1 String 2 Detune to 25 cents"), release()),

	sound("Init Steps", 3, "Draw notes in LFO 1 and filter steps in LFO 2, then hold a key; the mod wheel opens the filter.",
		mono(), oscillator(1, "Classic", ""), filter(1, "LP 24 dB", "Cutoff: 600 Hz; Resonance: 20 %; FEG Mod Amount: 18"),
		lfo(1, "Step Sequencer", "Rate: 1/16 [sync]", "Pitch by 12 st", melody(0, 0, 12, 0, 0, 7, 0, 12), strikes("xxxx xxxx")),
		lfo(2, "Step Sequencer", "Rate: 1/16 [sync]", "Filter 1 Cutoff by 2 oct", steps(0.6, 0, 0.2, 0)),
		filterEG(instant, "200 ms", "0 %", "100 ms"), ampEG(instant, "400 ms", "0 %", "100 ms"),
		velocity("-6 dB", "Filter 1 FEG Mod Amount by 12 st"), wheel("Filter 1 Cutoff by 2.5 oct"),
		resonance(), length(), macro("Swing", "LFO 1 Phase to 60 %; LFO 2 Phase to 60 %")),

	sound("Init Split", -6, "A bass below middle C in scene A, and keys above it in scene B; the mod wheel opens both.",
		set("Scene Mode: Key Split; Split Point: C4; Octave: -1"), mono(),
		oscillator(1, "Classic", "Sub Mix: 25 %"), filter(1, "LP 24 dB", "Cutoff: 450 Hz"), ampEG(instant, "1 s", "100 %", "60 ms"),
		velocity("-6 dB", "Filter 1 Cutoff by 1 oct"), wheel("Filter 1 Cutoff by 2 oct"), centred("Bass Tone", "Filter 1 Cutoff by 2 oct"),
		sceneB(oscillator(1, "Wavetable", "Morph: 20 %"), table(1, "FM Full"), set("VCA Gain: -3 dB"), ampEG(instant, "3 s", "40 %", "300 ms"),
			velocity("-10 dB", "Osc 1 Morph by 15 %"), wheel("Osc 1 Morph by 50 %"), centred("Keys Tone", "Osc 1 Morph by 30 %"), centred("Keys Level", "VCA Gain by 6 dB"))),

	sound("Init Audio Input", -1, "Hold a key to hear the audio input, and a saw to mix out, through the filter; the mod wheel sweeps it.",
		oscillator(1, "Audio Input", ""), oscillator(2, "Classic", "Volume: -6 dB"),
		filter(1, "MULTI Matrix SVF", "Subtype: LP; Cutoff: 1.2 kHz; Resonance: 35 %; Keytrack: 100 %"), ampEG("8 ms", "1 s", "100 %", "150 ms"),
		velocity("-6 dB", "Filter 1 Cutoff by 1 oct"), wheel("Filter 1 Cutoff by 2.5 oct"),
		macro("Input Only", "Osc 2 Volume to -inf"), brightness(), resonance()),

	sound("Init Twist", -10, "Choose any engine: the macros move its three controls, and the mod wheel the second.",
		narrow(), oscillator(1, "Twist", "Engine: Waveshaper; Fold: 25 %; Asymmetry: 20 %"), ampEG(instant, "1 s", "100 %", "200 ms"), set("Highpass: 20 Hz"),
		velocity("-9 dB", "Osc 1 Fold by 15 %"), wheel("Osc 1 Fold by 45 %"),
		centred("Harmonics", "Osc 1 Waveshaper by 100 %"), centred("Timbre", "Osc 1 Fold by 40 %"), centred("Morph", "Osc 1 Asymmetry by 50 %"),
		macro("Aux", "Osc 1 Variation Mix to 100 %")),
}
