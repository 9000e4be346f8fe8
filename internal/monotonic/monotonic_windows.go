package monotonic

import (
	"syscall"
	"time"
	"unsafe"
)

// On Windows, Go's own clock moves only with the system's timer: in steps of up to 16 ms, which is
// longer than a buffer. The performance counter is finer than a microsecond.
var (
	kernel         = syscall.NewLazyDLL("kernel32.dll")
	readCounter    = kernel.NewProc("QueryPerformanceCounter").Addr()
	ticksPerSecond = ask(kernel.NewProc("QueryPerformanceFrequency").Addr())
	startTicks     = ask(readCounter)
)

func ask(function uintptr) (answer int64) {
	_, _, _ = syscall.SyscallN(function, uintptr(unsafe.Pointer(&answer))) // neither of the two can fail
	return answer
}

func sinceStart() time.Duration {
	ticks := ask(readCounter) - startTicks
	seconds, rest := ticks/ticksPerSecond, ticks%ticksPerSecond // apart, or the nanoseconds would overflow
	return time.Duration(seconds)*time.Second + time.Duration(rest*int64(time.Second)/ticksPerSecond)
}
