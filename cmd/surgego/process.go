package main

import (
	"runtime"

	"github.com/spf13/cobra"

	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/engine/device/realtime"
)

// tuneProcess runs before every command. It is the one place that switches on what affects the
// whole process, and does so only for the commands that use devices.
func tuneProcess(cmd *cobra.Command, _ []string) {
	window := !cmd.HasParent()
	plays := window || cmd.Name() == "play"
	if plays || cmd.Name() == "devices" {
		realtime.QuietLibraries()
		device.SetHooks(device.Hooks{
			Callback: realtime.WithPriority, Helper: realtime.AsHelper, StartPortAudio: realtime.HideJACK, JoinPipeWire: realtime.WithPipeWireWishes,
		})
	}
	if window {
		leaveOwnConsole()
	}
	if plays {
		// The audio thread can keep one of Go's processors for good; see package timeslice. With a
		// single one, nothing else would run again: no MIDI, no window, not even Ctrl+C.
		if runtime.GOMAXPROCS(0) < 2 {
			runtime.GOMAXPROCS(2)
		}
		realtime.PaceCollector(!window)
	}
}
