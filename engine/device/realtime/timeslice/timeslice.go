// Package timeslice keeps Go's scheduler from interrupting the audio callback.
//
// The scheduler's monitor preempts whatever has held a processor (a P) for 10 ms without a new
// goroutine being scheduled on it. A thread that C calls back on keeps its P between calls, so to
// the monitor all of them are one long run. It then stops the callback in mid-buffer, until an
// ordinary thread hands the P back, and wakes thousands of times a second to watch for more.
//
// runtime.Gosched is no cure, because on such a thread it too waits for another. So Renew does the
// one thing that is needed: it adds one to the P's count of schedulings, which the runtime reads
// only in that monitor and to take turns between its queues. The count has no public name, so this
// is done for the releases of Go whose layout is known, and after checking that layout.
//
// If its calls come more often than the monitor looks, the thread then never gives its P up. So a
// program that uses Renew needs a GOMAXPROCS of at least 2, even on one core.
package timeslice

// Renew starts a new time slice for the calling goroutine, and reports whether it could.
// It does not allocate, lock or wait.
func Renew() bool { return renew() }
