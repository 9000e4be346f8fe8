//go:build !unix

package headless

import "os"

// There is no job control here.

func surviveBackgroundReads() {}

func inForeground(*os.File) bool { return true }

func drained(*os.File) bool { return false }
