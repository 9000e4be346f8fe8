//go:build !linux && !windows

package realtime

import "time"

// newRaiser has nothing to do here: on macOS the callback's thread comes with priority.
func newRaiser() (raise func()) { return func() {} }

func noteAudioThread() {}

func audioIsRealTime() bool { return false }

func shorterSlice() time.Duration { return 0 }

func setThreadSlice(time.Duration) {}
