package fx

// These units are not built: a patch that uses one gets a warning.

var resonatorUnit = Unit{Type: Resonator, Name: "Resonator", Folder: "Resonator", Group: "Filtering"}
var waveshaperUnit = Unit{Type: Waveshaper, Name: "Waveshaper", Folder: "Waveshaper", Group: "Distortion"}
var combulatorUnit = Unit{Type: Combulator, Name: "Combulator", Folder: "Combulator", Group: "Mangling"}
var frequencyShifterUnit = Unit{Type: FrequencyShifter, Name: "Frequency Shifter", Folder: "Freq Shift", Group: "Mangling"}
var ringModulatorUnit = Unit{Type: RingModulator, Name: "Ring Modulator", Folder: "Ring Mod", Group: "Mangling"}
var vocoderUnit = Unit{Type: Vocoder, Name: "Vocoder", Folder: "Vocoder", Group: "Mangling"}
var flangerUnit = Unit{Type: Flanger, Name: "Flanger", Folder: "Flanger", Group: "Modulation"}
var phaserUnit = Unit{Type: Phaser, Name: "Phaser", Folder: "Phaser", Group: "Modulation"}
var rotaryUnit = Unit{Type: Rotary, Name: "Rotary Speaker", Folder: "Rotary", Group: "Modulation"}
var midSideUnit = Unit{Type: MidSide, Name: "Mid-Side Tool", Folder: "Mid-Side Tool", Group: "Multi & Tools"}
