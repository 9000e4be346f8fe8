package live

import (
	"runtime"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

func TestAShorterSliceLeavesTheRestOfAThreadsSchedulingAlone(t *testing.T) {
	runtime.LockOSThread() // and the thread ends with the test
	if err := unix.Setpriority(unix.PRIO_PROCESS, 0, 19); err != nil {
		t.Fatal(err)
	}
	before, err := unix.SchedGetAttr(0, 0)
	if err != nil || before.Runtime == 0 {
		t.Skip("this kernel has no slice to set")
	}
	shortenThreadSlice()
	want := *before
	want.Runtime = uint64(500 * time.Microsecond)
	if after, err := unix.SchedGetAttr(0, 0); err != nil || *after != want {
		t.Errorf("got %+v, %v; want %+v", after, err, want)
	}
}
