package device

// Hooks lets a program that owns its process tune that for sound; package realtime has the
// functions. Without them this package changes nothing but its own devices.
type Hooks struct {
	// Callback wraps the callback of each stream. mayRaise is false where a sound server decides
	// on the thread's priority.
	Callback func(fill FillFunc, mayRaise bool) FillFunc
	// Helper is called on each thread that renders parts beside a callback, and what it returns
	// whenever that wakes. It may be nil.
	Helper func() (atWake func())
	// StartPortAudio calls start, in which PortAudio looks for its devices.
	StartPortAudio func(start func())
	// JoinPipeWire calls join, which opens a client of PipeWire's JACK that should ask for a latency, "frames/rate".
	JoinPipeWire func(latency string, join func())
}

var hooks = Hooks{
	Callback:       func(fill FillFunc, _ bool) FillFunc { return fill },
	StartPortAudio: func(start func()) { start() },
	JoinPipeWire:   func(_ string, join func()) { join() },
}

// SetHooks replaces all hooks for the whole process. Call it before anything else in this package.
func SetHooks(h Hooks) { hooks = h }
