package realtime

import (
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

var joinTask = windows.NewLazySystemDLL("avrt.dll").NewProc("AvSetMmThreadCharacteristicsW")

// newRaiser returns what a new stream's thread calls once, to be scheduled as "Pro Audio" by Windows'
// multimedia scheduler. If that is refused, the thread keeps the priority that it came with.
func newRaiser() (raise func()) {
	if joinTask.Find() != nil {
		return func() {}
	}
	task, index := windows.StringToUTF16Ptr("Pro Audio"), new(uint32)
	return func() {
		_, _, _ = syscall.SyscallN(joinTask.Addr(), uintptr(unsafe.Pointer(task)), uintptr(unsafe.Pointer(index)))
	}
}

func noteAudioThread() {}

func audioIsRealTime() bool { return true }

func shorterSlice() time.Duration { return 0 }

func setThreadSlice(time.Duration) {}
