package osc

// Units lists the oscillators in menu order.
var Units = []*Unit{
	{Type: Classic, Name: "Classic"},
	{Type: Modern, Name: "Modern"},
	{Type: Wavetable, Name: "Wavetable", UsesTable: true},
	{Type: Window, Name: "Window", UsesTable: true},
	{Type: Sine, Name: "Sine"},
	{Type: FM2, Name: "FM2"},
	{Type: FM3, Name: "FM3"},
	{Type: String, Name: "String"},
	{Type: Twist, Name: "Twist"},
	{Type: Alias, Name: "Alias"},
	{Type: SampleHold, Name: "S&H Noise"},
	{Type: AudioInput, Name: "Audio Input"},
}
