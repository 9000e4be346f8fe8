// Package monotonic tells the time finely enough to place a note within a buffer, and to time the
// buffer itself. It is no API, and may change in any release.
package monotonic

import "time"

var start = time.Now()

// Of converts a time of Go's own clock.
func Of(t time.Time) time.Duration { return t.Sub(start) }

// Now returns the time since the program began. It does not allocate, lock or wait.
func Now() time.Duration { return sinceStart() }
