package main

import (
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
		realtime.PaceCollector(!window)
	}
}
