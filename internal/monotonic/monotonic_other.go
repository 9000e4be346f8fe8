//go:build !windows

package monotonic

import "time"

func sinceStart() time.Duration { return time.Since(start) }
