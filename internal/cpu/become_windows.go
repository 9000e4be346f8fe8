package cpu

import (
	"os"
	"os/exec"
	"os/signal"
)

// become runs another program and exits as that does, since Windows cannot replace a process.
// It returns only if that program cannot be run.
func become(program string) {
	cmd := exec.Command(program+".exe", os.Args[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	if cmd.Start() != nil {
		return
	}
	// The console gives Ctrl+C to both. This one must stay until the other has saved its work.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	_ = cmd.Wait() // the exit code tells
	os.Exit(cmd.ProcessState.ExitCode())
}
