package main

import (
	"fmt"
	"os"
	"strings"
	"time"

	"golang.org/x/term"
)

// withProgress keeps a line up to date on the terminal for as long as some work takes.
func withProgress(work func() error, line func() string) error {
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return work()
	}
	done := make(chan error)
	go func() { done <- work() }()
	for ticks := time.Tick(100 * time.Millisecond); ; {
		select {
		case err := <-done:
			fmt.Fprint(os.Stderr, "\r\033[K")
			return err
		case <-ticks:
			fmt.Fprint(os.Stderr, "\r\033[K", line())
		}
	}
}

// progressBar draws a share from 0 to 1.
func progressBar(share float64) string {
	const width = 30
	full := min(max(int(share*width), 0), width)
	return fmt.Sprintf("Rendering [%s%s] %3.0f %%", strings.Repeat("#", full), strings.Repeat("-", width-full), 100*share)
}
