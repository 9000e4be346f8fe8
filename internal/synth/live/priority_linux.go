package live

import "golang.org/x/sys/unix"

// raiseThreadPriority puts the calling thread before all ordinary ones, if the user is allowed that.
// It stays below sound servers and interrupts, and threads that it starts do not inherit it.
func raiseThreadPriority() {
	const priority = 5 // as JACK gives its clients
	_ = unix.SchedSetAttr(0, &unix.SchedAttr{Policy: unix.SCHED_FIFO, Priority: priority, Flags: unix.SCHED_FLAG_RESET_ON_FORK}, 0)
}
