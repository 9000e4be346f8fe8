package main

// Under MPE, Channel Aftertouch is each note's own pressure, and Timbre runs from −1 to 1.
// These patches sound with neither, so any keyboard plays them.

func pressure(targets string) step { return route("Channel Aftertouch", targets) }
func timbre(targets string) step   { return route("Timbre", targets) }

var expressive = []design{
	sound("Rosin", -4, "A bowed string: press to bow harder and slide towards the bridge; the mod wheel adds vibrato.",
		narrow(), set("VCA Gain: -6 dB; Highpass: 60 Hz"),
		oscillator(1, "String", "Exciter: Constant Ramp; Exciter Level: 45 %; String 1 Decay: 55 %; String Balance: -100 %"),
		oscillator(2, "String", "Exciter: Constant Noise; Exciter Level: 52 %; String 1 Decay: 70 %; String Balance: -100 %; Volume: -10 dB"),
		filter(1, "LP 12 dB", "Subtype: Clean; Cutoff: 2.2 kHz; Resonance: 20 %; Keytrack: 40 %"), ampEG("160 ms", "1 s", "100 %", "450 ms"),
		pressure("VCA Gain by 7 dB; Filter 1 Cutoff by 1.2 oct"), timbre("Filter 1 Cutoff by 0.9 oct; Osc 2 Volume to -1 dB"),
		velocity("-6 dB", "Amp EG Attack by -2 oct"), vibrato("5.6 Hz", "0.3 st"),
		effect("Resonator", "Frequency 1: 270 Hz; Frequency 2: 480 Hz; Frequency 3: 2.6 kHz; Resonance 1: 55 %; Resonance 2: 55 %; Resonance 3: 45 %; Mix: 0 %"),
		macroAt("Body", 50, "Resonator Mix to 85 %"), brightness(), hall(35)),

	sound("Soft Clay", -5, "Press to open each note's filter, and slide from pulse to saw; the mod wheel adds a sub.",
		set("VCA Gain: -4 dB; Osc Drift: 15 %"),
		oscillator(1, "Classic", "Shape: -50 %; Width 1: 40 %; Unison Voices: 2; Unison Detune: 7 cents"),
		filter(1, "LP Vintage Ladder", "Subtype: Type 2 Compensated; Cutoff: 480 Hz; Resonance: 30 %; FEG Mod Amount: 8; Keytrack: 70 %"),
		filterEG(instant, "500 ms", "0 %", "400 ms"), ampEG("15 ms", "1 s", "100 %", "600 ms"),
		pressure("Filter 1 Cutoff by 3.3 oct; VCA Gain by 3 dB"), timbre("Osc 1 Shape by 50 %; Filter 1 Resonance by 25 %"),
		velocity("-6 dB", "Filter 1 FEG Mod Amount by 22 st"), wheel("Osc 1 Sub Mix to 55 %"),
		brightness(), release(), chorus(30), hall(30)),

	sound("Finger Choir", -6, "Each finger is a singer: slide for the vowel and press to sing out; the mod wheel adds vibrato.",
		set("VCA Gain: -5 dB"),
		oscillator(1, "Wavetable", "Morph: 50 %; Unison Voices: 2; Unison Detune: 7 cents"), table(1, "High Vowels"), noise("Volume: -34 dB"),
		filter(1, "MULTI Matrix SVF", "Subtype: LP; Cutoff: 1.7 kHz"), ampEG("140 ms", "1 s", "100 %", "600 ms"),
		pressure("VCA Gain by 6 dB; Filter 1 Cutoff by 1.8 oct"), timbre("Osc 1 Morph by 50 %"),
		velocity("-6 dB", "Amp EG Attack by -1.5 oct"), vibrato("5.3 Hz", "0.4 st"),
		macro("Child", "Osc 1 Formant to 5"), macro("Air", "Noise Volume to -15 dB"), cavern(40)),

	sound("Wet Glass", -10, "Press to rub overtones out of a pure tone, and slide to sour them; the mod wheel adds tremolo.",
		narrow(), set("VCA Gain: -4 dB"),
		oscillator(1, "FM3", "M1 Amount: 8 %; M1 Ratio: 2.005; M2 Amount: 9 %; M2 Ratio: 5.43"), oscillator(2, "Sine", "Pitch: 0.08; Volume: -10 dB"),
		blip(1, "250 ms", "Osc 1 M2 Amount by 12 %"), set("LFO 1 Amplitude: 0 %"), ampEG("110 ms", "1 s", "100 %", "1.8 s"),
		pressure("Osc 1 M1 Amount by 17 %; VCA Gain by 4 dB"), timbre("Osc 1 M2 Amount by 10 %"),
		velocity("-7 dB", "LFO 1 Amplitude by 100 %; Amp EG Attack by -3 oct"), tremolo("3.3 Hz", "VCA Gain by 4 dB"),
		centred("Beating", "Osc 2 Pitch by 0.15 st"), release(), cavern(40)),

	sound("Lap Steel", -3, "Pluck and glide: pressure swells the note, sliding moves the pickup, and the mod wheel adds vibrato.",
		narrow(), set("Highpass: 70 Hz"),
		oscillator(1, "Wavetable", "Morph: 55 %; Retrigger: On"), table(1, "Pluck Position"),
		filter(1, "LP 12 dB", "Cutoff: 1.2 kHz; Resonance: 30 %; FEG Mod Amount: 14; Keytrack: 40 %"), shaper("Soft", "0 dB"),
		filterEG(instant, "1.2 s", "0 %", "400 ms"), ampEG(instant, "5 s", "25 %", "400 ms"),
		pressure("Waveshaper Drive by 10 dB; Filter 1 Cutoff by 0.8 oct"), timbre("Osc 1 Morph by 45 %"),
		velocity("-11 dB", "Filter 1 FEG Mod Amount by 14 st"), vibrato("5.2 Hz", "0.35 st"),
		macro("Volume Pedal", "Amp EG Attack to 450 ms"), brightness(), echo("1/8", "1/8", 20), spring(35)),

	sound("Black Wood", -3, "A clarinet: pressure is breath, and sliding tightens the reed; the mod wheel makes it growl.",
		narrow(), set("VCA Gain: -6 dB"),
		oscillator(1, "Wavetable", "Morph: 18 %"), table(1, "Reed"), noise("Volume: -32 dB"),
		filter(1, "LP OB-Xd 12 dB", "Cutoff: 2 kHz; Resonance: 20 %; Keytrack: 40 %"),
		lfo(1, "Sine", "Rate: 31 Hz; Amplitude: 0 %", "VCA Gain by 5 dB; Osc 1 Morph by 18 %"), ampEG("50 ms", "1 s", "100 %", "130 ms"),
		pressure("Osc 1 Morph by 65 %; VCA Gain by 7 dB"), route("Breath", "Osc 1 Morph by 65 %; VCA Gain by 7 dB"),
		timbre("Osc 1 Skew Vertical by 55 %; Filter 1 Cutoff by 0.8 oct"),
		velocity("-6 dB", "Amp EG Attack by -1.3 oct; Osc 1 Morph by 12 %"), wheel("LFO 1 Amplitude to 100 %"),
		macro("Air", "Noise Volume to -15 dB"), brightness(), hall(30)),

	sound("Pressure Fold", -9, "Press to fold a sine, and slide to lean it; the mod wheel brings in a fifth below.",
		narrow(), set("Highpass: 40 Hz"),
		oscillator(1, "Wavetable", "Morph: 5 %"), table(1, "Folded Sine"), oscillator(2, "Wavetable", "Pitch: -7; Morph: 10 %; Volume: -inf"), table(2, "Staircase"),
		filter(1, "MULTI Fast SVF", "Subtype: LP; Cutoff: 5 kHz"), blip(1, "400 ms", "Osc 1 Morph by 30 %"), set("LFO 1 Amplitude: 10 %"), ampEG("6 ms", "1 s", "100 %", "700 ms"),
		pressure("Osc 1 Morph by 70 %; Osc 2 Morph by 70 %"), timbre("Osc 1 Skew Horizontal by 70 %"),
		velocity("-7 dB", "LFO 1 Amplitude by 90 %"), wheel("Osc 2 Volume to -4 dB"),
		macro("Fold", "Osc 1 Morph by 25 %"), release(), echo("1/8 dotted", "1/4", 30), hall(30)),

	sound("Hummingbird", -9, "Each note pulses faster as you press; slide to move its peak, and sharpen that with the mod wheel.",
		oscillator(1, "Wavetable", "Morph: 40 %; Unison Voices: 2; Unison Detune: 6 cents"), table(1, "Ringing Ramp"),
		filter(1, "MULTI V2", "Subtype: Low; Cutoff: 700 Hz; Resonance: 20 %; Keytrack: 60 %"),
		lfo(1, "Sawtooth", "Rate: 3 Hz; Unipolar: On", "Filter 1 Cutoff by 2.2 oct; VCA Gain by 9 dB; Osc 1 Morph by 12 %"), set("VCA Gain: -9 dB"),
		ampEG("10 ms", "1 s", "100 %", "900 ms"),
		pressure("LFO 1 Rate to 20 Hz"), timbre("Osc 1 Morph by 40 %"),
		velocity("-7 dB", "Filter 1 Cutoff by 0.8 oct"), wheel("Filter 1 Resonance to 80 %"),
		centred("Pace", "LFO 1 Rate by 1.3 oct"), brightness(), echo("1/4", "1/4 dotted", 25), hall(35)),
}
