//go:build linux

// Package jacktest runs a JACK server with the dummy driver, and keyboards on it, for tests.
package jacktest

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"testing"
	"time"

	"gitlab.com/gomidi/midi/v2/drivers/rtmididrv/imported/rtmidi"

	"github.com/surgego/surgego/engine/device/desktop/desktoptest"
)

// Server is a server of the test's own. It is the one that this process and its children find.
type Server struct {
	tb      testing.TB
	name    string
	process *exec.Cmd
}

// New returns a server that is not running yet, or skips the test if there can be none.
func New(tb testing.TB) *Server {
	if _, err := exec.LookPath("jackd"); err != nil || !slices.Contains(rtmidi.CompiledAPI(), rtmidi.APIUnixJack) {
		tb.Skip("this needs jackd, and RtMidi built with JACK for its keyboards, which 'make test' sees to")
	}
	return &Server{tb: tb, name: Isolate(tb)}
}

// Isolate points this process and its children at a server name that nobody else has, and returns it.
func Isolate(tb testing.TB) string {
	name := fmt.Sprint("surgego-test-", os.Getpid())
	desktoptest.Isolate(tb)
	tb.Setenv("JACK_DEFAULT_SERVER", name)
	tb.Setenv("JACK_NO_START_SERVER", "1")
	tb.Setenv("JACK_NO_AUDIO_RESERVATION", "1")
	return name
}

// Start runs the server, and does not wait for it. It runs in synchronous mode, which waits for late
// clients, so a busy machine loses neither MIDI nor samples.
func (s *Server) Start(rateHz, frames int) {
	s.process = s.Run("jackd", "--no-realtime", "--sync", "--timeout", "5000", "-n", s.name, "-d", "dummy", "-r", fmt.Sprint(rateHz), "-p", fmt.Sprint(frames))
}

// Wait returns when the server takes clients.
func (s *Server) Wait() {
	s.tb.Helper()
	// jack_wait would look only once a second.
	for start := time.Now(); exec.Command("jack_lsp").Run() != nil; time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			s.tb.Fatal("jackd did not start")
		}
	}
}

// Stop ends the server with a signal.
func (s *Server) Stop(signal os.Signal) { Stop(s.process, signal) }

// Run starts a program, which ends with the test at the latest.
func (s *Server) Run(name string, args ...string) *exec.Cmd {
	s.tb.Helper()
	process := exec.Command(name, args...)
	Start(s.tb, process)
	return process
}

// Start is Server.Run for a command that has been set up.
func Start(tb testing.TB, process *exec.Cmd) {
	tb.Helper()
	process.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM}
	// That signal comes when the thread that started the program ends, as one does with a goroutine that
	// is locked to it, such as an ensemble's helper. So this thread is kept to itself until the test is over.
	started, over := make(chan error), make(chan struct{})
	tb.Cleanup(func() { close(over) })
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		started <- process.Start()
		<-over
	}()
	if err := <-started; err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { Stop(process, syscall.SIGTERM) })
}

// Stop ends a program with a signal, if it is still running, and returns its exit status.
func Stop(process *exec.Cmd, signal os.Signal) int {
	if process.ProcessState == nil {
		_ = process.Process.Signal(signal)
		defer time.AfterFunc(15*time.Second, func() { _ = process.Process.Kill() }).Stop()
		_ = process.Wait() // its state tells
	}
	return process.ProcessState.ExitCode()
}

// Keyboard is a MIDI port of this process. It must be unplugged before the server stops.
type Keyboard struct {
	tb  testing.TB
	out rtmidi.MIDIOut
}

// Plug makes the port "name:out" on a server that is running.
func (s *Server) Plug(name string) *Keyboard {
	s.tb.Helper()
	out, err := rtmidi.NewMIDIOut(rtmidi.APIUnixJack, name)
	if err != nil || out.OpenVirtualPort("out") != nil {
		s.tb.Fatal("the keyboard's port did not open")
	}
	k := &Keyboard{s.tb, out}
	s.tb.Cleanup(k.Unplug)
	return k
}

// Send sends one message.
func (k *Keyboard) Send(message ...byte) {
	if k.out.SendMessage(message) != nil {
		k.tb.Error("a message was not sent")
	}
}

// Unplug takes the port away, without a word about the keys that are down.
func (k *Keyboard) Unplug() {
	if k.out != nil {
		_ = k.out.Close() // the test is done with it
	}
	k.out = nil
}
