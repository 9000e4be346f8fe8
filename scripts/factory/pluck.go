package main

var plucks = []design{
	sound("Porch Nylon", -9, "A soft guitar for fingerpicking; the mod wheel rests the palm on the strings.",
		narrow(),
		oscillator(1, "String", "Exciter: Burst Ramp; String 1 Decay: 94 %; String 2 Decay: 89 %; String 2 Detune: 2 cents; Retrigger: On"),
		noise("Volume: -inf"), blip(1, "25 ms", "Noise Volume to -14 dB"),
		filter(1, "LP 12 dB", "Subtype: Clean; Cutoff: 750 Hz; FEG Mod Amount: 14; Keytrack: 70 %"),
		filterEG(instant, "900 ms", "0 %", "400 ms"), ampEG(instant, "1 s", "100 %", "350 ms"), route("Keytrack", "Osc 1 String 1 Decay by 3 %"),
		velocity("-14 dB", "Filter 1 FEG Mod Amount by 20 st"), wheel("Osc 1 String 1 Decay to 25 %; Osc 1 String 2 Decay to 20 %; Filter EG Decay to 150 ms"),
		body("Cedar Box", "Mix: 0 %", mode{102, 22, 1.6}, mode{204, 16, 2}, mode{385, 12, 1.2}, mode{560, 9, 0.8}, mode{990, 6, 0.7}, mode{2400, 2, 0.6}),
		macroAt("Body", 70, "Convolution Mix to 100 %"), brightness(), macro("Let Ring", "Amp EG Release to 6 s"), room(35)),

	sound("Silk Road", 2, "A zither whose hard notes start sharp; the mod wheel presses the string for vibrato.",
		narrow(), set("Highpass: 90 Hz"),
		oscillator(1, "String", "Exciter: Burst Noise; String 1 Decay: 94 %; String 2 Decay: 90 %; String 2 Detune: 4 cents; Stiffness: -12 % [Keytracked and Pitch Compensated]"),
		oscillator(2, "Wavetable", "Morph: 55 %; Volume: -inf; Retrigger: On"), table(2, "Pluck Position"),
		lfo(2, "Envelope", "Decay: 2.5 s; Sustain: 0 %", "Osc 2 Volume to -7 dB; Osc 2 Morph by 35 %"),
		blip(1, "160 ms", "Pitch by 0.5 st"), set("LFO 1 Amplitude: 0 %"),
		filter(1, "LP 12 dB", "Cutoff: 2.2 kHz; Resonance: 25 %; Keytrack: 50 %"), ampEG(instant, "1 s", "100 %", "1.5 s"),
		velocity("-13 dB", "LFO 1 Amplitude by 100 %; Filter 1 Cutoff by 1.3 oct"), vibrato("4.8 Hz", "0.6 st"),
		brightness(), macro("Double Course", "Osc 1 String 2 Detune to 18 cents"), hall(35)),

	sound("Thumb Tin", -9, "A kalimba for small repeating figures; the mod wheel makes its bottle caps buzz.",
		narrow(),
		oscillator(1, "FM3", "M1 Amount: 0 %; M1 Ratio: 5.27; M2 Ratio: 1; M2 Amount: 8 %; Retrigger: On"),
		oscillator(2, "S&H Noise", "Octave: 3; Low Cut: 2.5 kHz; Mute: On"), ring("1x2", "Volume: -inf"),
		blip(1, "140 ms", "Osc 1 M1 Amount by 20 %"), set("LFO 1 Amplitude: 60 %"),
		route("Alternate Bipolar", "Pan by 35 %"), route("Keytrack", "Amp EG Decay by -0.4 oct"), struck("2.2 s", "1.4 s"),
		velocity("-14 dB", "LFO 1 Amplitude by 40 %"), wheel("Ring Modulation 1x2 Volume to -4 dB"),
		macro("Metal", "Osc 1 M1 Amount by 13 %"), length(), echo("1/8 dotted", "1/4", 15), room(35)),

	sound("Rosewood", -10, "A marimba; raise the mod wheel to roll the notes you hold.",
		narrow(),
		oscillator(1, "Sine", "Retrigger: On"), oscillator(2, "Sine", "Octave: 2; Volume: -inf; Retrigger: On"),
		oscillator(3, "Sine", "Octave: 3; Pitch: 3.5; Volume: -inf; Retrigger: On"),
		route("Filter EG", "Osc 2 Volume to -12 dB; Osc 3 Volume to -26 dB"), filterEG(instant, "330 ms", "0 %", "330 ms"), set("Filter EG Decay Shape: Linear"),
		lfo(1, "Formula", "Rate: 11 Hz", "VCA Gain by -4 dB", formula(`
-- With the mod wheel up, each cycle is another stroke, and every second one is softer.
function process(state)
    local stroke = state.cycle ~= (state.last or 0) and state.cc_mw > 0.3 and not state.released
    if stroke then state.softer = state.cycle % 2 end
    state.output = state.softer or 0
    state.retrigger_AEG, state.retrigger_FEG, state.last = stroke, stroke, state.cycle
    return state
end
`)),
		route("Keytrack", "Amp EG Decay by -0.6 oct; Amp EG Release by -0.6 oct; Pan by 22 %"), oneShot("1.3 s"),
		velocity("-16 dB", "Filter EG Decay by 0.6 oct"), wheel("LFO 1 Rate by 0.4 oct"),
		centred("Mallet", "Osc 2 Volume to -45 dB; Osc 3 Volume to -45 dB"), length(), hall(25)),

	sound("Clockwork Lullaby", -11, "A music box for the top octaves; the mod wheel lets its spring run unevenly.",
		narrow(), set("Octave: 1"),
		oscillator(1, "FM3", "M1 Amount: 5 %; M1 Ratio: 5.27; M2 Amount: 0 %; M2 Ratio: 16.5; Retrigger: On"),
		oscillator(2, "Sine", "Pitch: 0.05; Volume: -10 dB"),
		blip(1, "600 ms", "Osc 1 M1 Amount by 10 %"), blip(2, "50 ms", "Osc 1 M2 Amount by 14 %"),
		sceneLFO(1, "Sine", "Rate: 1.7 Hz; Amplitude: 0 %", "Pitch by 0.45 st"), route("Random Bipolar", "Pitch by 0.04 st; Pan by 30 %"), oneShot("3.5 s"),
		velocity("-11 dB", "Osc 1 M1 Amount by 4 %"), wheel("S-LFO 1 Amplitude to 100 %"),
		macro("Rust", "Osc 2 Pitch to 0.35; Osc 1 M1 Amount by 7 %"), length(), hall(35)),

	sound("Night Drive", 1, "A tight saw pluck for running eighths; build it up with the mod wheel.",
		oscillator(1, "Modern", "Sawtooth: 100 %; Unison Voices: 4; Unison Detune: 15 cents"),
		oscillator(2, "Modern", "Sawtooth: 0 %; Pulse: 100 %; Retrigger: On; Volume: -8 dB"),
		filter(1, "LP 24 dB", "Cutoff: 260 Hz; Resonance: 12 %; FEG Mod Amount: 42; Keytrack: 60 %"),
		filterEG(instant, "330 ms", "0 %", "330 ms"), ampEG(instant, "1.4 s", "0 %", "450 ms"),
		velocity("-8 dB", "Filter 1 FEG Mod Amount by 22 st"), wheel("Filter 1 Cutoff by 3 oct; Filter EG Decay by 1.2 oct"),
		centred("Decay", "Filter EG Decay by 1.5 oct"), resonance(), echo("1/8 dotted", "1/4", 50), hall(35)),

	sound("Cave Drip", -6, "A drop of water that rises into its note; the mod wheel deepens the plop.",
		narrow(),
		oscillator(1, "Sine", "Retrigger: On; Route: Filter 2"), noise("Volume: -inf"), blip(1, "40 ms", "Noise Volume to -12 dB"),
		filter(1, "MULTI Matrix SVF", "Subtype: BP; Cutoff: C7; Resonance: 90 %; Keytrack: 100 %"),
		blip(2, "70 ms", "Filter 1 Cutoff by -1 oct; Pitch by -12 st"), set("LFO 2 Amplitude: 30 %; Octave: 1"),
		route("Random Bipolar", "Pan by 60 %"), oneShot("650 ms"),
		velocity("-12 dB", "LFO 2 Amplitude by 25 %"), wheel("LFO 2 Decay to 260 ms; LFO 2 Amplitude by 45 %"),
		macro("Splash", "Noise Volume to -16 dB"), length(), echo("1/8 triplet", "1/4", 35), cavern(35)),

	sound("Drainpipe", 8, "Plastic tubes slapped with a sandal; the mod wheel opens their tone.",
		narrow(), set("Highpass: 50 Hz"),
		oscillator(1, "Classic", "Shape: -100 %; Volume: -inf"),
		noise("Volume: -inf; Color: -55 %"), blip(1, "60 ms", "Noise Volume to -16 dB; Osc 1 Volume to -20 dB"), set("LFO 1 Deform: 0 %"),
		filter(1, "FX Comb -", "Subtype: 100% Wet; Cutoff: C5; Resonance: 98 %; Keytrack: 100 %"),
		filter(2, "LP 24 dB", "Subtype: Clean; Cutoff: 800 Hz; FEG Mod Amount: 8; Keytrack: 80 %"),
		filterEG(instant, "200 ms", "0 %", "200 ms"), ampEG(instant, "1.2 s", "0 %", "700 ms"),
		velocity("-12 dB", "Filter 2 FEG Mod Amount by 18 st"), wheel("Filter 2 Cutoff by 1.5 oct"),
		macro("Choke", "Filter 1 Resonance to 80 %"), macro("Scrape", "LFO 1 Decay to 400 ms"), room(40)),

	sound("Wooden Gate", -1, "A folded wave through a low-pass gate, different at each strike; the mod wheel adds FM.",
		narrow(), set("FM Routing: 2 > 1; FM Depth: -22 dB; Highpass: 40 Hz"),
		oscillator(1, "Sine", "Retrigger: On"), oscillator(2, "Sine", "Octave: 1; Pitch: 7; Mute: On; Retrigger: On"),
		shaper("Double Fold", "-4 dB"), filter(2, "MULTI Xpander", "Subtype: LP2; Cutoff: 220 Hz; FEG Mod Amount: 56; Keytrack: 60 %"),
		route("Filter EG", "Waveshaper Drive by 6 dB"), route("Random Bipolar", "Waveshaper Drive by 2 dB; Filter EG Decay by 0.4 oct; Pan by 30 %"),
		filterEG(instant, "500 ms", "0 %", "500 ms"), set("Filter EG Decay Shape: Cubic"), oneShot("1.3 s"),
		velocity("-9 dB", "Waveshaper Drive by 6 dB"), wheel("FM Depth to -11 dB"),
		centred("Fold", "Waveshaper Drive by 6 dB"), length(), centred("Length", "Filter EG Decay by 1.5 oct"), spring(25)),

	sound("Temple Bronze", -13, "Paired gamelan bars that beat against each other; the mod wheel quickens the beating.",
		set("Filter Configuration: Stereo; Width: 60 %"),
		oscillator(1, "FM3", "M1 Amount: 9 %; M1 Ratio: 1.76; M2 Amount: 4 %; M2 Ratio: 4.4; Route: Filter 1; Retrigger: On"),
		oscillator(2, "FM3", "Pitch: 0.22; M1 Amount: 9 %; M1 Ratio: 3.76; Route: Filter 2; Retrigger: On"),
		route("Filter EG", "Osc 1 M1 Amount by 9 %; Osc 2 M1 Amount by 8 %"), blip(1, "120 ms", "Osc 1 M2 Amount by 15 %"),
		route("Keytrack", "Osc 2 Pitch by -0.06 st"), filterEG(instant, "2 s", "0 %", "2 s"), struck("6 s", "3.5 s"),
		velocity("-14 dB", "Osc 1 M1 Amount by 5 %; Osc 2 M1 Amount by 5 %"), wheel("Osc 2 Pitch by 0.2 st; Osc 1 Pitch by -0.2 st"),
		centred("Clang", "Osc 1 M2 Amount by 12 %; Osc 2 M1 Amount by 7 %"), length(), hall(35)),

	sound("Pizzicato Row", -5, "A section of plucked violins, never quite together; the mod wheel lets them ring.",
		oscillator(1, "Wavetable", "Morph: 55 %; Unison Voices: 4; Unison Detune: 12 cents"), table(1, "Bowed Body"),
		filter(1, "LP Legacy Ladder", "Subtype: 18 dB; Cutoff: 450 Hz; FEG Mod Amount: 22; Keytrack: 70 %"),
		route("Random Bipolar", "Osc 1 Morph by 10 %; Amp EG Attack by 0.7 oct"), route("Keytrack", "Pan by -20 %; Amp EG Decay by -0.3 oct"),
		filterEG(instant, "260 ms", "0 %", "260 ms"), oneShot("950 ms"), set("Amp EG Attack: 7 ms"),
		velocity("-14 dB", "Filter 1 FEG Mod Amount by 16 st"), wheel("Amp EG Decay by 1.5 oct; Amp EG Release by 1.5 oct; Filter EG Decay by 1.5 oct"),
		brightness(), centred("Body", "Osc 1 Morph by -45 %"), hall(45)),

	sound("Prism", 3, "A digital pluck that falls through its wavetable; the mod wheel shifts its formant.",
		oscillator(1, "Wavetable", "Morph: 0 %; Unison Voices: 2; Unison Detune: 5 cents"), table(1, "FM Glass"),
		oscillator(2, "Wavetable", "Morph: 0 %; Volume: -6 dB; Retrigger: On"), table(2, "Fibonacci"),
		route("Filter EG", "Osc 1 Morph by 50 %; Osc 2 Morph by 80 %"), filterEG(instant, "650 ms", "0 %", "650 ms"), struck("2.4 s", "1.2 s"),
		filter(1, "LP Res Warp", "Subtype: 2 Stages tanh; Cutoff: 5 kHz; Resonance: 15 %; Keytrack: 40 %"),
		velocity("-11 dB", "Osc 1 Morph by 22 %"), wheel("Osc 1 Formant to 12; Osc 2 Formant to 19"),
		centred("Fall Time", "Filter EG Decay by 2 oct"), centred("Brightness", "Osc 1 Morph by 30 %; Osc 2 Morph by 40 %"), echo("1/8", "1/8 dotted", 40), hall(35)),

	sound("Kitchen Bowls", -1, "Struck glass bowls, brighter as you hit harder; the mod wheel damps them.",
		narrow(),
		// This material's lowest mode lies flat, and Pitch makes up for it.
		oscillator(1, "Twist", "Engine: Modal Resonator; Material: 42 %; Pitch: 0.25; Brightness: 30 %; Decay Time: 62 %; LPG Response: 50 %; LPG Decay: 80 %"),
		route("Alternate Bipolar", "Pan by 35 %"), ampEG(instant, "1 s", "100 %", "2.5 s"),
		velocity("-12 dB", "Osc 1 Brightness by 25 %"), wheel("Osc 1 Decay Time by -30 %"),
		macro("Ring", "Osc 1 Decay Time by 22 %"), centred("Mallet", "Osc 1 Brightness by 25 %"), hall(35)),
}
