package fx

// These units are not built: a patch that uses one gets a warning.

var exciterUnit = Unit{Type: Exciter, Name: "Exciter", Folder: "Exciter", Group: "Filtering"}
var bonsaiUnit = Unit{Type: Bonsai, Name: "Bonsai", Folder: "Bonsai", Group: "Distortion"}
var chowUnit = Unit{Type: Chow, Name: "CHOW", Folder: "CHOW", Group: "Distortion"}
var neuronUnit = Unit{Type: Neuron, Name: "Neuron", Folder: "Neuron", Group: "Distortion"}
var tapeUnit = Unit{Type: Tape, Name: "Tape", Folder: "Tape", Group: "Distortion"}
var nimbusUnit = Unit{Type: Nimbus, Name: "Nimbus", Folder: "Nimbus", Group: "Mangling"}
var treemonsterUnit = Unit{Type: Treemonster, Name: "Treemonster", Folder: "Treemonster", Group: "Mangling"}
var ensembleUnit = Unit{Type: Ensemble, Name: "Ensemble", Folder: "Ensemble", Group: "Modulation"}
var convolutionUnit = Unit{Type: Convolution, Name: "Convolution", Folder: "Convolution", Group: "Time & Space"}
var floatyDelayUnit = Unit{Type: FloatyDelay, Name: "Floaty Delay", Folder: "Floaty Delay", Group: "Time & Space"}
var springReverbUnit = Unit{Type: SpringReverb, Name: "Spring Reverb", Folder: "Spring Reverb", Group: "Time & Space"}
var audioInputUnit = Unit{Type: AudioInput, Name: "Audio Input", Folder: "Audio In", Group: "Multi & Tools"}
