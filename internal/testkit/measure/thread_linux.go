package measure

import (
	"time"

	"golang.org/x/sys/unix"
)

// ThreadTime is the CPU time of this thread, which leaves out what other programs do meanwhile.
func ThreadTime() time.Duration {
	var t unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &t) // every thread has this clock
	return time.Duration(t.Nano())
}
