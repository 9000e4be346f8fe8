package realtime

import (
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"
)

// priority is as JACK gives its clients: before all ordinary threads, and below sound servers and interrupts.
const priority = 5

// newRaiser returns what a new stream's thread calls once, to get real-time priority. If the user has
// no right to that, a goroutine asks the desktop for it. Threads that it starts do not inherit it.
func newRaiser() (raise func()) {
	const notYet, needless = 0, -1
	var thread atomic.Int64
	go func() {
		// It looks, because the callback must not wake anybody. A stream that fails to open never calls.
		for start := time.Now(); thread.Load() == notYet && time.Since(start) < 10*time.Second; {
			time.Sleep(20 * time.Millisecond)
		}
		if id := thread.Load(); id > 0 {
			askDesktop(int(id))
		}
	}()
	realTime := &unix.SchedAttr{Policy: unix.SCHED_FIFO, Priority: priority, Flags: unix.SCHED_FLAG_RESET_ON_FORK}
	return func() {
		if unix.SchedSetAttr(0, realTime, 0) == nil {
			thread.Store(needless)
		} else {
			thread.Store(int64(unix.Gettid()))
		}
	}
}

// audioThread is the ID of the latest stream's thread.
var audioThread atomic.Int64

func noteAudioThread() { audioThread.Store(int64(unix.Gettid())) }

func audioIsRealTime() bool {
	how, err := unix.SchedGetAttr(int(audioThread.Load()), 0)
	return err == nil && (how.Policy == unix.SCHED_FIFO || how.Policy == unix.SCHED_RR)
}

// shorterSlice returns a turn on a core that is just shorter than other threads', or 0 before Linux 6.12.
// With it, an ordinary thread takes the core from them when it wakes. A much shorter one would run out
// within a buffer, and the next thread to wake would take the core back.
var shorterSlice = sync.OnceValue(func() time.Duration {
	usual, err := unix.SchedGetAttr(0, 0)
	if err != nil {
		return 0
	}
	return time.Duration(usual.Runtime - usual.Runtime/16)
})

// setThreadSlice needs no rights. A slice of 0 is the system's own.
func setThreadSlice(slice time.Duration) {
	if priority, err := unix.Getpriority(unix.PRIO_PROCESS, 0); err == nil {
		same := unix.SchedAttr{Flags: unix.SCHED_FLAG_KEEP_POLICY, Nice: int32(20 - priority), Runtime: uint64(slice)}
		_ = unix.SchedSetAttr(0, &same, 0) // it is refused for a real-time thread, which has no need
	}
}
