package fx

// These units are not built: a patch that uses one gets a warning.

var eqUnit = Unit{Type: EQ, Name: "EQ", Folder: "EQ", Group: "Filtering"}
var graphicEQUnit = Unit{Type: GraphicEQ, Name: "Graphic EQ", Folder: "Graphic EQ", Group: "Filtering"}
var resonatorUnit = Unit{Type: Resonator, Name: "Resonator", Folder: "Resonator", Group: "Filtering"}
var distortionUnit = Unit{Type: Distortion, Name: "Distortion", Folder: "Distortion", Group: "Distortion"}
var waveshaperUnit = Unit{Type: Waveshaper, Name: "Waveshaper", Folder: "Waveshaper", Group: "Distortion"}
var combulatorUnit = Unit{Type: Combulator, Name: "Combulator", Folder: "Combulator", Group: "Mangling"}
var frequencyShifterUnit = Unit{Type: FrequencyShifter, Name: "Frequency Shifter", Folder: "Freq Shift", Group: "Mangling"}
var ringModulatorUnit = Unit{Type: RingModulator, Name: "Ring Modulator", Folder: "Ring Mod", Group: "Mangling"}
var vocoderUnit = Unit{Type: Vocoder, Name: "Vocoder", Folder: "Vocoder", Group: "Mangling"}
var chorusUnit = Unit{Type: Chorus, Name: "Chorus", Folder: "Chorus", Group: "Modulation"}
var flangerUnit = Unit{Type: Flanger, Name: "Flanger", Folder: "Flanger", Group: "Modulation"}
var phaserUnit = Unit{Type: Phaser, Name: "Phaser", Folder: "Phaser", Group: "Modulation"}
var rotaryUnit = Unit{Type: Rotary, Name: "Rotary Speaker", Folder: "Rotary", Group: "Modulation"}
var delayUnit = Unit{Type: Delay, Name: "Delay", Folder: "Delay", Group: "Time & Space"}
var reverb1Unit = Unit{Type: Reverb1, Name: "Reverb 1", Folder: "Reverb 1", Group: "Time & Space"}
var reverb2Unit = Unit{Type: Reverb2, Name: "Reverb 2", Folder: "Reverb 2", Group: "Time & Space"}
var conditionerUnit = Unit{Type: Conditioner, Name: "Conditioner", Folder: "Conditioner", Group: "Multi & Tools"}
var midSideUnit = Unit{Type: MidSide, Name: "Mid-Side Tool", Folder: "Mid-Side Tool", Group: "Multi & Tools"}
