package live

import (
	"time"

	"golang.org/x/sys/unix"
)

// raiseThreadPriority puts the calling thread before all ordinary ones, if the user is allowed that.
// It stays below sound servers and interrupts, and threads that it starts do not inherit it.
func raiseThreadPriority() {
	const priority = 5 // as JACK gives its clients
	_ = unix.SchedSetAttr(0, &unix.SchedAttr{Policy: unix.SCHED_FIFO, Priority: priority, Flags: unix.SCHED_FLAG_RESET_ON_FORK}, 0)
}

// shortenThreadSlice needs no rights. Since Linux 6.12 an ordinary thread that asks for short turns
// gets its core sooner when it wakes, and sooner again when another has taken it.
func shortenThreadSlice() {
	const slice = 500 * time.Microsecond
	if priority, err := unix.Getpriority(unix.PRIO_PROCESS, 0); err == nil {
		same := unix.SchedAttr{Flags: unix.SCHED_FLAG_KEEP_POLICY, Nice: int32(20 - priority), Runtime: uint64(slice)}
		_ = unix.SchedSetAttr(0, &same, 0) // it is refused for a real-time thread, which has no need
	}
}
