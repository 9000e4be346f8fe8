//go:build !windows

package cpu

import (
	"os"
	"syscall"
)

// become replaces the process with another program. It returns only if that cannot be run.
func become(program string) { _ = syscall.Exec(program, os.Args, os.Environ()) }
