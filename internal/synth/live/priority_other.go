//go:build !linux

package live

// raiseThreadPriority has nothing to do here: on macOS and Windows the callback's thread comes with priority.
func raiseThreadPriority() {}

func shortenThreadSlice() {}
