package main

var effectPresets = map[string]map[string]string{
	"Delay": {"Slapback": "Left: 95 ms; Right: 110 ms; Feedback: 10 %; High Cut: 4 kHz; Mix: 30 %"},
}
