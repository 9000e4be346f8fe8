package main

var modulatorPresets = map[string]step{
	"Late Vibrato": lfo(1, "Sine", "Rate: 5.5 Hz; Delay: 350 ms; Attack: 800 ms", ""),
}
